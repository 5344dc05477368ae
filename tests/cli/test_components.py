"""--components finds the glyphs that are made of others, and flattens them again."""
import reference
import ufoLib2
import varying
from font_output import FontTest
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from harness import DEJAVU, LATIN_MODERN, ROOT


def add_glyph(font, name, *contours):
    pen = font.newGlyph(name).getPen()
    for contour in contours:
        pen.moveTo(contour[0])
        for point in contour[1:]:
            pen.lineTo(point)
        pen.closePath()


def shifted(contour, dx, dy=0):
    return [(x + dx, y + dy) for x, y in contour]


class Components(FontTest):
    def test_found_composites_draw_the_same_in_half_the_bytes(self):
        plain = self.convert(LATIN_MODERN, "plain.ttf")
        found = self.convert(LATIN_MODERN, "found.ttf", "--components", "find")
        self.assertEqual(found.getGlyphOrder(), plain.getGlyphOrder())
        self.assertLess(len(found.reader["glyf"]), 0.55 * len(plain.reader["glyf"]))
        self.assertIn("e", [part.glyphName for part in found["glyf"]["eacute"].components])
        self.assertEqual(found["maxp"].maxComponentDepth, 1)
        source = TTFont(LATIN_MODERN).getGlyphSet()
        for name in found.getGlyphOrder()[::7]:
            before, after = reference.drawn(source, name), reference.truetype_contours(found, name)
            self.assertLessEqual(varying.distance(before, after),
                                 1 + 2 * varying.SAG, name)

    def test_flatten(self):
        flat = self.convert(DEJAVU, "flat.ttf", "--components", "flatten", "--unicodes", "20-FF")
        self.assertFalse(any(flat["glyf"][name].isComposite() for name in flat.getGlyphOrder()))
        self.assertNotIn("decomposed", self.warnings)
        self.assertRegex(self.warnings, r"the hints of \d{2,} changed glyphs")  # The accented letters had their bases'.
        self.assertEqual(reference.truetype_contours(flat, flat.getBestCmap()[0xE9]),
                         reference.truetype_contours(TTFont(DEJAVU), "eacute"))

    def test_a_ufo_from_a_font(self):
        self.run_command("convert", LATIN_MODERN, "--components", "find", "-o", "out.ufo")
        ufo, source = ufoLib2.Font.open(self.folder / "out.ufo"), TTFont(LATIN_MODERN).getGlyphSet()
        self.assertEqual((len(ufo["Eacute"].contours), len(ufo["Eacute"].components)), (0, 2))
        for name in list(source.keys())[::7]:
            self.assertLess(varying.distance(reference.drawn(source, name), reference.drawn(ufo, name)), 0.001, name)

    def test_masters_must_agree(self):
        space = DesignSpaceDocument()
        space.addAxisDescriptor(name="Weight", tag="wght", minimum=0, default=0, maximum=1)
        for weight in (0, 1):
            font, width = ufoLib2.Font(), 50 + 40 * weight
            font.info.unitsPerEm, font.kerning["i", "j"] = 1000, -5
            stem, dot = [(0, 0), (width, 0), (width, 400), (0, 400)], [(0, 0), (width, 0), (0, 60.5)]
            add_glyph(font, "stem", stem)
            add_glyph(font, "dot", dot)
            add_glyph(font, "i", shifted(dot[1:] + dot[:1], 10.1, 500 + 20 * weight), shifted(stem, 10))
            add_glyph(font, "j", shifted(stem, 10), shifted([*dot[:2], (0, 60.5 + weight)], 10, 500))
            font["i"].appendAnchor({"name": "top", "x": 1, "y": 2})
            font.save(self.folder / f"{weight}.ufo")
            space.addSourceDescriptor(filename=f"{weight}.ufo", location={"Weight": weight})
        space.write(self.folder / "in.designspace")
        self.run_command("convert", "in.designspace", "--components", "find", "-o", "found/")
        self.run_command("convert", "found/in.designspace", "--components", "flatten", "-o", "flat/")
        for weight in (0, 1):
            source, found, flat = (ufoLib2.Font.open(self.folder / f"{folder}{weight}.ufo")
                                   for folder in ("", "found/", "flat/"))
            self.assertEqual([(part.baseGlyph, part.transformation[4:]) for part in found["i"].components],
                             [("dot", (10.1, 500 + 20 * weight)), ("stem", (10, 0))])
            self.assertEqual((found["i"].contours, found["j"], found.kerning), ([], source["j"], source.kerning))
            self.assertEqual((found["i"].anchors, flat["i"].components), (source["i"].anchors, []))
            self.assertLess(varying.distance(reference.drawn(source, "i"), reference.drawn(flat, "i")), 1e-6)

    def test_several_ufos_are_flattened_alike(self):
        self.run_command("convert", ROOT / "fonts/Specimen.ufo", ROOT / "fonts/Specimen-Bold.ufo",
                         "--components", "flatten",
                         "--curves", "quadratic", "-o", "out/")
        light, bold = (ufoLib2.Font.open(path) for path in self.folder.glob("out/*.ufo"))
        for glyph in light:
            self.assertEqual((list(map(len, glyph)), glyph.components), (list(map(len, bold[glyph.name])), []))

    def test_formats_without_components_refuse(self):
        self.assert_fails(2, ["CFF has no components"], "convert", DEJAVU, "--components", "find", "-o", "out.otf")
        self.assert_fails(2, ["--components find"],
                          "convert", DEJAVU, "--components", "find", "-O", "svg", "-o", "out/")
