"""Whole fonts as output, judged by the OpenType Sanitizer, fontTools, hb-shape and Clipper."""
import subprocess

import polygons
import specimens
from font_output import FontTest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables import otTables
from fontTools.varLib.instancer import instantiateVariableFont
from harness import (AMIRI, CANTARELL, DEJAVU, INTER_VARIABLE, LATIN_MODERN, LATIN_MODERN_TYPE1, NOTO_SERIF_CJK,
                     inter_location)
from reference import drawn, truetype_contours

TEXT = "AVATAR office Tö x́ 1/2"


def shaped(path, text, *options):
    return subprocess.check_output(["hb-shape", "--no-glyph-names", f"--text={text}", *options, path])


def outline(font, index):
    name = font.getGlyphName(index)
    return truetype_contours(font, name) if "glyf" in font else drawn(font.getGlyphSet(), name)


class FontOutputTest(FontTest):
    def assert_same_font(self, path, name, text, redrawn=()):
        source, result = TTFont(path), self.convert(path, name)
        for tag in ("cmap", "name", "GSUB", "GPOS", "GDEF", "MATH", "kern"):
            if tag in source and tag not in redrawn:
                self.assertEqual(result.reader[tag], source.reader[tag], tag)
        self.assertEqual(result.getGlyphOrder(), source.getGlyphOrder())
        self.assertEqual(shaped(self.folder / name, text), shaped(path, text))
        tolerance = source["head"].unitsPerEm / 1000
        for index, glyph in list(enumerate(source.getGlyphOrder()))[::23]:
            self.assertEqual(result["hmtx"][glyph][0], source["hmtx"][glyph][0])
            # The band that is left out is three sags wide, and flattening takes up part of it.
            self.assertEqual(polygons.differing_area(outline(source, index), outline(result, index), tolerance / 2),
                             0, glyph)
        return result

    def test_cff_to_truetype(self):
        for path in (CANTARELL, LATIN_MODERN):
            font = self.assert_same_font(path, "font.ttf", TEXT)
            self.assertLess(polygons.area(polygons.on_grid(outline(font, font.getGlyphID("o")), 0.1)), 0)
            stored = vars(font["maxp"]).copy()
            font["maxp"].recalc(font)
            self.assertEqual(vars(font["maxp"]), stored)

    def test_truetype_to_cff(self):
        font = self.assert_same_font(DEJAVU, "font.otf", TEXT, redrawn=("GPOS", "kern"))
        self.assertGreater(polygons.area(polygons.on_grid(outline(font, font.getGlyphID("o")), 0.1)), 0)
        self.assertFalse({"glyf", "loca", "cvt ", "fpgm", "prep", "gasp"} & set(font.keys()))
        self.assertGreater(len(font["CFF "].cff.GlobalSubrs), 100)

    def test_arabic_keeps_its_layout(self):
        self.assert_same_font(AMIRI, "font.otf", "بِسْمِ الله الرحمن")

    def test_web_fonts_keep_their_outlines(self):
        for name in ("font.woff", "font.woff2"):
            font = self.convert(CANTARELL, name)
            self.assertEqual(font.flavor, name[5:])
            self.assertEqual(font.reader["CFF "], TTFont(CANTARELL).reader["CFF "])
            self.assertEqual(self.convert(name, "back.otf").reader["CFF "], font.reader["CFF "])

    def test_an_instance_has_its_metrics_kerning_and_names(self):
        expected = instantiateVariableFont(TTFont(INTER_VARIABLE), inter_location(700))
        expected.save(self.folder / "expected.ttf")
        for name in ("bold.ttf", "bold.otf"):
            font = self.convert(INTER_VARIABLE, name, "--instance", "Bold")
            self.assertFalse({"fvar", "gvar", "HVAR"} & set(font.keys()))
            self.assertEqual((font["OS/2"].usWeightClass, font["name"].getDebugName(2)), (700, "Bold"))
            self.assertEqual(shaped(self.folder / name, TEXT), shaped(self.folder / "expected.ttf", TEXT))

    def test_a_variable_font_is_repackaged_without_being_redrawn(self):
        self.assertEqual(self.convert(INTER_VARIABLE, "web.woff").reader["gvar"], TTFont(INTER_VARIABLE).reader["gvar"])

    def test_a_subset_of_a_collection_face_sets_vertically_as_before(self):
        text = "永遠、「あ」"
        font = self.convert(NOTO_SERIF_CJK, "font.ttf", "--face-index", "1", "--text", text)
        self.assertLess(font["maxp"].numGlyphs, 100)
        options = ("--direction=ttb", "--no-clusters")
        before = shaped(NOTO_SERIF_CJK, text, "--face-index=1", *options).split(b"|")
        after = shaped(self.folder / "font.ttf", text, *options).split(b"|")
        self.assertEqual([glyph.split(b"@")[1] for glyph in after], [glyph.split(b"@")[1] for glyph in before])

    def test_type_1_and_ufo_get_all_tables(self):
        self.run_command("convert", LATIN_MODERN_TYPE1, "-o", "font.ufo")
        for source, name in ((LATIN_MODERN_TYPE1, "font.otf"), ("font.ufo", "font.ttf")):
            font = self.convert(source, name)
            self.assertEqual(font.getBestCmap()[0xE9], "eacute")
            self.assertEqual(font["hmtx"]["A"][0], TTFont(LATIN_MODERN)["hmtx"]["A"][0])
            self.assertIn("Roman", font["name"].getDebugName(1))

    def test_a_glyph_does_not_shift_with_its_control_points(self):
        source = specimens.cff_font(self.folder / "in.otf", {"a": "100 300 rmoveto -400 -100 0 -100 400 -100 "
                                                                  "rrcurveto endchar"})
        font = self.convert(source, "font.ttf")
        self.assertEqual(font["hmtx"]["a"][1], font["glyf"]["a"].xMin)
        self.assertEqual(max(x for segment in outline(font, 1)[0] for x, _ in segment), 100)

    def test_the_vertical_origin_stays(self):
        builder = specimens.FontBuilder(font=TTFont(specimens.cff_font(
            self.folder / "in.otf", {"a": "300 0 rmoveto -100 400 -100 0 -100 -400 rrcurveto endchar"})))
        builder.setupVerticalMetrics({".notdef": (1000, 880), "a": (1000, 580)})
        builder.setupVerticalHeader(ascent=500, descent=-500)
        builder.save(self.folder / "vertical.otf")
        font = self.convert("vertical.otf", "font.ttf")
        self.assertEqual(font["vmtx"]["a"][1] + font["glyf"]["a"].yMax, 880)
        self.assertEqual(self.convert("font.ttf", "back.otf")["VORG"]["a"], 880)

    def test_an_instance_has_its_vertical_metrics(self):
        bar = specimens.simple_glyph([(0, 0), (0, 400), (90, 400), (90, 0)])
        font = TTFont(specimens.truetype_font(self.folder / "in.ttf", {"a": bar}, bold={"a": bar}))
        font["gvar"].variations["a"][0].coordinates[-2:] = [(0, 40), (0, -60)]  # The top and bottom of the advance.
        builder = specimens.FontBuilder(font=font)
        builder.setupVerticalMetrics({".notdef": (1000, 880), "a": (1000, 480)})
        builder.setupVerticalHeader(ascent=500, descent=-500)
        builder.save(self.folder / "vertical.ttf")
        self.assertEqual(self.convert("vertical.ttf", "font.ttf", "--variations", "wght=500")["vmtx"]["a"], (1050, 500))

    def test_rounding_does_not_drift(self):
        (self.folder / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">'
                                           f'<path d="M0 500{"q5 10 10 0" * 30}V400H0Z"/></svg>')
        for tolerance in ("0", "1"):
            font = self.convert("a.svg", "a.otf", "--tolerance", tolerance)
            ends = [segment[-1][0] for segment in outline(font, 1)[0]]
            self.assertEqual((min(ends), max(ends)), (0, 300))

    def test_anchors_no_longer_name_points(self):
        def formats(font):
            return {anchor.Format for lookup in font["GPOS"].table.LookupList.Lookup for table in lookup.SubTable
                    if isinstance(table, otTables.MarkBasePos)
                    for anchor in (record.MarkAnchor for record in table.MarkArray.MarkRecord)}
        source = TTFont(DEJAVU)
        table = next(table for lookup in source["GPOS"].table.LookupList.Lookup for table in lookup.SubTable
                     if isinstance(table, otTables.MarkBasePos))
        anchor = table.MarkArray.MarkRecord[0].MarkAnchor
        anchor.Format, anchor.AnchorPoint = 2, 1
        source.save(self.folder / "in.ttf")
        self.assertIn(2, formats(TTFont(self.folder / "in.ttf")))
        self.assertEqual(formats(self.convert("in.ttf", "font.otf")), {1})
