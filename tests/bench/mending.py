"""Fixes design sources, and measures the result by other means.

    mending.py [--review] SOURCE...

For each it prints the tidy findings before and after, the new warnings, what a second run changes, and the farthest
that an outline has moved, in the masters and at seeded places between them. That is measured on the sources as
glyphsLib and fontTools read and interpolate them.
"""
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import glyphsLib
import numpy
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.basePen import BasePen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.varLib.models import VariationModel, normalizeLocation

PLACES_BETWEEN = 6  # For each changed glyph.
CHORDS = 48  # For each curve. The polygon then departs from it by a few hundredths of a unit.


def glyphcomb(*arguments: str | Path) -> Any:
    command = [os.environ.get("GLYPHCOMB", "glyphcomb"), *map(str, arguments), "-q", "--json", "-"]
    done = subprocess.run(command, capture_output=True, text=True)
    if not done.stdout:
        raise RuntimeError(done.stderr)
    return json.loads(done.stdout)


class PolygonPen(BasePen):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(None)
        self.contours: list[list[Any]] = []

    def _moveTo(self, point: Any) -> None:
        self.contours.append([point])

    def _lineTo(self, point: Any) -> None:
        self.contours[-1].append(point)

    def _curveToOne(self, first: Any, second: Any, end: Any) -> None:
        t = numpy.linspace(0, 1, CHORDS + 1)[1:, None]
        start = self._getCurrentPoint()
        s = 1 - t
        self.contours[-1].extend(s**3 * start + 3 * t * s**2 * first + 3 * t**2 * s * second + t**3 * end)

    def _closePath(self) -> None:
        self.contours[-1].append(self.contours[-1][0])

    def addComponent(self, name: str, transform: Any) -> None:
        """A base is measured as a glyph of its own."""


def polygons(drawings: list[Any], weights: list[float]) -> Any:
    """The contours of a weighted sum of drawings."""
    pen = PolygonPen()
    for commands in zip(*drawings):
        if commands[0][0] != "addComponent" and None not in commands[0][1]:
            points = sum(weight * numpy.array(command[1], float) for weight, command in zip(weights, commands))
            getattr(pen, commands[0][0])(*map(tuple, numpy.atleast_1d(points)))
    return [numpy.array(contour, float) for contour in pen.contours if len(contour) > 1]


def with_middles(polygon: Any) -> Any:
    return numpy.concatenate([polygon, (polygon[1:] + polygon[:-1]) / 2])


def farthest_from(contours: Any, others: Any) -> float:
    if not contours or not others:
        return 0
    starts = numpy.concatenate([contour[:-1] for contour in others])
    steps = numpy.concatenate([contour[1:] for contour in others]) - starts
    lengths = numpy.maximum((steps**2).sum(1), 1e-12)
    known = {point.tobytes() for other in others for point in with_middles(other)}
    farthest = 0.0
    for contour in contours:
        moved = [point for point in with_middles(contour) if point.tobytes() not in known]
        if not moved:
            continue
        offsets = numpy.array(moved)[:, None] - starts
        along = numpy.clip((offsets * steps).sum(2) / lengths, 0, 1)
        farthest = max(farthest, float(((offsets - along[..., None] * steps)**2).sum(2).min(1).max())**0.5)
    return farthest


def distance(before: Any, after: Any) -> float:
    """A contour that was removed changed no ink, or none that shows, so then only what stays is measured."""
    return max(farthest_from(after, before), farthest_from(before, after) if len(before) == len(after) else 0)


