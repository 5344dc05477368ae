"""Builds the binary fonts in fonts/. Run tools/test first, and then: /usr/bin/python3 tools/make_fonts.py"""
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPointPen
from fontTools.ttLib.tables.TupleVariation import TupleVariation

ROOT = Path(__file__).resolve().parents[1]
Contour = Sequence[tuple[int, ...]]  # A third number marks a point as off the curve.


def bar(left: int, right: int, bottom: int = 0, top: int = 400) -> Contour:
    return [(left, bottom), (left, top), (right, top), (right, bottom)]


def slope(before: tuple[int, int], after: tuple[int, int]) -> Contour:
    return [(300 - before[0], 300 - before[1], 0), (300, 300), (300 + after[0], 300 + after[1], 0),
            (600, 0), (0, 0)]


ROOF = [(0, 0), (0, 400), (200, 400), (300, 250), (400, 400), (600, 400), (600, 0)]
# For each check, a light master and a bold one.
MASTERS: dict[str, tuple[list[Contour], list[Contour]]] = {
    ".notdef": ([], []),
    "interpolation-kink": ([slope((250, 0), (50, 0))], [slope((60, 60), (100, 100))]),
    "interpolation-start-point": ([bar(0, 300)], [[*bar(0, 340)[1:], (0, 0)]]),
    "interpolation-contour-order": ([bar(0, 60), bar(300, 500, 0, 200)], [bar(300, 540, 0, 220), bar(0, 100)]),
    "interpolation-thinning": ([bar(200, 260)], [[(430, 170), (30, 170), (30, 230), (430, 230)]]),
    "interpolation-intersection": ([ROOF, bar(50, 90, -200, 330)], [ROOF, bar(500, 540, -200, 330)]),
}


def glyph(contours: Sequence[Contour]) -> Any:
    pen = TTGlyphPointPen(None)
    for contour in contours:
        pen.beginPath()
        for point in contour:
            pen.addPoint(point[:2], "qcurve" if len(point) == 2 else None)
        pen.endPath()
    return pen.glyph()


def write_variable_faults(path: Path) -> None:
    light = {name: glyph(masters[0]) for name, masters in MASTERS.items()}
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(list(light))
    builder.setupCharacterMap(dict(enumerate(list(light)[1:], ord("1"))))
    builder.setupNameTable({"familyName": "Glyphcomb Faults Variable", "styleName": "Regular"})
    builder.setupGlyf(light)
    builder.setupHorizontalMetrics({name: (700, getattr(drawn, "xMin", 0)) for name, drawn in light.items()})
    builder.setupHorizontalHeader(ascent=780, descent=-220)
    builder.setupOS2()
    builder.setupPost()
    builder.setupFvar([("wght", 100, 100, 900, "Weight")], [])
    builder.setupGvar({name: [TupleVariation({"wght": (0, 1, 1)}, [
        *(glyph(masters[1]).coordinates - light[name].coordinates), *[(0, 0)] * 4])]
        for name, masters in MASTERS.items()})
    builder.save(path)


if __name__ == "__main__":
    for name in ("Specimen.ttf", "Specimen.otf"):
        subprocess.run([ROOT / "build/bin/glyphcomb", "convert", "Specimen.ufo", "-o", name], cwd=ROOT / "fonts",
                       check=True)
    write_variable_faults(ROOT / "fonts/FaultsVariable.ttf")
