"""Single Bézier curves in the plane, of any degree and with or without weights."""
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from . import _native
from .contour import Intersection, Pair


class Tooth(NamedTuple):
    """One tooth of a curvature comb."""

    base: Pair
    tip: Pair
    curvature: float | None


@dataclass(frozen=True)
class Continuity:
    """How smoothly one curve goes on into the next."""

    geometric: str
    """"none", or "G0" to "G3"."""
    parametric: str
    """"none", or "C0" to "C3"."""
    angle: float | None
    """The turn in degrees, positive counter-clockwise. It is None beside a curve of no length."""
    curvature_in: float | None
    curvature_out: float | None


class Curve:
    """Its parameter runs from 0 to 1. Area and curvature are positive counter-clockwise.

    >>> Curve([(0, 0), (1, 2), (2, 0)]).evaluate(0.5)
    (1.0, 1.0)
    """

    __slots__ = ("_native",)

    def __init__(self, points: Iterable[Pair], weights: Sequence[float] | None = None) -> None:
        listed = list(points)
        self._native = _native.Curve(listed, [1] * len(listed) if weights is None else weights)

    @classmethod
    def _of(cls, native: _native.Curve) -> "Curve":
        curve = cls.__new__(cls)
        curve._native = native
        return curve

    @classmethod
    def arc(cls, centre: Pair, radius: float, start: float = 0, sweep: float = math.tau) -> list["Curve"]:
        """The rational quadratics that are exactly that arc. Angles are in radians."""
        return [cls._of(piece) for piece in _native.circular_arcs(centre, radius, start, sweep)]

    @property
    def points(self) -> list[Pair]:
        """The control points."""
        return self._native.points()

    @property
    def weights(self) -> list[float]:
        """One for each control point."""
        return self._native.weights()

    @property
    def degree(self) -> int:
        """One less than the count of control points."""
        return len(self.weights) - 1

    def evaluate(self, t: float) -> Pair:
        """The point at t."""
        return self._native.evaluate(t)

    def derivative(self, t: float) -> Pair:
        """The velocity at t."""
        return self._native.derivative(t)

    def tangent(self, t: float) -> Pair:
        """Of length 1, also where a handle has no length. It is zero for a curve that is one point."""
        return self._native.tangent(t)

    def curvature(self, t: float) -> float | None:
        """Infinite at a cusp, and None for a curve that is one point."""
        return self._native.curvature(t)

    def split(self, t: float) -> tuple["Curve", "Curve"]:
        """The parts before and after t."""
        return self.part(0, t), self.part(t, 1)

    def part(self, start: float, end: float) -> "Curve":
        """The curve between two parameters."""
        return self._of(self._native.subrange(start, end))

    def reversed(self) -> "Curve":
        """In the other direction."""
        return Curve(self.points[::-1], self.weights[::-1])

    def elevated(self, by: int = 1) -> "Curve":
        """The same curve with more control points."""
        return self._of(self._native.elevate(by))

    def length(self, tolerance: float = 1e-6) -> float:
        """Within the tolerance."""
        return self._native.length(tolerance)

    def parameter_at_length(self, length: float) -> float:
        """The t at which that much of the curve lies behind."""
        return self._native.parameter_at_length(length)

    def area(self) -> float:
        """The signed area between the curve and its chord."""
        return self._native.area()

    def bounds(self) -> tuple[float, float, float, float]:
        """The tight box: left, bottom, right and top."""
        left, bottom, right, top = self._native.bounds()
        return left, bottom, right, top

    def extrema(self) -> list[float]:
        """The parameters at which x or y turns back."""
        return sorted({*self._native.extrema(False), *self._native.extrema(True)})

    def inflections(self) -> list[float]:
        """The parameters at which the curvature changes its sign."""
        return self._native.inflections()

    def cusps(self) -> list[float]:
        """The parameters at which the curve stops and turns back."""
        return self._native.cusps()

    def curvature_extrema(self) -> list[float]:
        """The parameters at which the curvature is greatest or least."""
        return self._native.curvature_extrema()

    def nearest(self, point: Pair) -> float:
        """The parameter that is nearest to a point."""
        return self._native.nearest(point)

    def intersections(self, other: "Curve | None" = None) -> list[Intersection]:
        """Where it meets another curve or, without one, itself."""
        found = self._native.self_intersections() if other is None else self._native.intersections(other._native)
        return [Intersection(*meeting) for meeting in found]

    def distance(self, other: "Curve", tolerance: float = 1e-6) -> float:
        """The farthest that either curve lies from the other. It is too large by no more than the tolerance."""
        return self._native.distance(other._native, tolerance)

    def continuity(self, following: "Curve", *, angle_tolerance: float = 0.01,
                   relative_tolerance: float = 1e-4) -> Continuity:
        """At the join of this curve's end with the start of the next."""
        return Continuity(**self._native.continuity(following._native, angle_tolerance=angle_tolerance,
                                                    relative_tolerance=relative_tolerance))

    def comb(self, longest: float, steps: int = 20) -> list[Tooth]:
        """Evenly spaced teeth that are proportional to the curvature."""
        return [Tooth(*tooth) for tooth in self._native.comb(steps, longest)]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Curve) and (self.points, self.weights) == (other.points, other.weights)

    def __hash__(self) -> int:
        return hash((*self.points, *self.weights))

    def __reduce__(self) -> tuple[Any, ...]:
        return Curve, (self.points, self.weights)

    def __repr__(self) -> str:
        return f"Curve({self.points}{'' if set(self.weights) == {1} else f', {self.weights}'})"
