"""Choosing glyphs, and shaping against hb-shape."""
import json
import subprocess

from harness import AMIRI, DEJAVU, GARAMOND, INTER_VARIABLE, LATIN_MODERN_TYPE1, NOTO_SANS_CJK, CommandTest


def hb_shape(font, text, *options, x=0):
    shaped = subprocess.run(["hb-shape", font, text, "--no-glyph-names", "-O", "json", *options], check=True,
                            capture_output=True, env={"LC_ALL": "C.UTF-8"})
    placed, y = [], 0
    for glyph in json.loads(shaped.stdout):
        placed.append((glyph["g"], x + glyph["dx"], y + glyph["dy"]))
        x, y = x + glyph["ax"], y + glyph["ay"]
    return placed, x


class SelectionTest(CommandTest):
    def names(self, font, *options):
        return [glyph["name"] for glyph in self.glyphs_of(font, *options)]

    def placed(self, font, text, *options):
        return [(g["id"], g["x"], g["y"]) for g in self.outlines_of(font, "--text", text, *options)]

    def test_lists_add_up_in_glyph_order(self):
        self.assertEqual(self.names(DEJAVU, "--glyphs", "b,a,é", "--gids", "3", "--unicodes", "U+41-42,e9"),
                         ["space", "A", "B", "a", "b", "eacute"])
        self.assertEqual(self.names(GARAMOND, "--glyphs", "?.s*c")[:2], ["A.sc", "B.sc"])
        self.assertEqual(self.glyphs_of(NOTO_SANS_CJK, "--glyphs", "uni6C38")[0]["unicodes"], [0x6C38])

    def test_shaping_matches_harfbuzz(self):
        for font, text, *options in [
            (GARAMOND, "AVATAR office"), (GARAMOND, "office 12", "--features=smcp,-liga,lnum"),
            (AMIRI, "بِسْمِ ٱللَّٰهِ"), (DEJAVU, "q̣̇x"), (GARAMOND, "fi", "--language=tr"),
            (NOTO_SANS_CJK, "「永」", "--direction=ttb"), (INTER_VARIABLE, "AVA", "--variations=wght=800"),
        ]:
            self.assertEqual(self.placed(font, text, *options), hb_shape(font, text, *options)[0], text)

    def test_mixed_directions_come_in_drawing_order(self):
        expected, x = [], 0
        for run, direction in (("ab ", "ltr"), ("12", "ltr"), ("سلام ", "rtl"), (" cd", "ltr")):
            placed, x = hb_shape(DEJAVU, run, f"--direction={direction}", x=x)
            expected += placed
        self.assertEqual(self.placed(DEJAVU, "ab سلام 12 cd"), expected)

    def test_type1_is_set_by_its_advances(self):
        self.assertEqual([x for _, x, _ in self.placed(LATIN_MODERN_TYPE1, "AH")], [0, 750])

    def test_what_is_not_there_is_named(self):
        self.assert_fails(2, ["DejaVuSans.ttf", "'ampersnd'", "'ampersand'"], "analyze", DEJAVU, "--glyphs", "ampersnd")
        self.assert_fails(2, ["no glyph id 99999"], "analyze", DEJAVU, "--gids", "1-99999")
        self.assert_fails(2, ["U+6C38"], "analyze", DEJAVU, "--unicodes", "6c38")
        self.assert_fails(2, ["'x-y'"], "analyze", DEJAVU, "--gids", "x-y")
        self.assert_fails(2, ["no axis 'wgth'", "'wght'"], "analyze", INTER_VARIABLE, "--variations", "wgth=1")
        self.assert_fails(2, ["not a variable font"], "analyze", DEJAVU, "--variations", "wght=1")
        self.assert_fails(2, ["'Blod'", "'Bold'"], "analyze", INTER_VARIABLE, "--instance", "Blod")
        self.assert_fails(2, ["no face 10", "0 to 9"], "analyze", NOTO_SANS_CJK, "--face-index", "10")
        self.assert_fails(2, ["feature"], "analyze", DEJAVU, "--text", "a", "--features", "[[")
        self.assert_fails(0, ["U+6C38"], "analyze", DEJAVU, "--text", "a永")
        self.assert_fails(0, ["clamped to 900"], "analyze", INTER_VARIABLE, "--gids", "1", "--variations", "wght=999")
