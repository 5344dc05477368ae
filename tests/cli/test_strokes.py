"""`convert --stroke`, `--offset` and `--simplify`, against Clipper's offsets of polygons."""
import json
import random

import pyclipper
import ufoLib2
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont

from harness import AMIRI, CANTARELL, GARAMOND, ROOT, CommandTest
from polygons import GRID, area, clip, on_grid
from reference import parse_path

SAG = 0.02
LETTERS = ("--unicodes", "26,38,40,41,42,51,52,57,61,67,6B,73,E9,628,639,63A,647")


def clipper_offset(paths, distance, join=pyclipper.JT_ROUND, end=pyclipper.ET_CLOSEDPOLYGON):
    offsetter = pyclipper.PyclipperOffset(1000, SAG * GRID)
    offsetter.AddPaths(paths, join, end)
    return offsetter.Execute(distance * GRID)


def polygons(glyph):
    return on_grid(parse_path(glyph["path"]), SAG)


class StrokeTest(CommandTest):
    def assert_fills_alike(self, ours, expected, tolerance, name):
        """Where the two differ, no disc as wide as the tolerance and the flattening fits in."""
        differing = clipper_offset(clip(pyclipper.CT_XOR, ours, expected), -(tolerance + 4 * SAG) / 2)
        self.assertLess(abs(area(differing)), 0.01, name)
        self.assertAlmostEqual(area(ours), area(clip(pyclipper.CT_UNION, ours)), delta=0.5, msg=name)

    def test_offsets_of_real_glyphs(self):
        for font in (GARAMOND, AMIRI):
            inks = [clip(pyclipper.CT_UNION, polygons(glyph)) for glyph in self.outlines_of(font, *LETTERS)]
            for distance in (25, -12):
                for ink, glyph in zip(inks, self.outlines_of(font, *LETTERS, "--offset", distance, "--tolerance", 0.2)):
                    turned = [path[::-1] for path in polygons(glyph)] if font == AMIRI else polygons(glyph)
                    self.assert_fills_alike(turned, clipper_offset(ink, distance), 0.2, glyph["name"])

    def test_outlined_lettering(self):
        for source, glyph in zip(self.outlines_of(GARAMOND, *LETTERS),
                                 self.outlines_of(GARAMOND, *LETTERS, "--stroke", "0.03em", "--tolerance", 0.2)):
            expected = clipper_offset(polygons(source), 15, end=pyclipper.ET_CLOSEDLINE)
            self.assert_fills_alike(polygons(glyph), expected, 0.2, glyph["name"])

    def test_joins_and_caps_of_open_paths(self):
        chance = random.Random(17)
        for cap, end in (("butt", pyclipper.ET_OPENBUTT), ("square", pyclipper.ET_OPENSQUARE),
                         ("round", pyclipper.ET_OPENROUND)):
            for join, kind in (("round", pyclipper.JT_ROUND), ("miter", pyclipper.JT_MITER)):
                # No corner is so sharp that it passes the mitre limit, where Clipper and SVG differ.
                points = [(200 * i + chance.randint(0, 50), chance.randint(0, 300)) for i in range(8)]
                data = "M" + " ".join(f"{x} {y}" for x, y in points)
                glyph, = self.outlines_of("--path", data, "--stroke", 60, "--join", join, "--cap", cap,
                                          "--tolerance=.1")
                expected = clipper_offset([[(GRID * x, GRID * y) for x, y in points]], 30, kind, end)
                self.assert_fills_alike(polygons(glyph), expected, 0.1, data)

    def test_a_single_line_font(self):
        font = ufoLib2.Font(features="# kept\n")
        font.info.unitsPerEm = 1000
        pen = font.newGlyph("L").getPen()
        pen.moveTo((100, 700))
        pen.lineTo((100, 100))
        pen.lineTo((500, 100))
        pen.endPath()
        font.save(self.folder / "lines.ufo")
        (self.folder / "lines.svg").write_text('<svg><font><glyph glyph-name="L" d="M100 700V100H500"/></font></svg>')
        pen_options = ("--stroke", 40, "--join", "miter", "--cap", "butt")
        self.run_command("convert", "lines.ufo", *pen_options, "-o", "a.ufo")
        stroked = ufoLib2.Font.open(self.folder / "a.ufo")
        self.assertEqual((stroked.features.text, len(stroked["L"][0])), ("# kept\n", 6))
        for source, output, sign in (("lines.ufo", "a.otf", 1), ("lines.svg", "a.ttf", -1)):
            self.run_command("convert", source, *pen_options, "-o", output)
            pen = AreaPen()
            TTFont(self.folder / output).getGlyphSet()["L"].draw(pen)
            self.assertEqual(pen.value, sign * 40000)

    def test_simplifying_a_flattened_font(self):
        self.run_command("convert", CANTARELL, *LETTERS, "--curves", "lines", "--tolerance", 0.1, "-o", "lines.json")
        self.run_command("convert", "lines.json", "--simplify", "-o", "simple.json", "--json", "report.json")
        report = json.loads((self.folder / "report.json").read_text())
        self.assertLess(report["points_after"], report["points_before"] / 4)
        self.assertLessEqual(report["worst"]["error"], 1)
        for source, glyph in zip(self.outlines_of("lines.json"), self.outlines_of("simple.json")):
            self.assert_fills_alike(polygons(glyph), polygons(source), 1, glyph["name"])

    def test_a_ufo_of_new_cubics_runs_counter_clockwise(self):
        self.run_command("convert", AMIRI, "--glyphs", "o,l", "-o", "quadratic.ufo")
        for source in ([AMIRI, "--glyphs", "o,l"], ["quadratic.ufo"]):
            for options in (["--simplify"], ["--simplify", "--round"], ["--offset", 9],
                            ["--stroke", 9, "--curves", "cubic"]):
                self.run_command("convert", *source, *options, "--tolerance", 3, "-o", "a.ufo")
                self.assertGreater(min(glyph["area"] for glyph in self.glyphs_of("a.ufo")), 0, (source, options))

    def test_what_cannot_be_done_is_said(self):
        self.assert_fails(1, ["leaves nothing of 'l'"], "convert", CANTARELL, "--glyphs=l,space", "--offset", "-0.2em",
                          "-o", "a.otf")
        self.assert_fails(2, ["masters incompatible"], "convert", ROOT / "fonts/FaultsFamily/FaultsFamily.designspace",
                          "--simplify", "-o", "out/")
        self.assert_fails(2, ["above 0"], "convert", CANTARELL, "--stroke", 0, "-o", "b.otf")
        self.assert_fails(2, ["above 0"], "convert", CANTARELL, "--offset", 5, "--tolerance", 0, "-o", "b.otf")
