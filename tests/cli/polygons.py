"""Flattened outlines, measured with NumPy and Clipper: none of glyphcomb's code."""
from functools import cache
from math import ceil, comb, hypot, sqrt

import numpy as np
import pyclipper

GRID = 1024  # Clipper works on integers


@cache
def basis(degree, steps):
    t = np.arange(steps)[:, None] / steps
    return np.hstack([comb(degree, i) * t**i * (1 - t)**(degree - i) for i in range(degree + 1)])


def polygon(contour, sag):
    """No edge leaves its curve by more than `sag`."""
    points = []
    for s in contour:
        if len(s) == 2:
            points.append(s[0])
            continue
        bend = max(hypot(a[0] - 2 * b[0] + c[0], a[1] - 2 * b[1] + c[1]) for a, b, c in zip(s, s[1:], s[2:]))
        points += (basis(len(s) - 1, max(1, ceil(sqrt(6 * bend / (8 * sag))))) @ s).tolist()
    return np.array(points)


def on_grid(contours, sag):
    return [np.rint(polygon(contour, sag) * GRID).astype(np.int64).tolist() for contour in contours]


def clip(operation, subject, other=(), even_odd=False):
    clipper, usable = pyclipper.Pyclipper(), False
    for paths, role in ((subject, pyclipper.PT_SUBJECT), (other, pyclipper.PT_CLIP)):
        for path in paths:
            try:
                usable = clipper.AddPath(path, role, True) or usable
            except pyclipper.ClipperException:  # it has no area
                pass
    rule = pyclipper.PFT_EVENODD if even_odd else pyclipper.PFT_NONZERO
    return clipper.Execute(operation, rule, pyclipper.PFT_NONZERO) if usable else []


def area(paths):
    return sum(map(pyclipper.Area, paths)) / GRID**2


def ink_area(contours, sag, even_odd=False):
    return area(clip(pyclipper.CT_UNION, on_grid(contours, sag), even_odd=even_odd))


def differing_area(source, result, sag, even_odd=False):
    """The area in which the two fills differ, bands no wider than the flattening explains left out."""
    shrink = pyclipper.PyclipperOffset()
    shrink.AddPaths(clip(pyclipper.CT_XOR, on_grid(source, sag), on_grid(result, sag), even_odd),
                    pyclipper.JT_MITER, pyclipper.ET_CLOSEDPOLYGON)
    return abs(area(shrink.Execute(-1.5 * sag * GRID)))


def farthest(points, ring):
    """How far any of `points` lies from the closed polygon `ring`."""
    return farthest_from_edges(points, ring, np.roll(ring, -1, axis=0))


def farthest_from_edges(points, starts, ends):
    edges = ends - starts
    offsets = points[:, None] - starts
    t = ((offsets * edges).sum(-1) / np.maximum((edges**2).sum(-1), 1e-30)).clip(0, 1)
    return np.linalg.norm(offsets - t[..., None] * edges, axis=-1).min(-1).max()
