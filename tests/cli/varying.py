"""Compares two variable fonts at a location, with fontTools and NumPy: none of glyphcomb's code."""
from math import atan2, degrees, dist

import numpy as np
import polygons
import reference

SAG = 0.01  # How far a polygon may leave its curve, in units.
NEAR = 20  # No distance of interest is greater.


def seeded_locations(font, random, count):
    """Normalised. Every other coordinate is an end of its axis, for errors add up at the corners."""
    def value(axis):
        low, high = -(axis.minValue < axis.defaultValue), int(axis.maxValue > axis.defaultValue)
        return random.choice([low, high]) if random.random() < 0.4 else round(random.uniform(low, high) * 16384) / 16384
    return [{axis.axisTag: value(axis) for axis in font["fvar"].axes} for _ in range(count)]


def outlines_at(font, location):
    """A function from a glyph's id to its contours."""
    names = font.getGlyphOrder()
    if "glyf" in font:
        return lambda i: reference.truetype_contours(font, names[i], location)
    glyphs = font.getGlyphSet(location=location, normalized=True)
    return lambda i: reference.drawn(glyphs, names[i])


def farthest(points, ring):
    """As `polygons.farthest` up to NEAR, and infinite beyond. A few points at a time meet only the edges near them."""
    ends = np.roll(ring, -1, axis=0)
    low, high, worst = np.minimum(ring, ends) - NEAR, np.maximum(ring, ends) + NEAR, 0.0
    for some in np.array_split(points, len(points) // 48 + 1):
        near = (low <= some.max(0)).all(1) & (high >= some.min(0)).all(1)
        worst = max(worst, polygons.farthest_from_edges(some, ring[near], ends[near]) if near.any() else float("inf"))
    return worst if worst <= NEAR else float("inf")


def distance(a, b):
    """Two-sided, and good to twice SAG. A contour is compared with those of the other outline that have a like box."""
    if len(a) != len(b):
        return float("inf")
    rings = [[polygons.polygon(contour, SAG) for contour in outline] for outline in (a, b)]
    worst = 0.0
    for own, others in (rings, rings[::-1]):
        boxes = np.array([[*ring.min(0), *ring.max(0)] for ring in others])
        for ring in own:
            alike = np.flatnonzero(np.abs(boxes - [*ring.min(0), *ring.max(0)]).max(1) <= NEAR)
            worst = max(worst, min((farthest(ring, others[i]) for i in alike), default=float("inf")))
    return worst


def joins(contours):
    """Each node with its turn in degrees."""
    for contour in contours:
        segments = [segment for segment in contour if max(dist(segment[0], point) for point in segment) > 1e-6]
        for before, after in zip(segments[-1:] + segments, segments):
            x, y = after[0]
            px, py = next(point for point in reversed(before) if dist(point, before[-1]) > 1e-6)
            qx, qy = next(point for point in after if dist(point, after[0]) > 1e-6)
            ux, uy, vx, vy = x - px, y - py, qx - x, qy - y
            yield (x, y), abs(degrees(atan2(ux * vy - uy * vx, ux * vx + uy * vy)))


def new_kinks(source, result, reach):
    """The turns of the joins that turn by over 1 degree where the source, within `reach`, turns by under 0.5."""
    bends = [point for point, turn in joins(source) if turn >= 0.5]
    return [turn for point, turn in joins(result) if turn > 1 and all(dist(point, bend) > reach for bend in bends)]
