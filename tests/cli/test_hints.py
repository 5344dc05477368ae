"""Hints are kept, zones are measured, and TrueType is hinted. FreeType judges, by what it draws at small sizes."""
import re
import shutil
import subprocess

import family
import freetype
import specimens
from font_output import FontTest
from fontTools.ttLib import TTFont
from harness import DEJAVU, FONTS, GARAMOND, INTER_VARIABLE, LATIN_MODERN_TYPE1, NOTO_SANS_CJK

NATIVE_HINTS = freetype.FT_LOAD_NO_AUTOHINT | freetype.FT_LOAD_NO_BITMAP
PIXEL = 64


def hinted_points(face, glyph, size, flags=NATIVE_HINTS):
    face.set_pixel_sizes(size, size)
    face.load_glyph(glyph, flags)
    return face.glyph.outline.points


def hinted_drawings(path):
    """For each glyph, its lines and curves, each with the stems that are in force."""
    dump = subprocess.run(["/usr/libexec/afdko/tx", "-dump", "-6", path], capture_output=True, text=True, check=True)
    drawings = {}
    for name, body in re.findall(r"^glyph\[\d+\] \{([^,]+),.*\n([^}]*)", dump.stdout, re.MULTILINE):
        stems, drawings[name] = frozenset(), []
        for step in map(str.strip, body.splitlines()):
            if step == "newhints" or "stem" in step:
                stems = stems | {step.removesuffix("3")} if "stem" in step else frozenset()
            elif step.endswith(("line", "curve", "flex")):
                drawings[name].append((step, stems))
    return drawings


def private_dict(font):
    top = font["CFF "].cff[0]
    return top.FDArray[0].Private if hasattr(top, "FDArray") else top.Private


