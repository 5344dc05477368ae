"""Variable fonts change their kind of curve, judged by fontTools, FreeType, HarfBuzz and OTS."""
from random import Random

import family
import freetype
import harfbuzz
import specimens
import varying
from font_output import FontTest, texts
from fontTools.misc.psCharStrings import T2CharString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from harness import INTER_VARIABLE, inter_location
from specimens import composite_glyph, simple_glyph

OVERLAP_SIMPLE, OVERLAP_COMPOUND = 0x40, 0x400


def blended_font(path, axes, regions, glyphs):
    """Each glyph is a list of operators with their operands, and each operand a default with its deltas."""
    def program(steps):
        return [word for operator, operands in steps
                for word in [*(word for operand in operands for word in (*operand, 1, "blend")), operator]]
    builder = specimens.start([".notdef", *glyphs], truetype=False)
    builder.setupFvar([(tag, 0, 0, 1, tag) for tag in axes], [])
    builder.setupCFF2({name: T2CharString(program=program(steps)) for name, steps in {".notdef": [], **glyphs}.items()},
                      regions=regions)
    return specimens.finish(builder, path)


def seeded_ring(random, region_count, spread, fractions=False):
    """Four smooth curves, whose handles vary on their own."""
    def varied(value):
        number = random.uniform if fractions else random.randint
        return [value, *(number(-spread, spread) if value else 0 for _ in range(region_count))]
    quarters = [(110, 0, 90, 90, 0, 110), (0, 110, -90, 90, -110, 0), (-110, 0, -90, -90, 0, -110)]
    return [("rmoveto", [varied(300), varied(20)]), *(("rrcurveto", map(varied, steps)) for steps in quarters)]


