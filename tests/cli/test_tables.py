"""The account of a font's tables, through every combination of source, selection, location and format."""
import itertools
import struct
from random import Random

import family
import harfbuzz
import specimens
from font_output import FontTest, texts
from fontTools.ttLib import TTFont
from fontTools.ttLib.woff2 import WOFF2FlavorData
from harness import DEJAVU, FONTS

SELECTIONS = {(): "".join(family.CHARACTERS), ("--text", "AVo\u0301fi($★"): "AVo\u0301fi($★",
              ("--unicodes", "0-7F"): " AVTfio()$", ("--glyphs", "Aacute,T,o"): "ÁTo"}
SHAPING = ([], ["--features=ss01,cpsp", "--language=tr"], ["--direction=rtl"], ["--direction=ttb"])
LOCATION = {"wght": 777, "wdth": 81}
VARIATION_TABLES = {"fvar", "avar", "gvar", "cvar", "HVAR", "VVAR", "MVAR", "CFF2"}
OVERLAP_SIMPLE = 0x40


class TableTest(FontTest):
    def assert_account_is_true(self, source, result):
        before, after = TTFont(source).reader, result.reader
        self.assertEqual(set(self.fates), set(before.keys()) | set(after.keys()))
        for table in self.report["tables"]:
            tag = table["tag"]
            if tag not in after:
                self.assertEqual(table["fate"], "dropped")
                self.assertIn(tag.strip(), self.warnings)
            elif tag not in before:
                self.assertEqual(table["fate"], "added")
            elif tag != "head" and not (result.flavor == "woff2" and tag in ("glyf", "loca")):
                self.assertEqual(table["fate"], "kept" if before[tag] == after[tag] else "rewritten", tag)

    def walk(self, source, location, suffixes):
        where = ("--variations", ",".join(f"{tag}={value}" for tag, value in location.items())) if location else ()
        for (selection, characters), suffix in itertools.product(SELECTIONS.items(), suffixes):
            with self.subTest(selection=selection, location=location, suffix=suffix):
                result = self.convert(source, f"result.{suffix}", *selection, *where)
                self.assert_account_is_true(source, result)
                untouched = self.report["outlines_untouched"] and not selection
                self.assertEqual(("ZZZZ" in result, "DSIG" in result, "meta" in result), (untouched, False, True))
                self.assertFalse(location and VARIATION_TABLES & set(result.keys()))
                # Points and component offsets are rounded apart.
                slack = 1 if location or ("fvar" in result and not self.report["outlines_untouched"]) else 0
                lines = texts(Random(1), characters, 150)
                still = [] if location or "fvar" not in result else ["--variations=wght=650,wdth=90"]
                # Without VORG, HarfBuzz only guesses the vertical origins of CFF2. test_variable_fonts.py checks them.
                guesses_origins = still and source.suffix == ".otf" and suffix == "ttf"
                for options in SHAPING:
                    if guesses_origins and "--direction=ttb" in options:
                        continue
                    self.assert_sets_alike(source, lines, *options, *still, location=location, slack=slack)

    def test_static_truetype(self):
        self.walk(family.static_font(self.folder / "in.ttf"), None, ("ttf", "otf", "woff", "woff2"))

    def test_static_cff(self):
        self.walk(family.static_font(self.folder / "in.otf", False), None, ("ttf", "otf", "woff", "woff2"))

    def test_variable_truetype(self):
        source = family.variable_font(self.folder / "in.ttf")
        self.walk(source, None, ("ttf", "otf", "woff2"))
        self.walk(source, LOCATION, ("ttf", "otf", "woff", "woff2"))

    def test_variable_cff2(self):
        source = family.variable_font(self.folder / "in.otf", False)
        self.walk(source, None, ("ttf", "otf", "woff"))
        self.walk(source, LOCATION, ("ttf", "otf", "woff", "woff2"))

    def test_tables_that_cannot_follow_a_change_are_named(self):
        source = family.static_font(self.folder / "in.ttf")
        tables = {"SVG ": struct.pack(">HIIH", 0, 10, 0, 0), "LTSH": struct.pack(">HH", 0, len(family.NAMES)) + bytes(
            [1] * len(family.NAMES))}
        family.edited(source, lambda font: [family.add_raw_table(font, *table) for table in tables.items()])
        for options, name, dropped in (((), "a.woff", set()), ((), "a.otf", {"LTSH", "ZZZZ", "cvt ", "prep"}),
                                       (("--text", "A"), "a.ttf", {"LTSH", "ZZZZ", "SVG "})):
            self.convert(source, name, *options)
            self.assertEqual({table["tag"] for table in self.report["tables"] if table.get("lost")}, {"DSIG", *dropped})

    def test_a_font_that_loses_its_only_layout_fails(self):
        awami = next(FONTS.glob("*/awami/AwamiNastaliq-Regular.ttf"))
        for name, options in (("a.otf", ()), ("a.ttf", ("--text", "سلام"))):
            self.assertNotIn("Silf", self.convert(awami, name, *options, status=1))
            self.assertIn("Graphite", self.warnings)
            self.assertEqual(self.report["layout_lost"], ["Graphite"])
        self.assertEqual(self.convert(awami, "a.woff").reader["Silf"], TTFont(awami).reader["Silf"])
        both = family.edited(family.static_font(self.folder / "in.ttf"),
                             lambda font: family.add_raw_table(font, "morx", bytes([0, 2, 0, 0, 0, 0, 0, 0])))
        self.convert(both, "a.ttf", "--text", "A")
        self.assertIn("AAT layout", self.warnings)

    def test_legacy_kerning_moves_to_gpos_beside_cff(self):
        bar = specimens.simple_glyph([(0, 0), (0, 400), (90, 400), (90, 0)])
        letters = {"A": "A", "V": "V", "ا": "alef", "ر": "reh", "א": "aleph", "ד": "dalet", ".": "period"}
        many = [f"g{number}" for number in range(120)]

        def add_pairs(font):
            font["cmap"].tables[0].cmap.update({ord(letter): name for letter, name in letters.items()})
            font["cmap"].tables[0].cmap.update({0x100 + i: name for i, name in enumerate(many)})
            font["cmap"].tables[1:] = []
            family.add_kern_table(font, {("A", "V"): -81, ("V", "period"): -30, ("alef", "reh"): -50,
                                         ("aleph", "dalet"): 44, ("period", "dalet"): -9,
                                         **{(a, b): 1 + (i + j) % 50 for i, a in enumerate(many)
                                            for j, b in enumerate(many)}})
        source = family.edited(specimens.truetype_font(
            self.folder / "in.ttf", {name: bar for name in [*letters.values(), *many]}), add_pairs)
        lines = ["AVAV.", "رارا", "דאד.", *texts(Random(2), [chr(0x100 + i) for i in range(120)], 200)]
        self.assertNotIn("kern", self.convert(source, "a.otf"))
        self.assert_sets_alike(source, lines)
        # More pairs than one subtable can hold.
        self.assertEqual(len(self.convert(source, "a.ttf", "--gids", "1-126")["kern"].kernTables), 2)
        self.assert_sets_alike(source, [line for line in lines if chr(0x100 + 119) not in line])
        # Here GPOS kerns some scripts, and the legacy table the others.
        self.assertNotIn("kern", self.convert(DEJAVU, "a.otf", "--unicodes", "20-7E,410-44F"))
        for options in ([], ["--script=Hebr", "--direction=ltr"], ["--script=Cyrl"]):
            self.assert_sets_alike(DEJAVU, ["AVATAR To.", "ГА Т,"], *options, slack=3)

    def test_every_kind_of_kern_table(self):
        def pair_list(*pairs):
            return struct.pack(">4H", len(pairs), 0, 0, 0) + b"".join(struct.pack(">HHh", *pair) for pair in pairs)

        def microsoft(*subtables):
            return struct.pack(">HH", 0, len(subtables)) + b"".join(
                struct.pack(">3H", 0, 6 + len(body), coverage) + body for coverage, body in subtables)

        def apple(coverage, body):
            return struct.pack(">IIIHH", 0x10000, 1, 8 + len(body), coverage, 0) + body
        bar = specimens.simple_glyph([(0, 0), (0, 400), (90, 400), (90, 0)])
        classes = struct.pack(">4H3H3H4h", 4, 14, 20, 26, 2, 1, 30, 3, 1, 2, 0, 0, 0, -80)
        compact = struct.pack(">H4B2h12B", 4, 2, 2, 2, 0, 0, -80, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1)
        for kern in (microsoft((1, pair_list((2, 3, -50))), (1, pair_list((2, 3, -30), (2, 900, 5)))),
                     microsoft((0x201, classes)), apple(0, pair_list((2, 3, -80))), apple(3, compact)):
            source = family.edited(specimens.truetype_font(self.folder / "in.ttf", dict.fromkeys("xAV", bar)),
                                   lambda font: family.add_raw_table(font, "kern", kern))
            self.assertEqual(harfbuzz.absolute(harfbuzz.shaped_lines(source, ["AV"])[0])[-1], (1120, 0))
            for options in (("a.otf",), ("a.ttf", "--text", "AV")):
                self.convert(source, *options)
                self.assert_sets_alike(source, ["AVAAVV"])
        overriding = microsoft((1, pair_list((2, 3, -50))), (9, pair_list((2, 3, -30))))
        family.edited(source, lambda font: family.add_raw_table(font, "kern", overriding))
        self.assertEqual([table.coverage for table in self.convert(source, "a.ttf", "--text", "AV")["kern"].kernTables],
                         [1, 9])
        self.convert(source, "a.otf")
        self.assertEqual(harfbuzz.shaped_lines(self.result, ["AV"])[0][0]["ax"], 570)

    def test_a_damaged_table_that_a_font_can_do_without_is_named(self):
        source = family.edited(family.variable_font(self.folder / "in.ttf"), lambda font: [
            family.add_raw_table(font, tag, bytes(2)) for tag in ("kern", "STAT")])
        self.assertFalse({"kern", "STAT"} & set(self.convert(source, "a.otf", "--instance", "Bold").keys()))
        for tag in ("kern", "STAT"):
            self.assertIn(f"table '{tag}': it is damaged", self.warnings)

    def test_the_blocks_of_a_web_font(self):
        font = TTFont(family.static_font(self.folder / "in.ttf"))
        font.flavor, font.flavorData = "woff2", WOFF2FlavorData()
        licence = b'<?xml version="1.0"?><metadata version="1.0"><license><text>Free</text></license></metadata>'
        vars(font.flavorData).update(metaData=licence, privData=b"private")
        font.save(self.folder / "in.woff2")
        with open(self.folder / "in.woff2", "r+b") as file:  # The version, which fontTools 4.38 does not write.
            file.seek(24)
            file.write(struct.pack(">H", 7))
        for source, name in (("in.woff2", "a.woff2"), ("in.woff2", "in.woff"), ("in.woff", "b.woff"),
                             ("in.woff", "b.woff2")):
            blocks = self.convert(source, name).flavorData
            self.assertEqual((blocks.metaData, blocks.privData, blocks.majorVersion), (licence, b"private", 7))
        blocks = self.convert("in.woff", "subset.woff2", "--text", "A").flavorData
        self.assertEqual((blocks.metaData, blocks.privData, self.fates["WOFF private data"]),
                         (licence, None, "dropped"))
        self.convert("in.woff", "a.ttf")
        self.assertIn("WOFF metadata", self.warnings)
        data = bytearray((self.folder / "in.woff").read_bytes())
        data[struct.unpack_from(">I", data, 24)[0] + 9] ^= 0xFF
        (self.folder / "in.woff").write_bytes(data)
        self.assertIsNone(self.convert("in.woff", "b.woff").flavorData.metaData)
        self.assertIn("damaged", self.warnings)

    def test_woff2_keeps_the_overlap_flag(self):
        cross = specimens.simple_glyph([(0, 40), (0, 60), (99, 60), (99, 40)], [(40, 0), (40, 99), (60, 99), (60, 0)])
        source = specimens.truetype_font(self.folder / "in.ttf", {"a": cross}, bold={"a": cross})
        self.assertTrue(self.convert(source, "a.woff2", "--variations", "wght=900")["glyf"]["a"].flags[0]
                        & OVERLAP_SIMPLE)
        specimens.woff2_with_overlap_bitmap(source, self.folder / "bitmap.woff2", 1)
        for web_font in ("a.woff2", "bitmap.woff2"):
            self.assertTrue(self.convert(web_font, "back.ttf")["glyf"]["a"].flags[0] & OVERLAP_SIMPLE)

    def test_a_colour_glyph_keeps_the_extents_that_its_points_mark(self):
        square = specimens.simple_glyph([(0, -100), (0, 800), (900, 800), (900, -100)])
        source = specimens.truetype_font(self.folder / "in.ttf", {
            "a": specimens.simple_glyph([(0, -100), (900, 800)]),
            "b": specimens.simple_glyph([(0, -100)], [(900, 800)]), "layer": square})

        def paint(font):
            builder = specimens.FontBuilder(font=font)
            builder.setupCOLR({name: [("layer", 0)] for name in "ab"})
            builder.setupCPAL([[(1, 0, 0, 1)]])
        self.convert(family.edited(source, paint), "a.otf")
        self.assert_sets_alike(source, ["ab"])
