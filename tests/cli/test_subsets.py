"""A subset sets any text made of its characters as its source does, judged by hb-shape and OTS."""
from random import Random

import family
import harfbuzz
import specimens
from font_output import FontTest, texts
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from harness import DEJAVU, FONTS, SANITISED

NOTO = FONTS / "truetype/noto"


def printable(font):
    return [chr(code) for code in font.getBestCmap() if code > 0x20 and chr(code) not in "\x85\u2028\u2029"]


def character_map(platform, encoding, number, codes):
    table = CmapSubtable.newSubtable(number)
    table.platformID, table.platEncID, table.language, table.cmap = platform, encoding, 0, codes
    return table


class SubsetTest(FontTest):
    def bars(self, names, *maps):
        """A font whose glyphs differ in height."""
        source = specimens.truetype_font(self.folder / "in.ttf", {
            name: specimens.simple_glyph([(0, 0), (0, 99 + i), (50, 99 + i), (50, 0)]) for i, name in enumerate(names)})
        return family.edited(source, lambda font: setattr(font["cmap"], "tables", list(maps))) if maps else source

    def sweep_noto(self, half):
        fonts = sorted(NOTO.glob("Noto*-Regular.ttf"))
        self.assertGreater(len(fonts), 150)
        for path in fonts[half::8 if SANITISED else 2]:
            random = Random(path.name)
            all_characters = printable(TTFont(path))
            own = [c for c in all_characters if c > "\u036f" and not "\u2000" <= c < "\u2c00"] or all_characters
            chosen = random.sample(own, min(len(own), 12))
            with self.subTest(path.name):
                kept = printable(self.convert(path, "a.ttf", "--unicodes", ",".join(f"{ord(c):X}" for c in chosen)))
                self.assertLessEqual(set(chosen), set(kept))
                self.assert_sets_alike(path, kept + texts(random, chosen, 100) + texts(random, kept, 100), "--bot")

    def test_one_half_of_the_scripts_of_noto(self):
        self.sweep_noto(0)

    def test_the_other_half(self):
        self.sweep_noto(1)

    def test_what_a_shaper_composes_decomposes_and_mirrors(self):
        for path, text in ((NOTO / "NotoSansBengali-Regular.ttf", "কো"), (NOTO / "NotoSansThai-Regular.ttf", "ทำ"),
                           (NOTO / "NotoSansLao-Regular.ttf", "ນ້ຳ"), (NOTO / "NotoSansKhmer-Regular.ttf", "កើ"),
                           (DEJAVU, "ae\u0301\u0323"), (DEJAVU, "א("), (DEJAVU, "a\u200b\u00ad")):
            for selection in (("--text", text), ("--unicodes", ",".join(f"{ord(c):X}" for c in text))):
                self.convert(path, "a.ttf", *selection)
                self.assert_sets_alike(path, [text, *texts(Random(3), text, 60)], "--bot")

    def test_what_a_shaper_makes_up_for_a_font_without_layout(self):
        cases = {"بلا": "بلا\ufe8d\ufe8e\ufe8f\ufe90\ufe91\ufe92\ufedd\ufede\ufedf\ufee0\ufefb\ufefc",
                 "ป\u0e48\u0e34": "ป\u0e48\u0e34\uf701\uf705\uf70a\uf713", "ש\u05c1": "ש\u05c1\ufb2a",
                 "é\u2011\u2007": "e\u0301\u2010 0", "\u1100\u1161": "\u1100\u1161가", "、a": "、a\ufe11"}
        for text, characters in cases.items():
            codes = {ord(c): f"g{ord(c):X}" for c in characters + "z"}
            source = self.bars(codes.values(), character_map(3, 1, 4, codes))
            self.assertNotIn(ord("z"), self.convert(source, "a.ttf", "--unicodes", ",".join(
                f"{ord(c):X}" for c in text + characters[0])).getBestCmap())
            for direction in ([], ["--direction=ttb"]):
                self.assert_sets_alike(source, [text, *texts(Random(4), text, 60)], *direction)

    def test_letters_alone_need_no_marks(self):
        self.assertEqual(printable(self.convert(DEJAVU, "a.ttf", "--text", "né")), ["n", "é"])

    def test_a_language_system_without_lookups_does_not_fall_back(self):
        source = family.static_font(self.folder / "in.ttf")
        self.convert(source, "a.ttf", "--text", "fi")
        self.assertEqual([len(harfbuzz.shaped_lines(self.result, ["fi"], f"--language={language}")[0])
                          for language in ("en", "tr")], [1, 2])

    def test_absent_code_points_get_one_note(self):
        source = self.bars("AB")
        self.assertEqual(printable(self.convert(source, "a.ttf", "--unicodes", "U+0-41, U+FEFF, U+4??")), ["A"])
        self.assertEqual(self.warnings.count("warning"), 1)
        self.assertIn("U+FEFF, U+0400 to U+04FF", self.warnings)
        self.assert_fails(2, ["U+FEFF"], "convert", source, "--unicodes", "FEFF,0-20", "-o", "a.ttf")

    def test_every_kind_of_character_map(self):
        for table, key, expected in ((character_map(3, 0, 4, {0xF041: "A", 0xF042: "B"}), (3, 0), 0xF041),
                                     (character_map(1, 0, 6, {0x80: "A", 0x81: "B"}), (3, 1), ord("Ä")),
                                     (character_map(3, 2, 4, {0x82A0: "A", 0x82A2: "B"}), (3, 1), ord("あ")),
                                     (character_map(3, 10, 12, {0x1F600: "A", 66: "B"}), (3, 10), 0x1F600)):
            source = self.bars(["A", "B", "A.alt"], table)
            for selection in (("--glyphs", "A"), ("--text", chr(expected))):
                tables = self.convert(source, "a.ttf", *selection)["cmap"].tables
                self.assertEqual({(own.platformID, own.platEncID): own.cmap for own in tables if own.cmap},
                                 {key: {expected: "A"}})
            self.assertEqual(self.convert(source, "a.woff2", "--gids", "3")["maxp"].numGlyphs, 2)

    def test_variation_sequences(self):
        sequences = character_map(0, 5, 14, {})
        sequences.uvsDict = {0xFE00: [(65, "A.alt"), (66, "B.alt")], 0xFE01: [(65, None)], 0xFE02: [(65, "B.alt")]}
        source = self.bars(["A", "B", "A.alt", "B.alt"], sequences, character_map(3, 1, 4, {65: "A", 66: "B"}))
        font = self.convert(source, "a.ttf", "--unicodes", "41,FE00,FE01")
        self.assertEqual(font["cmap"].getcmap(0, 5).uvsDict, {0xFE00: [(65, "A.alt")], 0xFE01: [(65, None)]})

    def test_only_blank_glyphs(self):
        source = specimens.truetype_font(self.folder / "in.ttf", {
            "a": specimens.simple_glyph(), "b": specimens.simple_glyph([(0, 0), (0, 9), (9, 0)])})
        for name in ("a.ttf", "a.woff", "a.woff2"):
            self.assertEqual(self.convert(source, name, "--text", "a").getGlyphOrder(), [".notdef", "a"])

    def test_cff_with_one_glyph_or_a_very_long_charstring(self):
        source = specimens.cff_font(self.folder / "in.otf", {
            "a": "0 hmoveto " + "1 2 rlineto 1 -2 rlineto " * 2500 + "-9 vlineto endchar", "b": "endchar"})
        self.assertEqual(self.convert(source, "a.otf", "--gids", "0")["maxp"].numGlyphs, 2)
        self.convert(source, "a.otf", "--text", "a")
        self.assertEqual(*(self.glyphs_of(path, "--glyphs", "a")[0]["ink_area"] for path in (source, self.result)))

    def test_colour_glyphs_keep_their_layers_and_variations(self):
        source = family.variable_font(self.folder / "in.ttf")
        font = self.convert(source, "a.ttf", "--text", "★")
        self.assertEqual(font.getGlyphOrder(), [".notdef", "star", "layer", "layer2"])
        for weight in (400, 900):
            self.convert("a.ttf", "of-subset.ttf", "--variations", f"wght={weight}")
            painted = family.paints(TTFont(self.result))
            self.assertEqual(painted, {"star": family.paints(family.master(2 if weight == 900 else 0))["star"]})
        self.assertFalse({"COLR", "CPAL"} & set(self.convert(source, "a.ttf", "--text", "A").keys()))
