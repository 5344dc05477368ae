"""Measuring and changing single glyphs.

Each function takes a `Glyph`, SVG path data, or anything that `Glyph.of` takes, and leaves it as it is. Distances are
in the glyph's own units.
"""
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from . import _native
from .contour import Pair
from .curve import Continuity, Tooth
from .errors import UsageError, warn
from .glyph import Component, Glyph, unwrapped

Curves = Literal["keep", "cubic", "quadratic", "lines"]
Effort = Literal["normal", "best"]
FillRule = Literal["nonzero", "evenodd"]
LineJoin = Literal["miter", "round", "bevel", "miter-clip", "arcs"]
LineCap = Literal["butt", "round", "square"]


@dataclass(frozen=True)
class Measures:
    """What `measure` finds. It is exact, but for the length, which is good to a millionth of a unit a segment."""

    area: float
    """Signed: positive counter-clockwise, with overlaps counted twice."""
    ink_area: float | None
    """What a fill covers. It is None where the outline is too tangled."""
    length: float
    bounds: tuple[float, float, float, float] | None
    """Left, bottom, right and top. It is None for a glyph without ink."""
    centroid: Pair | None = None
    covariance: tuple[float, float, float] | None = None
    """xx, xy and yy."""


@dataclass(frozen=True)
class Join(Continuity):
    """Where two segments meet."""

    position: Pair
    contour: int
    point: int | None
    """The stored point, numbered through the glyph. It is None for an implied one."""


@dataclass(frozen=True)
class Fit:
    """A glyph that stands in for an exact result. It can be drawn as the glyph can."""

    glyph: Glyph
    error: float
    """An upper bound on its distance from that."""

    def draw(self, pen: Any) -> None:
        """Draws the glyph into a segment pen."""
        self.glyph.draw(pen)

    def drawPoints(self, pen: Any) -> None:
        """Draws the glyph into a point pen."""
        self.glyph.drawPoints(pen)

    def _repr_svg_(self) -> str:
        return self.glyph._repr_svg_()


def _glyph(drawing: Any) -> Glyph:
    drawing = unwrapped(drawing)
    if isinstance(drawing, str):
        return Glyph.from_path(drawing)
    return drawing if isinstance(drawing, Glyph) else Glyph.of(drawing)


def _redrawn(glyph: Glyph, contours: list[_native.Contour], components: Iterable[Component] = ()) -> Glyph:
    """New nodes have no smooth flags, and editors need them."""
    before = glyph._own()
    return glyph._with((contour if any(map(contour.equals, before)) else contour.with_smooth_nodes()
                        for contour in contours), components)


def _fit_of(glyph: Glyph, result: tuple[list[_native.Contour], float], components: Iterable[Component] = ()) -> Fit:
    return Fit(_redrawn(glyph, result[0], components), result[1])


def measure(glyph: Any) -> Measures:
    """Area, length, bounds and moments.

    >>> measure("M0 0H10V10H0Z").area
    100.0
    """
    values = _native.measure(_glyph(glyph)._drawn())
    values["bounds"] = values["bounds"] and tuple(values["bounds"])
    return Measures(**values)


def joins(glyph: Any, *, angle_tolerance: float = 0.01, relative_tolerance: float = 1e-4) -> list[Join]:
    """The continuity at each node. The first tolerance is in degrees, and the second is for curvatures."""
    return [Join(**join) for join in _native.joins(_glyph(glyph)._drawn(), angle_tolerance=angle_tolerance,
                                                   relative_tolerance=relative_tolerance)]


def combs(glyph: Any, *, longest: float = 80, steps: int = 20) -> list[list[Tooth]]:
    """A curvature comb for each curve, all on one scale."""
    return [[Tooth(*tooth) for tooth in comb] for comb in _native.combs(_glyph(glyph)._drawn(), steps, longest)]


def contains(glyph: Any, point: Pair, *, fill_rule: FillRule = "nonzero") -> bool:
    """Whether the point lies in the ink, or on its edge."""
    return _native.contains(_glyph(glyph)._drawn(), point, fill_rule)


def distance(first: Any, second: Any, *, tolerance: float = 0.001) -> float:
    """The farthest that either outline lies from the other. It is too large by no more than the tolerance."""
    return _native.distance(_glyph(first)._drawn(), _glyph(second)._drawn(), tolerance)


