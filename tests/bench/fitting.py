"""Counts the points and new kinks of quadratic conversions, with fontTools alone."""
import json
import subprocess
from math import atan2, degrees, hypot
from pathlib import Path
from typing import Any

from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont

Point = tuple[float, float]
Joins = list[tuple[Point, float]]


def joins_of(pen: Any) -> Joins:
    """Every stored node of a recording, with its turn in degrees. Implied points are smooth by construction."""
    joins: Joins = []
    ring: list[tuple[Point, bool]] = []
    for _, points in pen.value:
        ring += [(point, i + 1 == len(points)) for i, point in enumerate(points) if point]
        if points:
            continue
        for i, ((x, y), on_curve) in enumerate(ring):
            others = [point for point, _ in ring[i:] + ring[:i] if point != (x, y)]
            if on_curve and others:
                ux, uy, vx, vy = x - others[-1][0], y - others[-1][1], others[0][0] - x, others[0][1] - y
                joins.append(((x, y), abs(degrees(atan2(ux * vy - uy * vx, ux * vx + uy * vy)))))
        ring = []
    return joins


def font_joins(path: Path) -> list[Joins]:
    font = TTFont(path)
    glyphs, result = font.getGlyphSet(), []
    for name in font.getGlyphOrder():
        pen = DecomposingRecordingPen(glyphs)
        glyphs[name].draw(pen)
        result.append(joins_of(pen))
    return result


def new_kinks(source: list[Joins], result: list[Joins], reach: float) -> int:
    """Joins that turn by over 1 degree where the source, within `reach`, turned by under 0.5."""
    return sum(
        len({(x, y) for (x, y), turn in after if turn > 1
             and all(hypot(x - u, y - v) > reach for (u, v), bend in before if bend >= 0.5)})
        for before, after in zip(source, result))


def stored_points(path: Path) -> int:
    glyf = TTFont(path)["glyf"]
    return sum(len(glyf[name].getCoordinates(glyf)[0]) for name in glyf.keys())


def glyphcomb_figures(program: Path, font: Path, folder: Path, effort: str) -> tuple[Any, list[Joins]]:
    subprocess.run([program, "convert", "-q", font, "--curves", "quadratic", "--round", "--effort", effort,
                    "-o", folder / "out.json", "--json", folder / "report.json"], check=True)
    joins = []
    for glyph in json.loads((folder / "out.json").read_text())["glyphs"]:
        pen = DecomposingRecordingPen({})
        parse_path(glyph["path"], pen)
        joins.append(joins_of(pen))
    return json.loads((folder / "report.json").read_text()), joins


def compare(program: Path, font: Path, folder: Path) -> str:
    tolerance = TTFont(font)["head"].unitsPerEm / 1000
    source = font_joins(font)
    subprocess.run(["/usr/libexec/afdko/otf2ttf", "-e", str(tolerance), "--overwrite", "-o", folder / "a.ttf", font],
                   check=True, capture_output=True)
    script = "import fontforge, sys; fontforge.open(sys.argv[1]).generate(sys.argv[2])"
    subprocess.run(["/usr/bin/python3", "-c", script, font, folder / "b.ttf"], check=True, capture_output=True)
    text = (f"{font.name}: otf2ttf {stored_points(folder / 'a.ttf')} points, "
            f"{new_kinks(source, font_joins(folder / 'a.ttf'), tolerance + 0.75)} new kinks; "
            f"FontForge {stored_points(folder / 'b.ttf')} points")
    for effort in ("normal", "best"):
        report, joins = glyphcomb_figures(program, font, folder, effort)
        text += (f"; {effort} {report['points_after']} points, {new_kinks(source, joins, tolerance + 0.75)} new kinks, "
                 f"worst error {report['worst']['error']:.3f} of {tolerance}")
    return text
