"""A font's norms, as `analyze` gives them."""
import math
from pathlib import Path

from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont

import alphabet
from harness import CANTARELL, INTER_VARIABLE, CommandTest


def named(norms, kind, name):
    entry, = [norm for norm in norms[kind] if (norm["name"], norm["script"], norm["suffix"]) == (name, "Latin", "")]
    return entry


class NormsTest(CommandTest):
    def norms(self, source, *options):
        if not isinstance(source, Path):
            source.save(self.folder / "f.ufo", overwrite=True)
            source = "f.ufo"
        return self.json_of("analyze", source, *options)["fonts"][0]["norms"]

    def test_they_come_from_the_drawing_whatever_is_stated_or_selected(self):
        font = alphabet.draw()
        font.info.capHeight, font.info.italicAngle = 704, -9
        alphabet.move(font["H"], dy=20)
        norms = self.norms(font, "--glyphs", "H")
        for name, height in (("cap height", alphabet.CAP_HEIGHT), ("x-height", alphabet.X_HEIGHT),
                             ("capital baseline", 0)):
            line = named(norms, "heights", name)
            self.assertEqual((line["height"], line["overshoot"]), (height, alphabet.OVERSHOOT))
        self.assertEqual(named(norms, "stems", "capital stems")["width"], alphabet.CAPITAL_STEM)
        self.assertEqual(named(norms, "stems", "lowercase stems")["width"], alphabet.STEM)
        self.assertEqual((norms["slant"], norms["direction"], norms["keeps_overlaps"]), (0, "counter-clockwise", True))
        self.assertEqual({(mark["on_capitals"], mark["height"], mark["offset"]) for mark in norms["marks"]},
                         {(True, alphabet.CAP_HEIGHT + alphabet.MARK_GAP, 0),
                          (False, alphabet.X_HEIGHT + alphabet.MARK_GAP, 0)})

    def test_the_slant_is_measured(self):
        font = alphabet.draw()
        for point in [point for glyph in font for contour in glyph for point in contour]:
            point.x += point.y / 5
        self.assertAlmostEqual(self.norms(font)["slant"], -math.degrees(math.atan(1 / 5)))
        font.info.italicAngle = -11.25
        self.assertEqual(self.norms(font)["slant"], -11.25)

    def test_a_real_font_against_fonttools(self):
        glyphs = TTFont(CANTARELL).getGlyphSet()

        def bounds(name):
            pen = BoundsPen(glyphs)
            glyphs[name].draw(pen)
            return pen.bounds
        norms = self.norms(CANTARELL, "--glyphs", "a")
        capitals = named(norms, "heights", "cap height")
        self.assertEqual(capitals["height"], bounds("H")[3])
        self.assertAlmostEqual(capitals["overshoot"], bounds("O")[3] - bounds("H")[3], delta=1)
        self.assertAlmostEqual(named(norms, "stems", "capital stems")["width"], bounds("I")[2] - bounds("I")[0],
                               delta=1)

    def test_each_master_of_a_variable_font(self):
        masters = self.norms(INTER_VARIABLE, "--norms", "--glyphs", "a")["masters"]
        stems = sorted((master["location"]["wght"], named(master, "stems", "capital stems")["width"])
                       for master in masters)
        self.assertEqual((stems[0][0], stems[-1][0]), (100, 900))
        self.assertGreater(stems[-1][1], 4 * stems[0][1])

    def test_text(self):
        alphabet.draw().save(self.folder / "f.ufo")
        summary = self.run_command("analyze", "f.ufo", "--summary").stdout
        self.assertIn("cap height 700, x-height 500, capital stems 90, lowercase stems 80", summary)
        self.assertRegex(self.run_command("analyze", "f.ufo", "--norms").stdout, r"ascender +Latin +740 +5 of 5")
        self.assertIn("norms    upright", self.run_command("analyze", "--path", "M0 0H9V9Z").stdout)