def fit_masters(glyphs: Iterable[Any], curves: Curves = "quadratic", *, tolerance: float = 1, round: bool = False,
                effort: Effort = "normal", keep_nodes: bool = False) -> list[Fit]:
    """As `fit`, for the masters of one glyph. The results are compatible, and are measured between them too."""
    masters = [_glyph(glyph) for glyph in glyphs]
    if not masters:
        raise UsageError("there are no masters to fit")
    results = _native.fit([master._own() for master in masters], curves=curves, tolerance=tolerance, round=round,
                          effort=effort, keep_nodes=keep_nodes)
    if (worst := max(error for _, error in results)) > tolerance and tolerance > 0:
        warn(f"glyph '{masters[0].name}' is {worst:.4g} units off, past the tolerance of {tolerance:g}")
    return [_fit_of(master, result, master.components) for master, result in zip(masters, results)]


def fit(glyph: Any, curves: Curves = "quadratic", *, tolerance: float = 1, round: bool = False,
        effort: Effort = "normal", keep_nodes: bool = False) -> Fit:
    """Gives the glyph's own contours another kind of curve, in the fewest points. Components and directions stay.

    With `round`, all points are whole numbers, within the same tolerance. Where the grid cannot meet it, there is a
    warning. `effort="best"` takes longer and saves a few percent more points.
    """
    return fit_masters([glyph], curves, tolerance=tolerance, round=round, effort=effort, keep_nodes=keep_nodes)[0]


def simplify(glyph: Any, *, tolerance: float = 1, corner_angle: float = 40) -> Fit:
    """Redraws the glyph's own contours with few lines and cubics. Turns of `corner_angle` degrees stay sharp."""
    own = _glyph(glyph)
    return _fit_of(own, _native.simplify(own._own(), tolerance=tolerance, corner_angle=corner_angle), own.components)


def fit_points(points: Iterable[Pair], *, closed: bool = False, tolerance: float = 1, corner_angle: float = 40) -> Fit:
    """A smooth contour that passes each of the points within the tolerance."""
    return _fit_of(Glyph(), _native.fit_points(list(points), closed, tolerance=tolerance, corner_angle=corner_angle))


def remove_overlaps(glyph: Any, *, fill_rule: FillRule = "nonzero") -> Glyph:
    """Only the edge of the ink, made of the original curves. Components stay if nothing overlaps.

    Open contours stay as they are. Raises `GeometryError` where the outline is too tangled.
    """
    own = _glyph(glyph)
    drawn = own._drawn()
    contours = _native.remove_overlaps([contour for contour in drawn if contour.closed()], fill_rule)
    if contours is None:
        return own._with(own._own(), own.components)
    return _redrawn(own, contours + [contour for contour in drawn if not contour.closed()])


def _ink(glyph: Glyph) -> list[_native.Contour]:
    contours = glyph._drawn()
    if any(not contour.closed() and contour.size() > 1 for contour in contours):
        warn(f"glyph '{glyph.name}' has an open contour, which is filled as if it were closed; stroke it to keep it")
    return contours


def _combined(operation: Callable[..., list[_native.Contour]], first: Any, second: Any, fill_rule: FillRule) -> Glyph:
    own = _glyph(first)
    return _redrawn(own, operation(_ink(own), _ink(_glyph(second)), fill_rule))


def union(first: Any, second: Any, *, fill_rule: FillRule = "nonzero") -> Glyph:
    """The ink of either. As in all four operations, outer contours run counter-clockwise."""
    return _combined(_native.union, first, second, fill_rule)


def intersection(first: Any, second: Any, *, fill_rule: FillRule = "nonzero") -> Glyph:
    """The ink of both."""
    return _combined(_native.intersection, first, second, fill_rule)


def difference(first: Any, second: Any, *, fill_rule: FillRule = "nonzero") -> Glyph:
    """The ink of the first without that of the second."""
    return _combined(_native.difference, first, second, fill_rule)


def xor(first: Any, second: Any, *, fill_rule: FillRule = "nonzero") -> Glyph:
    """The ink of just one of the two."""
    return _combined(_native.xor, first, second, fill_rule)


def stroke(glyph: Any, width: float, *, join: LineJoin = "round", cap: LineCap = "round", miter_limit: float = 4,
           dashes: Sequence[float] = (), dash_offset: float = 0, tolerance: float = 0.1) -> Fit:
    """The shape that a pen of that width leaves along the contours, without overlaps."""
    own = _glyph(glyph)
    return _fit_of(own, _native.stroke(own._drawn(), width=width, join=join, cap=cap, miter_limit=miter_limit,
                                       dashes=dashes, dash_offset=dash_offset, tolerance=tolerance))


def offset(glyph: Any, distance: float, *, join: LineJoin = "round", miter_limit: float = 4,
           fill_rule: FillRule = "nonzero", tolerance: float = 0.1) -> Fit:
    """The ink, grown by a distance or shrunk by a negative one."""
    own = _glyph(glyph)
    return _fit_of(own, _native.offset(_ink(own), distance=distance, join=join, miter_limit=miter_limit,
                                       fill_rule=fill_rule, tolerance=tolerance))