class VariableFonts(FontTest):
    def assert_holds_everywhere(self, source, result, tolerance, glyph_count=60):
        """Returns the turns of the new kinks, and how many smooth joins were looked at."""
        random, kinks, smooth = Random(3), [], 0
        self.assertLessEqual(self.report["worst"]["error"] if self.report["worst"] else 0, tolerance)
        bound = (self.report["worst"] or {"error": 0})["error"] + 2 * varying.SAG
        for location in varying.seeded_locations(source, random, 6):
            before, after = varying.outlines_at(source, location), varying.outlines_at(result, location)
            count = result["maxp"].numGlyphs
            for i in random.sample(range(count), min(glyph_count, count)):
                drawn = before(i)
                self.assertLessEqual(varying.distance(drawn, after(i)), bound, (i, location))
                kinks += varying.new_kinks(drawn, after(i), tolerance + 0.75)
                smooth += sum(turn < 0.5 for _, turn in varying.joins(drawn))
        return kinks, smooth

    def test_cff2_to_truetype(self):
        source = specimens.cantarell_cff2(self.folder / "in.otf")
        result = self.convert(source, "out.ttf")
        kinks, smooth = self.assert_holds_everywhere(TTFont(source), result, 1)
        self.assertLess(len(kinks), smooth / 200)
        self.assertGreater(sum(result["glyf"][name].isComposite() for name in result.getGlyphOrder()), 100)
        flat = self.convert(source, "flat.ttf", "--components", "flatten", "--gids", "0-80")
        self.assertFalse(any(flat["glyf"][name].isComposite() for name in flat.getGlyphOrder()))

    def test_inter_to_cff2_and_back(self):
        self.convert(INTER_VARIABLE, "in.ttf", "--unicodes", "20-FF")
        source, tolerance = TTFont(self.result), TTFont(self.result)["head"].unitsPerEm / 1000
        for before, name in (("in.ttf", "out.otf"), ("out.otf", "back.woff2")):
            result = self.convert(before, name, "--curves", "cubic" if name == "out.otf" else "quadratic")
            kinks, smooth = self.assert_holds_everywhere(TTFont(self.folder / before), result, tolerance, 25)
            self.assertLess(len(kinks), smooth / 100)
            for tag in ("fvar", "GSUB", "GPOS", "HVAR", "STAT", "name"):
                self.assertEqual(result.reader[tag], source.reader[tag], tag)
            self.assert_sets_alike(self.folder / "in.ttf", texts(Random(2), "AVTaofié1/,", 40),
                                   "--variations=wght=640", slack=2 * tolerance + 2)
        # FreeType, which rounds, draws the same too.
        faces = [freetype.Face(str(self.folder / name)) for name in ("in.ttf", "out.otf", "back.woff2")]
        location = inter_location(777, 0.4)
        for face in faces:
            face.set_var_design_coords([location[axis.axisTag] for axis in source["fvar"].axes])
        for glyph, name in enumerate(source.getGlyphOrder()):
            measures = []
            for face in faces:
                face.load_glyph(glyph, freetype.FT_LOAD_NO_SCALE)
                box = face.glyph.outline.get_bbox()
                # FreeType lets a component's advance overrule HVAR, which shapers do not.
                advance = 0 if source["glyf"][name].isComposite() else face.glyph.metrics.horiAdvance
                measures.append((advance, box.xMin, box.yMin, box.xMax, box.yMax))
            self.assertLessEqual(max(max(same) - min(same) for same in zip(*measures)), 2 * tolerance + 2, glyph)

    def test_vertical_origins_without_vorg_follow_the_top_of_the_glyph(self):
        self.convert(family.variable_font(self.folder / "in.otf", False), "out.ttf")
        twin = family.variable_font(self.folder / "twin.ttf")
        self.assertEqual(*(harfbuzz.shaped_lines(path, ["TAVo"], "--direction=ttb", "--no-glyph-names",
                                                 location={"wght": 650, "wdth": 90}) for path in (self.result, twin)))

    def test_metrics_vary_as_they_did_without_their_tables(self):
        def forget(font):
            for tag in {"HVAR", "VVAR"} & set(font.keys()):
                del font[tag]

        def advances(path):
            lines = ["".join(family.CHARACTERS)]
            return [[(glyph["ax"], glyph["ay"]) for glyph in harfbuzz.shaped_lines(
                path, lines, direction, location={"wght": 800, "wdth": 80})[0]]
                for direction in ("--direction=ltr", "--direction=ttb")]
        # Phantom points come from HVAR and VVAR, and those from phantom points.
        source = family.variable_font(self.folder / "in.otf", False)
        self.convert(source, "out.ttf")
        self.assertEqual(advances(family.edited(self.result, forget)), advances(source))
        source = family.edited(family.variable_font(self.folder / "in.ttf"), forget)
        result = self.convert(source, "out.otf")
        self.assertEqual((self.fates["HVAR"], self.fates["VVAR"]), ("added", "added"))
        self.assertEqual(advances(self.result), advances(source))
        self.assert_holds_everywhere(TTFont(source), result, 1)
        self.assertEqual(result.getGlyphOrder(), family.NAMES)

    def test_errors_do_not_add_up_where_no_master_is(self):
        axes = ["AAAA", "BBBB", "CCCC"]
        regions = [*({tag: (0, 1, 1)} for tag in axes), {"AAAA": (0, 0.5, 1)}, {"BBBB": (0.25, 0.25, 0.75)}]
        random = Random(5)
        source = blended_font(self.folder / "in.otf", axes, regions,
                              {name: seeded_ring(random, len(regions), 14) for name in "abcdefgh"})
        self.assert_holds_everywhere(TTFont(source), self.convert(source, "out.ttf"), 1)
        coarse = TTFont(self.result)
        self.assert_holds_everywhere(coarse, self.convert(self.result, "fine.otf", "--tolerance", "0.1"), 0.1)

    def test_many_axes_get_the_bound_that_holds(self):
        axes = [f"AX{i:02}" for i in range(12)]
        source = blended_font(self.folder / "in.otf", axes, [{tag: (0, 1, 1)} for tag in axes],
                              {"a": seeded_ring(Random(6), len(axes), 7)})
        result = self.convert(source, "out.ttf", status=1)
        worst = self.report["past_tolerance"][0]
        self.assertTrue(worst["summed"])
        self.assert_holds_everywhere(TTFont(source), result, worst["error"])
        # CFF2 has fractions to fall back on.
        self.assert_holds_everywhere(result, self.convert(self.result, "back.otf"), 1)

    def test_a_glyph_too_long_for_harfbuzz_is_named_and_can_be_read_back(self):
        regions = [{"wght": ((i - 1) / 128, i / 128, (i + 1) / 128)} for i in range(1, 121)]
        random = Random(7)
        glyphs = {"a": [step for _ in range(8) for step in seeded_ring(random, len(regions), 1)]}
        self.convert(blended_font(self.folder / "in.otf", ["wght"], regions, glyphs), "long.ttf", "--tolerance", "3")
        self.convert("long.ttf", "long.otf", "--tolerance", "3", status=1)
        self.assertIn("HarfBuzz 6 draws 1 glyph only in part", self.warnings)
        self.assertEqual(self.glyphs_of("long.otf")[1]["contour_count"], 8)

    def test_new_components_leave_truetype_points_alone(self):
        self.convert(INTER_VARIABLE, "out.ttf", "--unicodes", "20-7E", "--components", "find")
        self.assertEqual(self.report["points_after"], self.report["points_before"])

    def test_what_the_grid_cannot_hold_is_listed_with_its_location(self):
        line = [("rmoveto", [(10, 0), (10, 0)]), ("rlineto", [(100, 0.5), (0, 0), (0, 0), (100, 0)])]
        source = blended_font(self.folder / "in.otf", ["wght"], [{"wght": (0, 1, 1)}], {"a": line})
        done = self.run_command("convert", source, "-o", "out.ttf", "--tolerance", "0.25", status=1)
        self.assertRegex(done.stderr, r"past the tolerance: 0\.5 units in '\w+' at \(110\.5, \d+\) for wght=1\n")

    def test_a_damaged_glyph_leaves_earlier_output_whole(self):
        source = blended_font(self.folder / "in.otf", ["wght"], [{"wght": (0, 1, 1)}],
                              {"a": [("rmoveto", [(10, 0), (10, 0)]), ("rlineto", [(10, 30000), (10, 0)] * 2)]})
        (self.folder / "out.ttf").write_text("earlier")
        self.assert_fails(3, ["32,767", "left as it was"], "convert", source, "-o", "out.ttf")
        self.assertEqual((self.folder / "out.ttf").read_text(), "earlier")

    def test_overlaps_in_any_master_are_flagged(self):
        def squares(gap):
            return [[(x, 0), (x, 100), (x + 100, 100), (x + 100, 0)] for x in (0, 100 + gap)]
        tall = [[(x, 2 * y) for x, y in square] for square in squares(50)]
        source = specimens.truetype_font(
            self.folder / "in.ttf",
            {"a": simple_glyph(squares(0)[0]), "b": simple_glyph(*squares(50)), "c": simple_glyph(*tall),
             "d": simple_glyph(*[[(x, y + 1) for x, y in tall[0][:3]], tall[1][:3]])},
            bold={"b": simple_glyph(*squares(-30)),
                  "c": simple_glyph(tall[0], [(x - 90, y + 7 * (x == 250)) for x, y in tall[1]])})
        self.convert(source, "out.otf")
        glyf = self.convert(self.result, "out.ttf")["glyf"]
        self.assertTrue(glyf["b"].components[0].flags & OVERLAP_COMPOUND)
        self.assertEqual([bool(glyf[name].flags[0] & OVERLAP_SIMPLE) for name in "acd"], [False, True, False])

    def test_inferred_deltas_scaled_components_and_a_moving_origin(self):
        ring = [(0, 0), (0, 60, 0), (40, 100, 0), (100, 100), (160, 100, 0), (200, 60, 0), (200, 0)]
        source = specimens.truetype_font(
            self.folder / "in.ttf", {"a": simple_glyph(ring), "b": composite_glyph(("a", (0.5, 0, 0.25, 1), 7, 9))},
            bold={"a": simple_glyph(ring)})

        def vary(font):
            sparse = [(3, 0), None, None, (20, 31), None, None, (47, 0), (11, 0), (30, 0), None, None]
            font["gvar"].variations = {"a": [TupleVariation({"wght": (0, 1, 1)}, sparse)], "b": [
                TupleVariation({"wght": (0, 0.5, 1)}, [(5, -8), (-4, 0), (0, 0), (0, 0), (0, 0)])]}
        family.edited(source, vary)
        for name, options in (("a.otf", ()), ("a.ttf", ("--components", "find")),
                              ("b.ttf", ("--components", "flatten"))):
            self.assert_holds_everywhere(TTFont(source), self.convert(source, name, *options), 1)

    def test_new_shapes_need_an_instance(self):
        for option in (("--remove-overlaps",), ("--offset", "5"), ("--curves", "lines")):
            self.assert_fails(2, ["variable font", "--instance"], "convert", INTER_VARIABLE, "-o", "out.ttf", *option)