def drawings_of(source: Path) -> tuple[dict[str, list[tuple[Any, Any]]], float]:
    """For each glyph, the normalised location and the pen commands of each master; and the em."""
    if source.suffix == ".glyphspackage":  # Debian 12's glyphsLib does not read one.
        with tempfile.TemporaryDirectory() as folder:
            glyphcomb("convert", source, "-o", Path(folder, "family.designspace"))
            return drawings_of(Path(folder, "family.designspace"))
    layers: list[tuple[Any, Any]]
    em: Any
    if source.suffix == ".ufo":
        font = ufoLib2.Font.open(source)
        layers, em = [({}, font)], font.info.unitsPerEm
    else:
        if source.suffix == ".designspace":
            document = DesignSpaceDocument.fromfile(source)
            document.loadSourceFonts(ufoLib2.Font.open)
        else:
            document = glyphsLib.to_designspace(glyphsLib.GSFont(str(source)), minimal=True)
        axes = {axis.name: [axis.map_forward(value) for value in (axis.minimum, axis.default, axis.maximum)]
                for axis in document.axes}
        layers = [(normalizeLocation(master.location, axes),
                   master.font.layers[master.layerName] if master.layerName else master.font)
                  for master in document.sources]
        em = document.sources[0].font.info.unitsPerEm
    glyphs: dict[str, list[tuple[Any, Any]]] = {}
    for location, layer in layers:
        for glyph in layer:
            pen = RecordingPen()
            for contour in glyph:
                contour.draw(pen)
            glyphs.setdefault(glyph.name, []).append((location, pen.value))
    return glyphs, em


def mixes(masters: list[tuple[Any, Any]], rng: random.Random) -> list[list[float]]:
    """The weights of the masters at seeded places; none where they cannot be interpolated."""
    locations = [location for location, _ in masters]
    shapes = {tuple((name, len(points)) for name, points in commands) for _, commands in masters}
    if len(masters) < 2 or len(shapes) > 1 or all(any(location.values()) for location in locations):
        return []
    model = VariationModel(locations)
    places = [{axis: rng.uniform(min(one[axis] for one in locations), max(one[axis] for one in locations))
               for axis in locations[0]} for _ in range(PLACES_BETWEEN)]
    return [list(model.interpolateFromMasters(place, list(numpy.eye(len(masters))))) for place in places]


def farthest_moves(source: Path, fixed: Path) -> str:
    (before, em), (after, _) = drawings_of(source), drawings_of(fixed)
    in_masters, between = (0.0, ""), (0.0, "")
    for name in (name for name in before if before[name] != after[name]):
        old, new = ([commands for _, commands in glyph[name]] for glyph in (before, after))
        for first, second in zip(old, new):
            in_masters = max(in_masters, (distance(polygons([first], [1]), polygons([second], [1])), name))
        for weights in mixes(before[name], random.Random(name)):
            between = max(between, (distance(polygons(old, weights), polygons(new, weights)), name))
    return (f"moved {in_masters[0] / em:.5f} em in the masters ({in_masters[1]}), "
            f"{between[0] / em:.5f} between ({between[1]})")


def tally(source: Path) -> tuple[int, Counter[tuple[str, str, str]]]:
    """How many findings are tidy, and the warnings and errors of each glyph, check and master."""
    findings = glyphcomb("check", source)["fonts"][0]["findings"]
    return (sum(finding["tidy"] for finding in findings),
            Counter((glyph, finding["check"], finding.get("master", "")) for finding in findings
                    if finding["severity"] != "info" for glyph in [finding["glyph"], *finding["also_in"]]))


def measure(source: Path, options: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        fixed = Path(folder, source.name)
        report = glyphcomb("fix", source, "-o", fixed, *options)
        (tidy, warnings), (tidy_after, warnings_after) = tally(source), tally(fixed)
        again = glyphcomb("fix", fixed, "--dry-run", *options)["fixed"]
        print(f"{source}: {len(report['fixed'])} fixed, {len(report['left'])} left; tidy {tidy} to {tidy_after}; "
              f"{len(set(warnings_after) - set(warnings))} new warnings; {len(again)} fixed by a second run",
              flush=True)
        if not options:
            print("  " + farthest_moves(source, fixed), flush=True)


if __name__ == "__main__":
    flags = [argument for argument in sys.argv[1:] if argument.startswith("--")]
    for path in [Path(argument) for argument in sys.argv[1:] if argument not in flags]:
        measure(path, flags)
