"""A glyph, and the pens that draw into it."""
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from . import _native
from ._notebook import svg_with_comb
from .contour import Contour, Pair, Transform
from .errors import UsageError

IDENTITY: Transform = (1, 0, 0, 1, 0, 0)
DEEPEST_COMPONENTS = 64  # Far beyond any font's, and far within Python's limit on recursion.


@dataclass(frozen=True)
class Component:
    """A use of another glyph."""

    base: str
    transform: Transform = IDENTITY
    contours: tuple[Contour, ...] | None = field(default=None, repr=False, compare=False)
    """What it draws, in its place. It is None where the base is not known."""
    _drawn_for: tuple[str, Transform] | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        # dataclasses.replace would keep the contours of the old base or transform.
        if self._drawn_for not in (None, (self.base, self.transform)):
            object.__setattr__(self, "contours", None)
        object.__setattr__(self, "_drawn_for", (self.base, self.transform))


class Anchor(NamedTuple):
    """A named position, to which marks attach."""

    name: str
    position: Pair


@dataclass(repr=False)
class Glyph:
    """Contours and components, which fontTools' pens can read and write. It does not depend on its source.

    >>> glyph = Glyph()
    >>> Glyph.from_path("M0 0H10V10Z").draw(glyph.getPen())
    >>> glyph.path
    'M0 0L10 0L10 10Z'
    """

    name: str = ""
    advance: float = 0
    unicodes: list[int] = field(default_factory=list)
    contours: list[Contour] = field(default_factory=list)
    """Its own, without those of its components."""
    components: list[Component] = field(default_factory=list)
    anchors: list[Anchor] = field(default_factory=list)

    @classmethod
    def of(cls, drawing: Any, glyph_set: Any = None) -> "Glyph":
        """A copy of anything that has `drawPoints` or `draw`, such as a glyph of ufoLib2, defcon or fontTools.

        The bases of its components are looked up in `glyph_set`: a font, a layer or a dictionary. The glyphs of
        defcon and fontTools know their own.
        """
        if glyph_set is None:
            glyph_set = getattr(drawing, "layer", None) or getattr(drawing, "glyphSet", None)
        return _copy_of(drawing, glyph_set, 0)

    @classmethod
    def from_path(cls, data: str) -> "Glyph":
        """From SVG path data, taken as it is, with y up."""
        return cls(contours=[Contour._of(contour) for contour in _native.parse_path(data)])

    @property
    def width(self) -> float:
        """The advance, by the name that fontTools has for it."""
        return self.advance

    @property
    def path(self) -> str:
        """SVG path data of all that it draws, with y up."""
        return _native.path_data(self._drawn())

    def decomposed(self) -> "Glyph":
        """A copy in which the components have become contours."""
        return self._with(self._drawn())

    def getPen(self, glyph_set: Any = None) -> "SegmentPen":
        """A segment pen that adds to this glyph. Give `glyph_set` for components to be measured too."""
        return SegmentPen(PointPen(self, glyph_set))

    def getPointPen(self, glyph_set: Any = None) -> "PointPen":
        """A point pen that adds to this glyph. It keeps smooth flags, but no names or identifiers."""
        return PointPen(self, glyph_set)

    def draw(self, pen: Any) -> None:
        """Draws into a segment pen. For a pen that takes no components, draw `decomposed()`."""
        for contour in self.contours:
            contour.draw(pen)
        for component in self.components:
            pen.addComponent(component.base, component.transform)

    def drawPoints(self, pen: Any) -> None:
        """Draws into a point pen."""
        for contour in self.contours:
            contour.drawPoints(pen)
        for component in self.components:
            pen.addComponent(component.base, component.transform)

    def _own(self) -> list[_native.Contour]:
        return [contour._native for contour in self.contours]

    def _placed(self, component: Component) -> list[_native.Contour]:
        if component.contours is None:
            raise UsageError(f"glyph '{self.name}' has the component '{component.base}', whose outline is not known; "
                             "give its font, as in Glyph.of(glyph, font)")
        return [contour._native for contour in component.contours]

    def _drawn(self) -> list[_native.Contour]:
        return self._own() + [contour for component in self.components for contour in self._placed(component)]

    def _without_missing_bases(self) -> "Glyph":
        return replace(self, components=[part for part in self.components if part.contours is not None])

    def _with(self, contours: Iterable[_native.Contour], components: Iterable[Component] = ()) -> "Glyph":
        return Glyph(self.name, self.advance, list(self.unicodes), [Contour._of(contour) for contour in contours],
                     list(components), list(self.anchors))

    def __repr__(self) -> str:
        return (f"<Glyph {self.name!r}: {len(self.contours)} contours, {len(self.components)} components, "
                f"advance {self.advance:g}>")

    def _repr_svg_(self) -> str:
        return svg_with_comb(self.name, self.advance, self._without_missing_bases()._drawn())


def unwrapped(drawing: Any) -> Any:
    """The glyph of a `Fit`, and anything else as it is."""
    glyph = getattr(drawing, "glyph", None)
    return glyph if isinstance(glyph, Glyph) else drawing


