"""A contour: its stored points, and the way along it."""
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from . import _native

Pair = tuple[float, float]
Transform = tuple[float, float, float, float, float, float]
"""As fontTools has it: xx, xy, yx, yy, dx, dy."""


class Point(NamedTuple):
    """A stored point, as a UFO has it."""

    x: float
    y: float
    type: str | None = "line"
    """"move", "line", "curve" or "qcurve" for the segment that ends here, or None off the curve."""
    smooth: bool = False


class Place(NamedTuple):
    """A position on a contour."""

    length: float
    """From the contour's start."""
    point: Pair
    tangent: Pair


class Intersection(NamedTuple):
    """Where two curves or contours meet."""

    kind: str
    """"crossing", "tangency", or "shared" for the start of a stretch that they have in common."""
    point: Pair
    first: float
    """The parameter on a curve, or the length along a contour."""
    second: float


class Contour:
    """A row of points, which cannot be changed. It is open if the first is a "move".

    >>> Contour([(0, 0), (100, 0), (100, 100, None), (0, 100, "qcurve")]).closed
    True
    """

    __slots__ = ("_native", "_path")

    def __init__(self, points: Iterable[Sequence[Any]]) -> None:
        self._native = _native.Contour([Point(*point) for point in points])
        self._path: _native.Path | None = None

    @classmethod
    def _of(cls, native: _native.Contour) -> "Contour":
        contour = cls.__new__(cls)
        contour._native, contour._path = native, None
        return contour

    @property
    def points(self) -> list[Point]:
        """As they are stored, without the points that TrueType implies."""
        return [Point(*point) for point in self._native.points()]

    @property
    def segments(self) -> list[list[Pair]]:
        """The lines, quadratics and cubics, each with its two to four points."""
        return self._native.segments()

    @property
    def closed(self) -> bool:
        """Whether it returns to its start."""
        return self._native.closed()

    def reversed(self) -> "Contour":
        """In the other direction. A closed contour keeps its first point."""
        return self._of(self._native.reversed())

    def transformed(self, transform: Sequence[float]) -> "Contour":
        """Through six numbers, or a fontTools Transform."""
        return self._of(self._native.transformed(tuple(transform)))

    def _measured(self) -> _native.Path:
        if self._path is None:
            self._path = _native.Path(self._native)
        return self._path

    @property
    def length(self) -> float:
        """Along the whole contour."""
        return self._measured().length()

    def at(self, length: float) -> Place:
        """The place at that length from the start."""
        return Place(*self._measured().at(length))

    def nearest(self, point: Pair) -> Place:
        """The place that is nearest to a point."""
        return Place(*self._measured().nearest(point))

    def part(self, start: float, end: float) -> "Contour":
        """The open contour between two lengths, made of the original curves."""
        return self._of(self._measured().part(start, end))

    def intersections(self, other: "Contour") -> list[Intersection]:
        """Where it meets another, in its own order."""
        return [Intersection(*meeting) for meeting in self._measured().intersections(other._measured())]

    def drawPoints(self, pen: Any) -> None:
        """Draws into a point pen."""
        pen.beginPath()
        add = pen.addPoint
        for x, y, kind, smooth in self._native.points():
            add((x, y), kind, smooth)
        pen.endPath()

    def draw(self, pen: Any) -> None:
        """Draws into a segment pen."""
        points = self._native.points()
        first = next((i for i, point in enumerate(points) if point[2] is not None), None)
        if first is None:  # TrueType's contour without a point on the curve
            pen.qCurveTo(*(point[:2] for point in points), None)
            pen.closePath()
            return
        pen.moveTo(points[first][:2])
        rest = points[first + 1:] + points[:first]
        # Closing draws a last line, but no curve. A line of no length must be drawn, or its point would be lost.
        ends_twice = self.closed and rest and rest[-1][:2] == points[first][:2]
        if points[first][2] in ("curve", "qcurve") or ends_twice:
            rest.append(points[first])
        waiting: list[Pair] = []
        for x, y, kind, _ in rest:
            waiting.append((x, y))
            if kind is not None:
                getattr(pen, {"line": "lineTo", "curve": "curveTo", "qcurve": "qCurveTo"}[kind])(*waiting)
                waiting = []
        if self.closed:
            pen.closePath()
        else:
            pen.endPath()

    def __len__(self) -> int:
        return self._native.size()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Contour) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash(tuple(self._native.points()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Contour, (self._native.points(),)

    def __repr__(self) -> str:
        return f"<Contour, {'closed' if self.closed else 'open'}, of {len(self)} points>"
