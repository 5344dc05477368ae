"""`info` and `analyze`."""
import csv
import io
import math

from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.perimeterPen import PerimeterPen
from fontTools.pens.statisticsPen import StatisticsPen
from fontTools.ttLib import TTFont

import specimens
from harness import CANTARELL, GARAMOND, INTER_VARIABLE, NOTO_SANS_CJK, CommandTest


class AnalyzeTest(CommandTest):
    def test_measures_match_fonttools(self):
        glyph_set = TTFont(CANTARELL).getGlyphSet()
        for glyph in self.glyphs_of(CANTARELL):
            pens = StatisticsPen(glyph_set), BoundsPen(glyph_set), PerimeterPen(glyph_set, 1e-5)
            for pen in pens:
                glyph_set[glyph["name"]].draw(pen)
            statistics, bounds, perimeter = pens
            if bounds.bounds is None:
                self.assertEqual((glyph["bounds"], glyph["centroid"], glyph["area"]), (None, None, 0))
                continue
            theirs = [statistics.area, perimeter.value, *bounds.bounds, statistics.meanX, statistics.meanY,
                      statistics.varianceX, statistics.covariance, statistics.varianceY]
            ours = [glyph["area"], glyph["length"], *glyph["bounds"], *glyph["centroid"], *glyph["covariance"]]
            for a, b in zip(ours, theirs):
                self.assertTrue(math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-6), (glyph["name"], ours, theirs))

    def test_joins(self):
        glyph = self.glyphs_of("--path", "M-4 2.5C-3 3.5 -1 4 0 4C2 4 3 4 5 2C5 2 20 3 18 0", "--detail")[0]
        smooth, corner = glyph["contours"][0]["joins"]
        self.assertFalse(glyph["contours"][0]["closed"])
        self.assertEqual(smooth, {"point": 3, "x": 0, "y": 4, "geometric": "G1", "parametric": "C0", "angle": 0,
                                  "curvature_in": -1 / 3, "curvature_out": 0})
        self.assertAlmostEqual(corner["angle"], 45 + math.degrees(math.atan2(1, 15)))
        self.assertEqual((corner["curvature_out"], corner["curvature_out_kind"]), (None, "unbounded"))

    def test_join_counts_agree_with_the_joins(self):
        for glyph in self.glyphs_of(GARAMOND, "--detail", "--gids", "0-600", "--angle-tolerance", "1"):
            classes = [join["geometric"] for contour in glyph["contours"] for join in contour["joins"]]
            self.assertEqual(glyph["join_counts"], {name: classes.count(name) for name in ("G0", "G1", "G2", "G3")})

    def test_a_stray_point_has_no_direction(self):
        glyph = self.glyphs_of("--path", "M784 1461Z", "--detail")[0]
        self.assertEqual((glyph["area"], glyph["ink_area"], glyph["length"], glyph["point_count"]), (0, 0, 0, 1))
        self.assertEqual(glyph["contours"][0]["joins"], [])

    def test_csv_and_table_agree_with_json(self):
        glyph = self.glyphs_of(GARAMOND, "--glyphs", "g")[0]
        row, = csv.DictReader(io.StringIO(self.run_command("analyze", GARAMOND, "--glyphs", "g", "--csv", "-").stdout))
        self.assertEqual([float(row[key]) for key in ("area", "length", "ymin")],
                         [glyph["area"], glyph["length"], glyph["bounds"][1]])
        self.assertRegex(self.run_command("analyze", GARAMOND, "--glyphs", "g").stdout,
                         rf" g +U\+0067 .* {glyph['area']:.1f} ")

    def test_names_stay_text(self):
        name = '=1+"a",<b>\\\x1b[0m'
        specimens.truetype_font(self.folder / 'a "b".ttf', {name: specimens.simple_glyph([(0, 0), (0, 9), (9, 0)])})
        self.assertEqual(self.glyphs_of('a "b".ttf')[1]["name"], name)
        rows = list(csv.DictReader(io.StringIO(self.run_command("analyze", 'a "b".ttf', "--csv", "-").stdout)))
        self.assertEqual((rows[1]["file"], rows[1]["name"]), ('a "b".ttf', "'" + name.replace("\x1b", "\\x1b")))
        self.assertNotIn("\x1b", self.run_command("analyze", 'a "b".ttf').stdout)

    def test_any_thread_count_and_standard_input_give_the_same_bytes(self):
        runs = [self.run_command("analyze", "-", "--json", "-", "-j", jobs, stdin=GARAMOND.read_bytes()).stdout
                for jobs in (1, 4)]
        self.assertEqual(*runs)

    def test_info(self):
        inter, noto = self.json_of("info", INTER_VARIABLE, NOTO_SANS_CJK)["fonts"]
        fvar = TTFont(INTER_VARIABLE)["fvar"]
        self.assertEqual([(a["tag"], a["minimum"], a["default"], a["maximum"]) for a in inter["axes"]],
                         [(a.axisTag, a.minValue, a.defaultValue, a.maxValue) for a in fvar.axes])
        self.assertEqual([i["location"] for i in inter["instances"]], [i.coordinates for i in fvar.instances])
        self.assertEqual((noto["face_count"], noto["glyph_count"], noto["outlines"]), (10, 65535, "CID-keyed CFF"))
        self.assertIn("Noto Sans Mono CJK HK", self.run_command("info", NOTO_SANS_CJK.name).stdout)