def _copy_of(drawing: Any, glyph_set: Any, depth: int) -> Glyph:
    drawing = unwrapped(drawing)
    if isinstance(drawing, Glyph) and glyph_set is None:
        return drawing._with(drawing._own(), drawing.components)
    glyph = Glyph(getattr(drawing, "name", None) or "", getattr(drawing, "width", None) or 0,
                  list(getattr(drawing, "unicodes", ())))
    for anchor in getattr(drawing, "anchors", ()):
        glyph.anchors.append(anchor if isinstance(anchor, Anchor) else Anchor(anchor.name or "", (anchor.x, anchor.y)))
    pen = PointPen(glyph, glyph_set, depth)
    if type(drawing).__module__ == "ufoLib2.objects.glyph":  # Its pen alone would take as long as fitting does.
        glyph.contours = [Contour._of(_native.Contour([(p.x, p.y, p.type, p.smooth) for p in contour.points]))
                          for contour in drawing.contours if contour.points]
        for component in drawing.components:
            component.drawPoints(pen)
    elif hasattr(drawing, "drawPoints"):
        drawing.drawPoints(pen)
    elif hasattr(drawing, "draw"):
        drawing.draw(SegmentPen(pen))
    else:
        raise TypeError(f"{drawing!r} has neither draw nor drawPoints")
    return glyph


class PointPen:
    """fontTools' point-pen protocol."""

    def __init__(self, glyph: Glyph, glyph_set: Any = None, depth: int = 0) -> None:
        self._glyph, self._glyph_set, self._depth = glyph, glyph_set, depth
        self._points: list[tuple[float, float, str | None, bool]] | None = None

    def beginPath(self, identifier: str | None = None, **_: Any) -> None:
        """Starts a contour."""
        if self._points is not None:
            raise UsageError("the last contour has not been ended")
        self._points = []

    def addPoint(self, pt: Pair, segmentType: str | None = None, smooth: bool = False, name: str | None = None,
                 identifier: str | None = None, **_: Any) -> None:
        """Adds a point to the contour."""
        if self._points is None:
            raise UsageError("no contour has been begun")
        self._points.append((pt[0], pt[1], segmentType, smooth))

    def endPath(self) -> None:
        """Ends the contour."""
        points, self._points = self._points, None
        if points is None:
            raise UsageError("no contour has been begun")
        if points:
            self._glyph.contours.append(Contour._of(_native.Contour(points)))

    def addComponent(self, baseGlyphName: str, transformation: Sequence[float], identifier: str | None = None,
                     **_: Any) -> None:
        """Adds a component."""
        xx, xy, yx, yy, dx, dy = transformation
        transform = (xx, xy, yx, yy, dx, dy)
        self._glyph.components.append(Component(baseGlyphName, transform, self._placed(baseGlyphName, transform)))

    def _placed(self, name: str, transform: Transform) -> tuple[Contour, ...] | None:
        if self._glyph_set is None or name not in self._glyph_set:
            return None
        if self._depth == DEEPEST_COMPONENTS:
            raise UsageError(f"the components of glyph '{name}' form a cycle")
        base = _copy_of(self._glyph_set[name], self._glyph_set, self._depth + 1)
        if any(part.contours is None for part in base.components):
            return None
        # Font compilers reverse a mirrored component, so that it fills as its base does.
        mirrored = transform[0] * transform[3] < transform[1] * transform[2]
        placed = (Contour._of(contour).transformed(transform) for contour in base._drawn())
        return tuple(contour.reversed() if mirrored else contour for contour in placed)


class SegmentPen:
    """fontTools' pen protocol."""

    def __init__(self, point_pen: PointPen) -> None:
        self._pen = point_pen
        self._points: list[tuple[Pair, str | None]] = []

    def moveTo(self, pt: Pair) -> None:
        """Starts a contour."""
        if self._points:
            raise UsageError("the last contour has not been closed or ended")
        self._points = [(pt, "move")]

    def lineTo(self, pt: Pair) -> None:
        """Draws a line."""
        self._add([pt], "line")

    def curveTo(self, *points: Pair) -> None:
        """Draws a cubic."""
        self._add(points, "curve")

    def qCurveTo(self, *points: Pair | None) -> None:
        """Draws quadratics. With None as the last point, they are a whole contour without a point on the curve."""
        given = [point for point in points if point is not None]
        if points and points[-1] is None and not self._points:
            self._points = [(point, None) for point in given]
        else:
            self._add(given, "qcurve")

    def closePath(self) -> None:
        """Closes the contour."""
        points = self._points
        if points and points[0][1] == "move":
            returns = len(points) > 1 and tuple(points[-1][0]) == tuple(points[0][0])
            points[0] = points.pop() if returns else (points[0][0], "line")
        self.endPath()

    def endPath(self) -> None:
        """Leaves the contour open."""
        points, self._points = self._points, []
        self._pen.beginPath()
        for point, kind in points:
            self._pen.addPoint(point, kind)
        self._pen.endPath()

    def addComponent(self, glyphName: str, transformation: Sequence[float]) -> None:
        """Adds a component."""
        self._pen.addComponent(glyphName, transformation)

    def _add(self, points: Sequence[Pair], kind: str) -> None:
        if not self._points or not points:
            raise UsageError("a segment needs a point, and a moveTo before it")
        self._points += [*((point, None) for point in points[:-1]), (points[-1], kind)]
