"""A font from a UFO, Type 1 or bare CFF carries what its source states, and outlines are read right or refused."""
import plistlib
import struct
from xml.etree import ElementTree

import family
import specimens
import ufoLib2
from font_output import FontTest, names
from fontTools.misc.timeTools import timestampToString
from fontTools.ttLib import TTFont
from harness import DEJAVU, FONTS, GARAMOND, NOTO_SERIF_CJK, ROOT

NIMBUS = FONTS / "type1/urw-base35/NimbusMonoPS-Regular.t1"
NUMBERS = {
    "OS/2": {"openTypeOS2WeightClass": "usWeightClass", "openTypeOS2TypoAscender": "sTypoAscender",
             "openTypeOS2TypoDescender": "sTypoDescender", "openTypeOS2TypoLineGap": "sTypoLineGap",
             "openTypeOS2WinAscent": "usWinAscent", "openTypeOS2WinDescent": "usWinDescent", "xHeight": "sxHeight",
             "capHeight": "sCapHeight", "openTypeOS2StrikeoutSize": "yStrikeoutSize",
             "openTypeOS2StrikeoutPosition": "yStrikeoutPosition",
             **{f"openTypeOS2{kind}script{part}": f"y{kind}script{part}"
                for kind in ("Sub", "Super") for part in ("XSize", "YSize", "XOffset", "YOffset")}},
    "hhea": {"openTypeHheaAscender": "ascent", "openTypeHheaDescender": "descent", "openTypeHheaLineGap": "lineGap",
             "openTypeHheaCaretSlopeRise": "caretSlopeRise", "openTypeHheaCaretSlopeRun": "caretSlopeRun",
             "openTypeHheaCaretOffset": "caretOffset"},
    "vhea": {"openTypeVheaVertTypoAscender": "ascent", "openTypeVheaVertTypoDescender": "descent",
             "openTypeVheaVertTypoLineGap": "lineGap", "openTypeVheaCaretOffset": "caretOffset"},
    "head": {"openTypeHeadLowestRecPPEM": "lowestRecPPEM"},
    "post": {"postscriptUnderlinePosition": "underlinePosition", "postscriptUnderlineThickness": "underlineThickness"}}
TEXTS = {0: "copyright", 1: "styleMapFamilyName", 3: "openTypeNameUniqueID", 4: "postscriptFullName",
         6: "postscriptFontName", 7: "trademark", 8: "openTypeNameManufacturer", 9: "openTypeNameDesigner",
         10: "openTypeNameDescription", 11: "openTypeNameManufacturerURL", 12: "openTypeNameDesignerURL",
         13: "openTypeNameLicense", 14: "openTypeNameLicenseURL", 16: "openTypeNamePreferredFamilyName",
         17: "openTypeNamePreferredSubfamilyName", 18: "openTypeNameCompatibleFullName", 19: "openTypeNameSampleText",
         21: "openTypeNameWWSFamilyName", 22: "openTypeNameWWSSubfamilyName"}
TOP_DICT = ("version", "Notice", "Copyright", "FullName", "FamilyName", "Weight", "isFixedPitch", "ItalicAngle",
            "UnderlinePosition", "UnderlineThickness", "ROS")


def top_dict(font):
    top = font["CFF "].cff.topDictIndex[0]
    return {key: getattr(top, key, None) for key in TOP_DICT}


