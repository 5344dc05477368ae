"""`convert` to SVG and outline JSON."""
import json
import subprocess
from xml.etree import ElementTree

import numpy as np

import polygons
import specimens
from harness import AMIRI, DEJAVU, GARAMOND, CommandTest
from reference import largest_gap, parse_path


class ConvertTest(CommandTest):
    def rendered_ink(self, name):
        """The area that librsvg paints, at one pixel a unit."""
        subprocess.run(["rsvg-convert", "-f", "pdf", "-d", "72", "-p", "72", "-o", "page.pdf", name], check=True,
                       cwd=self.folder)
        picture = subprocess.run(["pdftoppm", "-gray", "-r", "72", "page.pdf"], check=True, capture_output=True,
                                 cwd=self.folder).stdout.split(b"\n", 3)[3]
        return (255 - np.frombuffer(picture, np.uint8)).sum() / 255

    def test_svg_paints_the_glyph_upright(self):
        self.run_command("convert", DEJAVU, "--glyphs", "g", "--curves", "cubic", "-o", "g.svg")
        glyph = self.glyphs_of(DEJAVU, "--glyphs", "g")[0]
        self.assertAlmostEqual(self.rendered_ink("g.svg") / glyph["ink_area"], 1, delta=0.01)
        data = ElementTree.parse(self.folder / "g.svg").getroot()[0].get("d")
        self.assertNotIn("Q", data)
        self.assertEqual(min(s[0][1] for contour in parse_path(data) for s in contour), -glyph["bounds"][3])

    def test_a_shaped_line_holds_all_its_ink(self):
        self.run_command("convert", AMIRI, "--text", "بِ دُ", "-o", "line.svg")
        areas = {glyph["id"]: glyph["ink_area"] for glyph in self.glyphs_of(AMIRI, "--text", "بِ دُ")}
        ink = sum(areas[glyph["id"]] for glyph in self.outlines_of(AMIRI, "--text", "بِ دُ"))
        self.assertAlmostEqual(self.rendered_ink("line.svg") / ink, 1, delta=0.02)

    def test_cubics_equal_their_quadratics(self):
        def elevated(s):
            handles = [tuple((e + 2 * c) / 3 for e, c in zip(end, s[1])) for end in s[::2]]
            return s if len(s) == 2 else (s[0], *handles, s[2])
        for kept, cubic in zip(self.outlines_of(DEJAVU, "--gids", "0-500"),
                               self.outlines_of(DEJAVU, "--gids", "0-500", "--curves", "cubic", "--tolerance", "0")):
            expected = [list(map(elevated, contour)) for contour in parse_path(kept["path"])]
            self.assertLess(largest_gap(parse_path(cubic["path"]), expected), 1e-9)

    def test_lines_hold_the_tolerance_and_report_their_error(self):
        options = GARAMOND, "--text", "Qg&sf@"
        worst = 0
        for curved, flat in zip(self.outlines_of(*options), self.outlines_of(
                *options, "--curves", "lines", "--tolerance", "0.0005em", "--json", "report.json")):
            self.assertNotIn("C", flat["path"])
            for a, b in zip(parse_path(curved["path"]), parse_path(flat["path"])):
                worst = max(worst, polygons.farthest(polygons.polygon(a, 0.001), polygons.polygon(b, 1)))
        reported = json.loads((self.folder / "report.json").read_text())["worst"]["error"]
        self.assertTrue(0.4 < worst <= reported + 1e-9 <= 0.5, (worst, reported))

    def test_even_odd_keeps_its_holes_and_inkless_contours_stay(self):
        path = self.outlines_of("--path", "M0 0H9V9H0ZM3 3H6V6H3ZM20 0L30 9", "--fill-rule", "evenodd")[0]["path"]
        self.assertEqual(path, "M0 0L9 0L9 9L0 9ZM3 3L3 6L6 6L6 3ZM20 0L30 9")

    def test_a_folder_keeps_every_glyph_inside_it(self):
        names = ["A", "a_", "../up", "con", "a&<b>"]
        specimens.truetype_font(self.folder / "f.ttf",
                                {name: specimens.simple_glyph([(0, 0), (0, 9), (9, 0)]) for name in names})
        self.run_command("convert", "f.ttf", "-O", "svg", "-o", "out")
        files = list(self.folder.rglob("*.svg"))
        self.assertEqual({path.parent.name for path in files}, {"out"})
        self.assertEqual(len({path.name.lower() for path in files}), 6)
        self.assertEqual({ElementTree.parse(path).getroot().get("data-name") for path in files}, {".notdef", *names})
        self.assert_fails(2, ["6 glyphs", "FOLDER"], "convert", "f.ttf", "-o", "all.svg")
