"""An instance equals the variable font at its location, judged by HarfBuzz and by fontTools' instancer."""
import struct
from random import Random

import family
import harfbuzz
import specimens
import ufoLib2
from font_output import FontTest, names, texts
from fontTools.otlLib.builder import buildDevice, buildStatTable
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont
from harness import INTER_VARIABLE

BOLD, ITALIC, REGULAR = 0x20, 0x01, 0x40


def setting(location):
    return "--variations", ",".join(f"{tag}={value}" for tag, value in location.items())


def style_bits(font):
    selection = font["OS/2"].fsSelection & (BOLD | ITALIC | REGULAR)
    assert font["head"].macStyle == bool(selection & BOLD) + 2 * bool(selection & ITALIC)
    return selection


def axis_values(font):
    values = font["STAT"].table.AxisValueArray
    return sorted(font["name"].getDebugName(value.ValueNameID) for value in (values.AxisValue if values else []))


class InstanceTest(FontTest):
    def assert_answers_alike(self, source, location, slack):
        before, after = harfbuzz.Font(source, location), harfbuzz.Font(self.result)
        self.assertEqual(after.metrics(), before.metrics())
        self.assertEqual(after.baselines(), before.baselines())
        for glyph in range(before.glyph_count):
            self.assertEqual((after.advance(glyph), after.carets(glyph)), (before.advance(glyph), before.carets(glyph)))
            self.assertLessEqual(max(abs(a - b) for a, b in zip(after.edges(glyph), before.edges(glyph))), slack, glyph)

    def plain_font(self, axes, instances=()):
        bar = specimens.simple_glyph([(0, 0), (0, 400), (90, 400), (90, 0)])
        source = specimens.truetype_font(self.folder / "in.ttf", {"a": bar})

        def add_axes(font):
            builder = specimens.FontBuilder(font=font)
            builder.setupFvar([(*axis, axis[0]) for axis in axes],
                              [{"stylename": name, "location": location} for name, location in instances])
            builder.setupGvar({})
        return family.edited(source, add_axes)

    def test_all_that_harfbuzz_can_be_asked(self):
        random = Random(5)
        for truetype in (True, False):
            source = family.variable_font(self.folder / "in.font", truetype)
            moved = harfbuzz.Font(source, {"wght": 900})
            ligature = family.NAMES.index("f_i")
            self.assertEqual((moved.carets(ligature), moved.baselines()["ideo", "latn", 4]), ([210], -210))
            for _ in range(6):
                location = {"wght": random.randint(400, 900), "wdth": random.choice([75, 87.5, 91, 100])}
                self.convert(source, "a.woff", *setting(location))
                self.assert_answers_alike(source, location, 1)
                self.assert_sets_alike(source, texts(random, "".join(family.CHARACTERS), 200), "--features=cpsp",
                                       location=location, slack=1)

    def test_a_real_font(self):
        location = {"wght": 637}
        font = self.convert(INTER_VARIABLE, "a.ttf", *setting(location), "--tolerance", "1.5")
        self.assert_answers_alike(INTER_VARIABLE, location, 1)
        letters = [chr(code) for code in [*range(0x21, 0x7F), *range(0xC0, 0x180)] if code in font.getBestCmap()]
        self.assert_sets_alike(INTER_VARIABLE, texts(Random(6), letters, 2000), location=location, slack=1)
        composites = [sum(f["glyf"][name].isComposite() for name in f.getGlyphOrder())
                      for f in (TTFont(INTER_VARIABLE), font)]
        self.assertGreater(composites[1], 0.99 * composites[0])

    def test_tables_and_names_are_those_of_fonttools(self):
        source = family.variable_font(self.folder / "in.ttf")
        for location in ({"wght": 400, "wdth": 75}, {"wght": 700, "wdth": 75}, {"wght": 900, "wdth": 100}):
            instantiateVariableFont(TTFont(source), location, updateFontNames=True).save(self.folder / "expected.ttf")
            expected, font = TTFont(self.folder / "expected.ttf"), self.convert(source, "a.ttf", *setting(location))
            self.assertEqual(names(font, 0, 1, 2, 3, 4, 6, 16, 17), names(expected, 0, 1, 2, 3, 4, 6, 16, 17))
            self.assertEqual(axis_values(font), axis_values(expected))
            self.assertEqual(font.reader["cvt "], expected.reader["cvt "])
            self.assertEqual(font["hmtx"].metrics, expected["hmtx"].metrics)
            expected["OS/2"].recalcAvgCharWidth(expected)
            for field in ("xAvgCharWidth", "usWeightClass", "usWidthClass", "sTypoAscender", "sxHeight"):
                self.assertEqual(getattr(font["OS/2"], field), getattr(expected["OS/2"], field), field)
            for name in ("A", "Aacute", "parenright"):
                ours, theirs = font["glyf"][name], expected["glyf"][name]
                self.assertEqual(ours.getCoordinates(font["glyf"])[0], theirs.getCoordinates(expected["glyf"])[0])
                self.assertEqual(getattr(ours, "program", None), getattr(theirs, "program", None))
                self.assertEqual(ours.isComposite(), theirs.isComposite())

    def test_names_and_style_bits(self):
        source = family.variable_font(self.folder / "in.ttf")
        for options, expected, bits in (
                (("--instance", "Bold"), ("Family", "Bold", "Family-Bd", None), BOLD),
                (("--instance", "Condensed Bold"),
                 ("Family Condensed", "Bold", "Family-CondensedBold", "Condensed Bold"), BOLD),
                (("--instance", "Extra Bold"),
                 ("Family Extra Bold", "Regular", "Family-ExtraBold", "Extra Bold"), REGULAR),
                (("--variations", "wght=870.5,wdth=75"),
                 ("Family Condensed wght870.5", "Regular", "Family_870.5wght_75wdth", "Condensed wght870.5"), REGULAR)):
            font = self.convert(source, "a.ttf", *options)
            self.assertEqual((names(font, 1, 2, 6, 17), style_bits(font)), (expected, bits))
        self.assertEqual(axis_values(font), ["Black", "Condensed"])
        self.assertEqual(str(font["name"].getName(16, 3, 1, 0x411)), "家族")

    def test_the_default_instance_has_its_own_name(self):
        source = self.plain_font([("wght", 100, 100, 900)], [("Thin", {"wght": 100}), ("Regular", {"wght": 400})])
        for name in ("Thin", "Regular"):
            self.assertEqual(names(self.convert(source, "a.ttf", "--instance", name), 4), (f"Specimen {name}",))

    def test_stat_may_list_the_whole_family_and_borrow_names(self):
        def describe(font):
            buildStatTable(font, [
                {"tag": "wght", "name": "Weight", "values": [{"value": 500, "name": "Medium"}]},
                {"tag": "wdth", "name": "Width", "values": [{"value": 100, "name": 2, "flags": 2}]},
                {"tag": "ital", "name": "Italic", "values": [{"value": 1, "name": "Italic"},
                                                             {"value": 0, "name": "Roman", "flags": 2}]}])
        source = family.edited(family.variable_font(self.folder / "in.ttf"), describe)
        font = self.convert(source, "a.ttf", "--variations", "wght=500")
        self.assertEqual((names(font, 4), style_bits(font)), (("Family Medium",), REGULAR))
        self.assertEqual(axis_values(self.convert(source, "a.ttf", "--instance", "Bold")),
                         ["Italic", "Regular", "Roman"])

    def test_a_ufo_of_an_instance_states_its_location(self):
        source = family.variable_font(self.folder / "in.ttf")
        self.run_command("convert", source, "--variations", "wght=900", "-o", "a.ufo")
        info = ufoLib2.Font.open(self.folder / "a.ufo").info
        self.assertEqual((info.copyright, info.openTypeOS2WeightClass, info.postscriptUnderlineThickness,
                          info.postscriptFontName), ("(c) Us", 900, 74, None))

    def test_italics(self):
        source = self.plain_font([("ital", 0, 0, 1), ("slnt", -9, 0, 0), ("CASL", 0, 0, 1)],
                                 [("Mono Casual Bold Italic", {"ital": 0, "slnt": -9, "CASL": 1})])
        font = self.convert(source, "a.ttf", "--instance", "Mono Casual Bold Italic")
        self.assertEqual((names(font, 1, 2), style_bits(font), font["post"].italicAngle),
                         (("Specimen Mono Casual", "Bold Italic"), BOLD | ITALIC, -9))
        font = self.convert(source, "a.ttf", "--variations", "ital=1")
        self.assertEqual((names(font, 1, 2), style_bits(font)), (("Specimen", "Italic"), ITALIC))

    def test_locations_on_many_axes_have_different_names(self):
        source = self.plain_font([(f"AXS{number}", 0, 0, 1000) for number in range(8)])
        others = {f"AXS{number}": 123.5 for number in range(7)}
        found = {names(self.convert(source, "a.otf", *setting({**others, "AXS7": last})), 6)
                 for last in (100, 100.001, 200)}
        self.assertEqual([len(name) <= 63 for name, in found], [True] * 3)

    def test_hhea_follows_only_where_it_repeats_the_typographic_metrics(self):
        source = family.edited(family.variable_font(self.folder / "in.ttf"),
                               lambda font: setattr(font["hhea"], "ascent", 950))
        font = self.convert(source, "a.ttf", "--variations", "wght=900")
        self.assertEqual((font["hhea"].ascent, font["OS/2"].sTypoAscender), (950, 860))

    def test_colour_is_that_of_the_master(self):
        source = family.variable_font(self.folder / "in.ttf")
        for step, location in enumerate(({"wght": 400}, {"wdth": 75}, {"wght": 900})):
            font = self.convert(source, "a.otf", *setting(location))
            self.assertEqual(family.paints(font), family.paints(family.master(step)))
            self.assertIsNone(font["COLR"].table.VarStore)

    def test_avar_2_reaches_rules_and_kerning(self):
        def cross_axes(font):
            """The weight goes to its maximum as the width goes to its minimum."""
            regions = struct.pack(">HH6h", 2, 1, 0, 0, 0, -16384, -16384, 0)
            deltas = struct.pack(">4H2h", 2, 1, 1, 0, 16384, 0)
            store = struct.pack(">HIHI", 1, 12, 1, 12 + len(regions)) + regions + deltas
            family.add_raw_table(font, "avar", struct.pack(">6H2I", 2, 0, 0, 2, 0, 0, 0, 20) + store)
        source = family.edited(family.variable_font(self.folder / "in.ttf"), cross_axes)
        self.convert(source, "a.ttf", "--variations", "wdth=75")
        self.assertEqual(harfbuzz.shaped_lines(self.result, ["$"])[0][0]["g"], "dollar.bold")
        self.assert_sets_alike(source, ["AVA\u0301$"], location={"wdth": 75}, slack=1)

    def test_devices_for_pixel_sizes_stay(self):
        def add_device(font):
            single = next(table for lookup in font["GPOS"].table.LookupList.Lookup if lookup.LookupType == 1
                          for table in lookup.SubTable if table.Coverage.glyphs == ["o"])
            single.ValueFormat |= 0x40
            single.Value.XAdvDevice = buildDevice({10: 3})
        source = family.edited(family.variable_font(self.folder / "in.ttf"), add_device)
        self.convert(source, "a.ttf", "--variations", "wght=800")
        self.assertNotEqual(*(harfbuzz.shaped_lines(self.result, ["ioi"], f"--font-ppem={size}") for size in (10, 11)))
        self.assert_sets_alike(source, ["ioi", "AV"], "--font-ppem=10", location={"wght": 800}, slack=1)