class Hints(FontTest):
    def alike_when_hinted(self, source, pairs):
        """Of the pairs of ids whose outline is the source's: how many are hinted as they were, and their count."""
        before, after = freetype.Face(str(source)), freetype.Face(str(self.result))
        same = total = 0
        for old, new in pairs:
            unscaled = (1000, freetype.FT_LOAD_NO_SCALE)
            if hinted_points(before, old, *unscaled) != hinted_points(after, new, *unscaled):
                continue
            total += 1
            same += all(hinted_points(before, old, size) == hinted_points(after, new, size) for size in (11, 14, 23))
        return same, total

    def test_type1_keeps_its_hints(self):
        # FreeType treats the same stems differently in the two formats, so Adobe's tx reads both.
        for source in (LATIN_MODERN_TYPE1, next(FONTS.glob("type1/urw-base35/NimbusRoman-Regular.t1"))):
            self.convert(source, "out.otf")
            before, after = hinted_drawings(source), hinted_drawings(self.result)
            unchanged = [name for name in before
                         if [step for step, _ in before[name]] == [step for step, _ in after[name]]]
            self.assertGreater(len(unchanged), 0.95 * len(before))
            for name in unchanged:
                self.assertEqual(after[name], before[name], name)
            self.assertGreater(sum(any(stems for _, stems in after[name]) for name in unchanged), 0.9 * len(before))

    def test_removing_overlaps_keeps_the_hints_of_other_glyphs(self):
        for source, name in ((GARAMOND, "out.otf"), (DEJAVU, "out.ttf")):
            count = self.convert(source, name, "--remove-overlaps")["maxp"].numGlyphs
            self.assertRegex(self.warnings, r"the hints of \d+ changed glyph")
            same, total = self.alike_when_hinted(source, [(i, i) for i in range(0, count, 5)])
            self.assertGreater(total, count / 10)
            self.assertGreater(same, 0.99 * total)

    def test_a_cid_keyed_font_keeps_the_zones_of_each_subfont(self):
        text = "Hxあア永、一鬱"
        result = self.convert(NOTO_SANS_CJK, "out.otf", "--remove-overlaps", "--text", text)
        self.assertGreater(len(result["CFF "].cff[0].FDArray), 2)
        before, after = freetype.Face(str(NOTO_SANS_CJK)), freetype.Face(str(self.result))
        pairs = [(before.get_char_index(character), after.get_char_index(character)) for character in text]
        self.assertEqual(self.alike_when_hinted(NOTO_SANS_CJK, pairs), (len(text), len(text)))

    def test_many_stems_and_flex_survive(self):
        stems = " ".join(["10 12"] * 20)
        source = specimens.cff_font(self.folder / "in.otf", {
            "a": f"{stems} hstem 50 80 vstem 50 10 rmoveto 30 20 3 40 40 20 30 hflex 300 vlineto -180 hlineto endchar"})
        self.convert(source, "out.otf", "--remove-overlaps")
        self.assertEqual(hinted_drawings(self.result)["a"], hinted_drawings(source)["a"])
        self.assertTrue(hinted_drawings(source)["a"][0][0].endswith("flex"))
        self.assertEqual(self.alike_when_hinted(source, [(1, 1)]), (1, 1))

    def test_a_new_cff_gets_zones_that_psautohint_takes(self):
        private = private_dict(self.convert(DEJAVU, "out.otf", "--unicodes", "20-7E"))
        glyf = TTFont(DEJAVU)["glyf"]
        zones = list(zip(private.BlueValues[::2], private.BlueValues[1::2]))
        for zone in ((glyf["o"].yMin, 0), (glyf["x"].yMax, glyf["o"].yMax), (glyf["H"].yMax, glyf["O"].yMax)):
            self.assertIn(zone, zones)
        self.assertIn(private.StdVW, (184, 185))  # Its lowercase has stems of both widths.
        self.assertLess(private.BlueScale * max(top - bottom for bottom, top in zones), 1)
        shutil.copy(self.result, self.folder / "latin.otf")
        # A font without Latin letters has no zones to give, but must still say so.
        self.convert(next(FONTS.glob("*/noto/NotoSansThai-Regular.ttf")), "thai.otf", "--unicodes", "E01-E10")
        for name in ("latin.otf", "thai.otf"):
            subprocess.run(["psautohint", name, "-o", "hinted.otf"], cwd=self.folder, check=True, capture_output=True)
            self.assertGreater((self.folder / "hinted.otf").stat().st_size, 0)

    def test_zones_vary_in_cff2_and_follow_an_instance(self):
        self.convert(INTER_VARIABLE, "out.otf", "--unicodes", "20-7E")
        for weight in (100, 900):
            private = private_dict(self.convert("out.otf", "static.otf", "--variations", f"wght={weight}"))
            stem = self.glyphs_of("static.otf", "--glyphs", "l")[0]["bounds"]
            self.assertAlmostEqual(private.StdVW, stem[2] - stem[0], delta=2)

    def test_cff2_keeps_its_own_zones(self):
        def widen(font):
            for master in font["CFF2"].cff[0].FDArray[0].Private.BlueValues[:1]:
                master[0] -= 7
        self.convert(INTER_VARIABLE, "in.otf", "--unicodes", "20-7E")
        stated = TTFont(family.edited(self.result, widen))["CFF2"].cff[0].FDArray[0].Private.BlueValues
        result = self.convert("in.otf", "out.otf", "--round")
        self.assertEqual(result["CFF2"].cff[0].FDArray[0].Private.BlueValues, stated)

    def test_hinted_truetype_meets_the_pixel_grid(self):
        def tops_off_grid(path, flags):
            face = freetype.Face(str(path))
            return [(letter, size) for letter in "EFHTZxzvw" for size in range(11, 17)
                    if max(y for _, y in hinted_points(face, face.get_char_index(letter), size, flags)) % PIXEL]
        hinted = FONTS / "opentype/urw-base35/NimbusSans-Regular.otf"
        self.assertEqual(tops_off_grid(hinted, NATIVE_HINTS), [])
        self.convert(hinted, "plain.ttf", "--unicodes", "20-17F")
        self.assertGreater(len(tops_off_grid(self.result, NATIVE_HINTS)), 40)
        self.convert(hinted, "out.ttf", "--unicodes", "20-17F", "--hint", "--components", "find")
        self.assertEqual(tops_off_grid(self.result, NATIVE_HINTS), [])
        self.assertEqual((self.fates["fpgm"], "hints" in self.warnings), ("added", False))
        first = self.result.read_bytes()
        self.convert(hinted, "out.ttf", "--unicodes", "20-17F", "--hint", "--components", "find")
        self.assertEqual(self.result.read_bytes(), first)
        self.convert("plain.ttf", "again.woff2", "--hint")
        self.assertEqual(tops_off_grid(self.result, NATIVE_HINTS), [])

    def test_hint_is_for_truetype(self):
        self.assert_fails(2, ["--hint", "psautohint"], "convert", DEJAVU, "-o", "out.otf", "--hint")
        self.assert_fails(2, ["--hint"], "convert", DEJAVU, "--glyphs", "a", "-o", "out.svg", "--hint")
