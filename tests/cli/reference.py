"""Outlines as fontTools reads them: none of glyphcomb's code.

A contour is a list of segments, and a segment a tuple of 2, 3 or 4 points.
"""
import re

from fontTools.misc.fixedTools import floatToFixedToFloat
from fontTools.pens.basePen import BasePen
from fontTools.pens.transformPen import TransformPen
from fontTools.varLib.iup import iup_delta
from fontTools.varLib.models import normalizeLocation, piecewiseLinearMap, supportScalar


class SegmentPen(BasePen):
    def __init__(self, glyph_set=None):
        super().__init__(glyph_set)
        self.contours = []

    def _moveTo(self, point):
        self.contours.append([])
        self.start = point

    def _lineTo(self, *points):
        self.contours[-1].append((self._getCurrentPoint(), *points))

    _qCurveToOne = _curveToOne = _lineTo

    def _closePath(self):
        end = self._getCurrentPoint()
        if end and max(abs(end[0] - self.start[0]), abs(end[1] - self.start[1])) > 1e-3:
            self._lineTo(self.start)

    _endPath = _closePath


def parse_path(data):
    """Reads the absolute path data that glyphcomb writes."""
    contours = []
    for command, text in re.findall("([MLQCZ])([^MLQCZ]*)", data):
        numbers = list(map(float, text.split()))
        points = list(zip(numbers[::2], numbers[1::2]))
        if command == "M":
            contours.append([])
            start = current = points[0]
        elif command != "Z" or current != start:
            contours[-1].append((current, *(points or [start])))
            current = contours[-1][-1][-1]
    return [contour for contour in contours if contour]


def drawn(glyph_set, name, matrix=(1, 0, 0, 1, 0, 0)):
    pen = SegmentPen(glyph_set)
    glyph_set[name].draw(pen if matrix == (1, 0, 0, 1, 0, 0) else TransformPen(pen, matrix))
    return [contour for contour in pen.contours if contour]


def normalized(font, location):
    """As OpenType defines it: rounded to 2.14 before and after avar."""
    axes = {axis.axisTag: (axis.minValue, axis.defaultValue, axis.maxValue) for axis in font["fvar"].axes}
    maps = font["avar"].segments if "avar" in font else {}
    values = {tag: floatToFixedToFloat(v, 14) for tag, v in normalizeLocation(location, axes).items()}
    return {tag: floatToFixedToFloat(piecewiseLinearMap(v, maps.get(tag, {})), 14) for tag, v in values.items()}


def truetype_points(font, name, location=None):
    """Returns the flattened contours as lists of (x, y, on curve), and the x of the left phantom point."""
    glyf = font["glyf"]
    glyph = glyf[name]
    stored, controls = glyf._getCoordinatesAndControls(name, font["hmtx"].metrics)
    points = list(stored)
    for variation in font["gvar"].variations.get(name, []) if location else []:
        scalar, deltas = supportScalar(location, variation.axes), variation.coordinates
        if scalar and None in deltas:
            deltas = iup_delta(deltas, stored, controls.endPts)
        if scalar:
            points = [(x + scalar * dx, y + scalar * dy) for (x, y), (dx, dy) in zip(points, deltas)]
    left = points[-4][0]
    if not glyph.isComposite():
        ends = [end + 1 for end in getattr(glyph, "endPtsOfContours", [])]
        return [[(*points[i], glyph.flags[i] & 1) for i in range(a, b)] for a, b in zip([0, *ends], ends)], left
    contours = []
    for component, (dx, dy) in zip(glyph.components, points):
        (xx, yx), (xy, yy) = getattr(component, "transform", ((1, 0), (0, 1)))
        parts, base_left = truetype_points(font, component.glyphName, location)
        contours += [[(xx * x + xy * y + dx, yx * x + yy * y + dy, on) for x, y, on in part] for part in parts]
        if component.flags & 0x200:  # USE_MY_METRICS
            left = base_left
    return contours, left


def placed_truetype_points(font, name, location=None):
    contours, left = truetype_points(font, name, location)
    return [[(x - left, y, on) for x, y, on in contour] for contour in contours]


def quadratic_segments(points):
    """From the first on-curve point or, with none, from between the last point and the first."""
    first = next((i for i, point in enumerate(points) if point[2]), 0)
    cycle = []
    for before, point in zip((points[first - 1:] + points)[:len(points)], points[first:] + points[:first]):
        if not before[2] and not point[2]:
            cycle.append(((before[0] + point[0]) / 2, (before[1] + point[1]) / 2, True))
        cycle.append(point)
    cycle.append(cycle[0])
    nodes = [i for i, point in enumerate(cycle) if point[2]]
    return [tuple(point[:2] for point in cycle[a:b + 1]) for a, b in zip(nodes, nodes[1:])]


def truetype_contours(font, name, location=None):
    return [quadratic_segments(c) for c in placed_truetype_points(font, name, location) if len(c) > 1]


def largest_gap(ours, theirs):
    """The largest difference in any coordinate; infinite if the structures differ."""
    if ours == theirs:
        return 0
    if [list(map(len, contour)) for contour in ours] != [list(map(len, contour)) for contour in theirs]:
        return float("inf")
    return max(abs(u - v) for a, b in zip(ours, theirs) for s, t in zip(a, b) for p, q in zip(s, t)
               for u, v in zip(p, q))
