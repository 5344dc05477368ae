"""`ink_area` and `--remove-overlaps` on real fonts, against Clipper.

GLYPHCOMB_FULL_SWEEP=1 takes every glyph of Noto Sans CJK, and not every twentieth.
"""
import json

import polygons
from harness import (AMIRI, DEJAVU, FULL_SWEEP, GARAMOND, INTER_VARIABLE, INTER_VARIABLE_ITALIC, NOTO_SANS_CJK,
                     CommandTest, inter_location, variations)
from reference import parse_path


class OverlapTest(CommandTest):
    def sweep(self, *source, every=1, even_odd=False):
        """Returns how many glyphs changed."""
        font = self.json_of("analyze", *source)["fonts"][0]
        sag = font["units_per_em"] / 50000
        removed = self.outlines_of(*source, "--remove-overlaps", "--fill-rule", "evenodd" if even_odd else "nonzero",
                                   "--json", "report.json")
        report = json.loads((self.folder / "report.json").read_text())
        self.assertEqual(report["overlaps_kept"], [])
        for index, (glyph, before, after) in enumerate(zip(font["glyphs"], self.outlines_of(*source), removed)):
            if before == after and index % every:
                continue
            # A chord cuts off two thirds of its length times its sag.
            contours, allowed = parse_path(before["path"]), 2 / 3 * sag * glyph["length"]
            ink = polygons.ink_area(contours, sag, even_odd)
            if not even_odd:
                self.assertAlmostEqual(glyph["ink_area"], ink, delta=allowed, msg=glyph["name"])
            if before == after:
                # Without overlaps, both fill rules cover the same.
                self.assertAlmostEqual(polygons.ink_area(contours, sag, not even_odd), ink, delta=allowed,
                                       msg=glyph["name"])
                continue
            result = parse_path(after["path"])
            self.assertAlmostEqual(abs(polygons.area(polygons.on_grid(result, sag))), ink, delta=2 * allowed,
                                   msg=glyph["name"])
            self.assertLess(polygons.differing_area(contours, result, sag, even_odd), sag, glyph["name"])
        return report["overlaps_removed"]

    def test_inter_upright(self):
        for location in ("wght=400", "wght=100", "wght=777"):
            self.assertGreater(self.sweep(INTER_VARIABLE, "--variations", location), 500)

    def test_inter_on_both_axes_and_italic(self):
        self.assertGreater(self.sweep(INTER_VARIABLE, variations(inter_location(900, 1))), 500)
        self.assertGreater(self.sweep(INTER_VARIABLE, variations(inter_location(260, 0.4)), even_odd=True), 500)
        self.assertGreater(self.sweep(INTER_VARIABLE_ITALIC, "--instance", "Bold Italic"), 500)

    def test_amiri(self):
        self.assertGreater(self.sweep(AMIRI), 0)

    def test_garamond_and_dejavu(self):
        self.assertGreater(self.sweep(GARAMOND), 0)
        self.assertGreater(self.sweep(DEJAVU), 0)

    def test_noto_sans_cjk(self):
        self.sweep(NOTO_SANS_CJK, every=1 if FULL_SWEEP else 20)
