"""Every glyph of real fonts of each kind, against fontTools, to 0.01 unit."""
from fontTools import t1Lib
from fontTools.ttLib import TTFont

import reference
import specimens
from harness import (AMIRI, CANTARELL, DEJAVU, FIRA_WEB, FONTS, FULL_SWEEP, GARAMOND, INTER, INTER_4, INTER_VARIABLE,
                     INTER_VARIABLE_ITALIC, LATIN_MODERN, LATIN_MODERN_TYPE1, NOTO_SANS_CJK, NOTO_SERIF_CJK,
                     CommandTest, inter_location, variations)
from specimens import composite_glyph, simple_glyph


class LoadingTest(CommandTest):
    def assert_matches(self, path, face=0, location=None, source=None, every=1):
        """`source` is an sfnt that holds the same outlines as `path`."""
        font = TTFont(source or path, fontNumber=face)
        options = [variations(location)] if location else []
        glyphs = self.outlines_of(path, "--face-index", 0 if source else face, *options)
        self.assertEqual(len(glyphs), len(font.getGlyphOrder()))
        at = location and reference.normalized(font, location)
        glyph_set = font.getGlyphSet(location=at, normalized=True)
        for glyph, name in zip(glyphs[::every], font.getGlyphOrder()[::every]):
            theirs = reference.truetype_contours(font, name, at) if "glyf" in font else reference.drawn(glyph_set, name)
            self.assertLess(reference.largest_gap(reference.parse_path(glyph["path"]), theirs), 0.01, (path, name))
            if "glyf" not in font and "CFF " in font:
                self.assertEqual(glyph["name"], name)
            if not location:
                self.assertEqual(glyph["advance"], font["hmtx"][name][0], (path, name))

    def test_truetype(self):
        for path in (DEJAVU, AMIRI, DEJAVU.with_name("DejaVuSerif-Bold.ttf")):
            self.assert_matches(path)

    def test_cff(self):
        for path in (GARAMOND, GARAMOND.with_name("EBGaramond12-Italic.otf"), CANTARELL, INTER, LATIN_MODERN):
            self.assert_matches(path)

    def test_cid_sans(self):
        self.assert_matches(NOTO_SANS_CJK, face=2)

    def test_cid_serif(self):
        self.assert_matches(NOTO_SERIF_CJK, every=1 if FULL_SWEEP else 7)

    def test_web_fonts(self):
        for kind in ("woff", "woff2"):
            self.assert_matches(FIRA_WEB / kind / f"FiraCode-Regular.{kind}")
            font = TTFont(CANTARELL)
            font.flavor = kind
            font.save(self.folder / "packed")
            self.assert_matches(self.folder / "packed")

    def test_gvar(self):
        self.assert_matches(INTER_VARIABLE, location=inter_location(633, 0.37))
        self.assert_matches(INTER_VARIABLE_ITALIC, location={"wght": 170})
        font, at = (INTER_VARIABLE_ITALIC, "wght=600") if INTER_4 else (INTER_VARIABLE, "wght=600,slnt=-10")
        self.assertEqual(self.outlines_of(font, "--instance", "semibold italic"),
                         self.outlines_of(font, "--variations", at))

    def test_cff2(self):
        path = specimens.cantarell_cff2(self.folder / "variable.otf")
        self.assertGreater(len(TTFont(path).getGlyphOrder()), 500)
        for weight in (400, 222, 655):
            self.assert_matches(path, location={"wght": weight})

    def test_bare_cff(self):
        for source in (CANTARELL, GARAMOND):
            (self.folder / "bare").write_bytes(TTFont(source).reader["CFF "])
            self.assert_matches(self.folder / "bare", source=source)
        (self.folder / "bare").write_bytes(TTFont(NOTO_SANS_CJK, fontNumber=0).reader["CFF "])
        named = [[(g["name"], g["path"]) for g in self.outlines_of(path, "--gids", "0-99,65500-65534")]
                 for path in ("bare", NOTO_SANS_CJK)]
        self.assertEqual(*named)

    def test_type1(self):
        for path in (LATIN_MODERN_TYPE1, LATIN_MODERN_TYPE1.with_name("lmro10.pfb"),
                     FONTS / "X11/Type1/C059-Italic.pfb", FONTS / "X11/Type1/Z003-MediumItalic.pfb"):
            font = t1Lib.T1Font(str(path), encoding="latin-1")
            glyph_set, matrix = font.getGlyphSet(), tuple(1000 * value for value in font["FontMatrix"])
            glyphs = self.outlines_of(path)
            self.assertEqual({glyph["name"] for glyph in glyphs}, set(glyph_set))
            for glyph in glyphs:
                theirs = reference.drawn(glyph_set, glyph["name"], matrix)
                self.assertLess(reference.largest_gap(reference.parse_path(glyph["path"]), theirs), 0.01, glyph["name"])
                self.assertAlmostEqual(glyph["advance"], glyph_set[glyph["name"]].width)

    def test_point_numbers_and_components_are_as_stored(self):
        font = TTFont(AMIRI)
        for glyph, name in zip(self.glyphs_of(AMIRI, "--detail", "--gids", "0-1500"), font.getGlyphOrder()):
            stored = [point for contour in reference.placed_truetype_points(font, name) for point in contour]
            self.assertEqual(glyph["point_count"], len(stored))
            for join in (join for contour in glyph["contours"] for join in contour["joins"]):
                if join["point"] is not None:
                    x, y, on_curve = stored[join["point"]]
                    self.assertTrue(on_curve and abs(x - join["x"]) + abs(y - join["y"]) < 0.01, name)
            self.assertEqual([part["name"] for part in glyph["components"]], font["glyf"][name].getComponentNames(font))

    def test_nested_and_scaled_components_at_any_em(self):
        for em in (1000, 4096, 16384):
            self.assert_matches(specimens.truetype_font(self.folder / "nested.ttf", {
                "a": simple_glyph([(11, 7), (101, 333, 0), (257, 301, 0), (199, 13)]),
                "b": composite_glyph(("a", (0.75, 0.125, -0.25, 1.375), 33, -7), ("a", (-1, 0, 0, 1), 701, 0)),
                "c": composite_glyph(("b", (0.3125, 0, 0, 0.6875), 5, 9))}, em))
        self.assertEqual(self.glyphs_of("nested.ttf", "--glyphs", "b", "--detail")[0]["components"][1]["transform"],
                         [-1, 0, 0, 1, 701, 0])

    def test_contour_without_on_curve_points(self):
        specimens.truetype_font(self.folder / "f.ttf", {
            "a": simple_glyph([(0, 0, 0), (0, 100, 0), (100, 100, 0), (0, 0, 0)])})
        glyph = self.glyphs_of("f.ttf", "--glyphs", "a")[0]
        self.assertEqual(glyph["point_count"], 4)
        self.assertAlmostEqual(glyph["area"], -12500 / 3)

    def test_charstring_arithmetic_accents_and_font_matrix(self):
        programs = {
            "A": "0 hmoveto 1000 3 div hlineto 5 3 mul 2 sub 0 put 0 get dup add 1 2 exch drop add vlineto endchar",
            "acute": "10 20 rmoveto 4 hlineto 8 vlineto endchar",
            "Aacute": "100 200 65 194 endchar",
            "flex": "0 hmoveto 10 20 5 30 40 50 60 hflex 1 2 3 4 5 6 7 8 9 10 11 flex1 endchar",
        }
        specimens.cff_font(self.folder / "plain.otf", programs)
        paths = {glyph["name"]: glyph["path"] for glyph in self.outlines_of("plain.otf")}
        self.assertEqual(paths["A"], f"M0 0L{1000 / 3} 0L{1000 / 3} 28Z")
        self.assertEqual(paths["Aacute"], paths["A"] + "M110 220L114 220L114 228Z")
        self.assertEqual(reference.parse_path(paths["flex"]),
                         reference.drawn(TTFont(self.folder / "plain.otf").getGlyphSet(), "flex"))
        specimens.cff_font(self.folder / "sheared.otf", programs, {"FontMatrix": [0.002, 0, 0.0005, 0.001, 0.01, 0]})
        self.assertEqual(self.outlines_of("sheared.otf", "--glyphs", "acute")[0]["path"], "M40 20L48 20L52 28Z")