class NewFontTest(FontTest):
    def ufo(self, lib=(), **info):
        font = ufoLib2.Font(lib=dict(lib))
        for key, value in {"familyName": "Case", "styleName": "Regular", "unitsPerEm": 1000, **info}.items():
            setattr(font.info, key, value)
        pen = font.newGlyph("_part").getPen()
        pen.moveTo((0, 0)), pen.lineTo((90, 0)), pen.lineTo((0, 400)), pen.closePath()
        for name, code in (("be-cy", 0x411), ("ya-cy", 0x42F), ("smile", 0x1F600), ("be-cy.alt", None)):
            glyph = font.newGlyph(name)
            glyph.unicode, glyph.width, glyph.height, glyph.verticalOrigin = code, 600, 1100, 870
            glyph.getPen().addComponent("_part", (1, 0, 0, 1, 10, 0))
        font.save(self.folder / "in.ufo", overwrite=True)
        return self.folder / "in.ufo"

    def test_all_of_fontinfo(self):
        numbers = {key: 101 + i for i, key in enumerate(key for table in NUMBERS.values() for key in table)}
        words = {key: f"text{number}" for number, key in TEXTS.items()} | {"openTypeNameLicense": "One <&>\nTwo ©"}
        source = self.ufo(
            **numbers, **words, versionMajor=2, versionMinor=5, styleMapStyleName="bold italic", note="For us",
            openTypeOS2WidthClass=3, openTypeOS2VendorID="AB", openTypeOS2Panose=[2, 11, *range(8)],
            openTypeOS2FamilyClass=[8, 2], openTypeOS2Type=[2, 8], openTypeOS2Selection=[8],
            postscriptIsFixedPitch=True,
            openTypeOS2UnicodeRanges=[1, 33], openTypeHeadCreated="2024/02/29 13:14:15", postscriptWeightName="Fat",
            postscriptBlueValues=[-10, 0, 500, 512], postscriptStemSnapV=[80, 70],
            openTypeGaspRangeRecords=[{"rangeMaxPPEM": 65535, "rangeGaspBehavior": [0, 1]}],
            openTypeNameRecords=[{"nameID": 9, "platformID": 3, "encodingID": 1, "languageID": 0x411, "string": "誰"}],
            woffMetadataLicense={"url": "a&b", "text": [{"text": "Free", "language": "en"}]})
        self.run_command("convert", source, "-o", "copy.ufo")
        self.assertEqual(*(plistlib.loads((self.folder / name / "fontinfo.plist").read_bytes()) | {"italicAngle": 0}
                           for name in ("in.ufo", "copy.ufo")))
        for name in ("a.ttf", "a.otf", "a.woff2"):
            font = self.convert(source, name)
            for tag, fields in NUMBERS.items():
                self.assertEqual({key: getattr(font[tag], field) for key, field in fields.items()},
                                 {key: numbers[key] for key in fields})
            self.assertEqual(names(font, 2, 5, *TEXTS), ("Bold Italic", "Version 2.005", *words.values()))
            os2 = font["OS/2"]
            self.assertEqual((os2.usWidthClass, os2.achVendID, os2.panose.bSerifStyle, os2.sFamilyClass, os2.fsType,
                              os2.fsSelection, os2.getUnicodeRanges()), (3, "AB  ", 11, 0x802, 0x104, 0x121, {1, 33}))
            self.assertAlmostEqual(font["head"].fontRevision, 2.005, 4)
            self.assertEqual(timestampToString(font["head"].created), "Thu Feb 29 13:14:15 2024")
            self.assertEqual((font["post"].isFixedPitch, str(font["name"].getName(9, 3, 1, 0x411))), (1, "誰"))
            self.assertEqual(font["vmtx"]["smile"], (1100, 470))
            self.assertIn("note", self.warnings)
        top = font["CFF "].cff.topDictIndex[0]
        self.assertEqual((top.Weight, top.Copyright, top.Private.BlueValues, top.Private.StdVW, top.Private.StemSnapV),
                         ("Fat", "text0", [-10, 0, 500, 512], 80, [70, 80]))
        licence = ElementTree.fromstring(font.flavorData.metaData).find("license")
        self.assertEqual((licence.get("url"), licence.findtext("text")), ("a&b", "Free"))
        self.assertEqual(TTFont(self.folder / "a.ttf")["gasp"].gaspRange, {65535: 3})

    def test_what_a_ufo_leaves_unsaid_and_its_lib(self):
        font = self.convert(self.ufo(styleName="Condensed Heavy", lib={
            "public.skipExportGlyphs": ["_part"], "public.postscriptNames": {"be-cy": "uni0411"},
            "public.unicodeVariationSequences": {"FE00": {"0411": "be-cy.alt"}},
            "public.openTypeMeta": {"dlng": ["Cyrl", "ru"]}}), "a.ttf")
        self.assertEqual(set(font.getGlyphOrder()), {".notdef", "uni0411", "ya-cy", "smile", "be-cy.alt"})
        self.assertEqual(list(font["glyf"]["uni0411"].coordinates), [(10, 0), (10, 400), (100, 0)])
        os2 = font["OS/2"]
        self.assertEqual((os2.usWeightClass, os2.usWidthClass, os2.ulCodePageRange1), (900, 3, 1 << 2))
        self.assertEqual(os2.getUnicodeRanges(), os2.recalcUnicodeRanges(font))
        self.assertEqual(font["cmap"].getcmap(0, 5).uvsDict, {0xFE00: [(0x411, "be-cy.alt")]})
        self.assertEqual(font["meta"].data, {"dlng": "Cyrl,ru"})
        self.assertIn("vertical advances", self.warnings)

    def test_a_value_of_the_wrong_kind_is_named(self):
        path = self.ufo() / "fontinfo.plist"
        for key, value in (("openTypeOS2WeightClass", "bold"), ("openTypeHeadCreated", "2024/13/01 00:00:00")):
            path.write_bytes(plistlib.dumps({key: value}))
            self.assert_fails(3, ["in.ufo", key], "convert", "in.ufo", "-o", "a.ttf")

    def test_the_fractions_and_signs_of_ufo_2(self):
        source = self.ufo()
        (source / "metainfo.plist").write_bytes(plistlib.dumps({"creator": "test", "formatVersion": 2}))
        (source / "fontinfo.plist").write_bytes(
            plistlib.dumps({"openTypeHheaAscender": 750.75, "openTypeOS2WinDescent": -200}))
        self.run_command("convert", source, "-o", "a.ufo")
        info = ufoLib2.Font.open(self.folder / "a.ufo").info
        self.assertEqual((info.openTypeHheaAscender, info.openTypeOS2WinDescent), (751, 200))

    def test_type_1(self):
        font = self.convert(NIMBUS, "a.otf")
        self.assertIn("URW", names(font, 0)[0])
        self.assertEqual((font["post"].isFixedPitch, names(font, 5)), (1, ("Version 1.00",)))
        source = specimens.type1_font(self.folder / "in.pfa", "0 600 hsbw endchar", r"""
            /version (002.010) def /Notice (Mark \(R\) \251) def /Copyright (By (us)) def /FullName (Some Demi) def
            /FamilyName (Some) def /Weight (Demi) def /ItalicAngle -12.5 def /isFixedPitch false def /FSType 4 def
            /UnderlinePosition -75 def /UnderlineThickness 30 def""")
        (self.folder / "bare.cff").write_bytes(self.convert(source, "a.otf").reader["CFF "])
        for font in (TTFont(self.result), self.convert("bare.cff", "b.otf")):
            self.assertEqual(list(top_dict(font).values()),
                             ["002.010", "Mark (R) ©", "By (us)", "Some Demi", "Some", "Demi", 0, -12.5, -75, 30, None])
            self.assertEqual(names(font, 0, 4, 5, 7), ("By (us)", "Some Demi", "Version 2.010", "Mark (R) ©"))
            self.assertEqual((font["OS/2"].fsType, font["OS/2"].usWeightClass, font["post"].italicAngle),
                             (4, 600, -12.5))
            private = font["CFF "].cff.topDictIndex[0].Private
            self.assertEqual((private.BlueValues, private.StdVW, private.StemSnapV), ([-10, 0, 700, 710], 80, [70, 80]))

    def test_a_redrawn_cff_table_keeps_its_dictionary(self):
        for path, text in ((GARAMOND, "ab"), (NOTO_SERIF_CJK, "永あ")):
            source, font = TTFont(path, fontNumber=0), self.convert(path, "a.otf", "--text", text, "--remove-overlaps")
            self.assertEqual(top_dict(font), top_dict(source))
            self.assertEqual([font.getBestCmap()[ord(c)] for c in text], [source.getBestCmap()[ord(c)] for c in text])
        self.assertEqual(top_dict(self.convert(DEJAVU, "a.otf", "--text", "a"))["FullName"], "DejaVu Sans")

    def test_what_is_written_runs_in_the_direction_of_its_format(self):
        def wrong(name):
            return self.json_of("check", name, "-c", "wrong-direction", "--fail-on", "never")["fonts"][0]["findings"]
        (self.folder / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">'
                                           '<path d="M0 0H300V300H0ZM500 0V300H800V0Z"/></svg>')
        bowl = specimens.simple_glyph([(0, 0), (0, 400), (300, 200, 0)])
        mirrored = specimens.truetype_font(self.folder / "mirrored.ttf", {
            "a": bowl, "b": specimens.composite_glyph(("a", (1, 0, 0, 1), 0, 0), ("a", (-0.5, 0, 0, 0.5), 600, 0))})
        specimen = ROOT / "fonts/Specimen.ttf"
        for source in ((specimen, "--curves", "cubic"), (specimen,), (specimen, "--glyphs", "H"), ("a.svg",),
                       (mirrored,), (mirrored, "--curves", "cubic")):
            self.run_command("convert", *source, "-o", "a.ufo")
            self.convert("a.ufo", "a.otf"), self.convert("a.ufo", "a.ttf")
            self.assertEqual([wrong(name) for name in ("a.ufo", "a.otf", "a.ttf")], [[], [], []], source)
        self.convert(mirrored, "a.otf")
        self.assertEqual(wrong("a.otf"), [])

    def test_a_counter_that_is_a_component_stays_one(self):
        square = [(0, 0), (0, 300), (300, 300), (300, 0)]
        source = specimens.truetype_font(self.folder / "in.ttf", {
            "a": specimens.simple_glyph(square), "b": specimens.simple_glyph([(100, 100), (200, 100), (100, 200)]),
            "c": specimens.composite_glyph(("a", (1, 0, 0, 1), 0, 0), ("b", (1, 0, 0, 1), 0, 0))})
        for name in ("a.ufo", "a.ttf"):
            self.run_command("convert", source, "--curves", "lines", "-o", name)
            self.assertAlmostEqual(self.glyphs_of(name, "--glyphs", "c")[0]["ink_area"], 85000)

    def test_a_font_matrix_scales_ink_and_advance_as_in_freetype(self):
        for matrix, expected in (([0.002, 0, 0, 0.001, 0, 0], (1200, 200, 800, 500)),
                                 ([0.002, 0, 0, 0.002, 0, 0], (600, 100, 400, 500))):
            source = specimens.cff_font(self.folder / "in.otf", {"A": "400 hmoveto 500 -300 -500 vlineto endchar"},
                                        {"FontMatrix": matrix})
            font = self.convert(source, "a.ttf")
            glyph = font["glyf"]["A"]
            self.assertEqual((font["hmtx"]["A"][0], glyph.xMin, glyph.xMax, glyph.yMax), expected)
            self.assertIn("readers differ", self.warnings)

    def test_type_1_arithmetic(self):
        steps = ("100 300 2 20 callothersubr pop hlineto 90 40 2 21 callothersubr pop 4 2 22 callothersubr pop vlineto "
                 "-30 5 2 24 callothersubr 5 1 25 callothersubr pop 4 2 23 callothersubr pop hlineto "
                 "7 9 2 1 4 27 callothersubr pop vlineto")
        specimens.type1_font(self.folder / "in.pfa", f"0 600 hsbw 0 hmoveto {steps} closepath endchar")
        self.assertEqual(self.outlines_of("in.pfa", "--glyphs", "A")[0]["path"],
                         "M0 0L400 0L400 200L392.5 200L392.5 209Z")
        specimens.type1_font(self.folder / "in.pfa", "0 600 hsbw 0 28 callothersubr pop hmoveto endchar")
        self.assert_fails(3, ["OtherSubr 28"], "analyze", "in.pfa")

    def test_outlines_that_cannot_be_read_are_refused(self):
        def mark_cubic(font):
            data = bytearray(font.reader["glyf"])
            data[struct.calcsize(">5hHH") + 1] |= 0x80  # The flag of the second point.
            family.add_raw_table(font, "glyf", bytes(data))
            family.add_raw_table(font, "loca", font.reader["loca"])
            font.recalcBBoxes = False
        for change, word in ((lambda font: family.add_raw_table(font, "VARC", bytes(24)), "VARC"),
                             (mark_cubic, "cubic"),
                             (lambda font: setattr(font["head"], "glyphDataFormat", 1), "cubic")):
            source = family.edited(specimens.truetype_font(self.folder / "in.ttf", {
                "a": specimens.simple_glyph([(0, 0), (0, 300, 0), (300, 300, 0), (300, 0)])}), change)
            for command in (["analyze"], ["check"], ["convert", "-o", "a.otf"]):
                self.assert_fails(3, ["in.ttf", word], *command, source)
