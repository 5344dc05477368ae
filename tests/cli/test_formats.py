"""UFO, GLIF, outline JSON, EPS, PDF and DXF, each opened by an independent reader."""
import json
import subprocess

import ezdxf
import numpy as np
import ufoLib2
from fontTools.ufoLib import UFOWriter

import polygons
import reference
import specimens
from harness import AMIRI, CANTARELL, DEJAVU, GARAMOND, CommandTest


def draw(glyph, *contours):
    """Points are (x, y, type), with None for off the curve."""
    pen = glyph.getPointPen()
    for contour in contours:
        pen.beginPath()
        for x, y, kind in contour:
            pen.addPoint((x, y), kind)
        pen.endPath()
    return glyph


SQUARE = [(0, 0, "line"), (100, 0, "line"), (100, 100, "line"), (0, 100, "line")]


def essence(glyphs):
    return [(g["name"], g["path"], g["advance"], g["unicodes"]) for g in glyphs]


class UfoTest(CommandTest):
    def ufo(self, name="a.ufo", version=3):
        font = ufoLib2.Font()
        font.info.unitsPerEm = 1000
        draw(font.newGlyph("square"), SQUARE).appendAnchor({"name": "top", "x": 50, "y": 100})
        font["square"].unicodes = [0x25A0]
        font["square"][0][1].smooth = True
        pen = font.newGlyph("mirrored").getPointPen()
        pen.addComponent("square", (1, 0, 0, 1, 0, 0))
        pen.addComponent("square", (-1, 0, 0, 1, 150, 0))
        draw(font.newGlyph("arch"), [(0, 0, "line"), (50, 100, None), (100, 0, "curve")])
        draw(font.newGlyph("late"), [(100, 90, None), (100, 0, "curve"), (0, 0, "line"), (0, 90, None)])
        draw(font.newGlyph("ring"), [(0, 0, None), (0, 100, None), (100, 100, None), (100, 0, None)])
        draw(font.newGlyph("open"), [(0, 0, "move"), (10, 0, "line"), (10, 10, "curve")])
        font.kerning["square", "arch"] = -10
        if version == 3:
            font.save(self.folder / name)
        else:  # ufoLib2 writes only 3
            with UFOWriter(self.folder / name, formatVersion=version) as writer:
                glyphs = writer.getGlyphSet()
                for glyph in font:
                    glyphs.writeGlyph(glyph.name, glyph, glyph.drawPoints)
                glyphs.writeContents()
        return font

    def test_reading(self):
        for version in (2, 3):
            self.ufo(f"{version}.ufo", version)
            ink = {glyph["name"]: glyph["ink_area"] for glyph in self.glyphs_of(f"{version}.ufo")}
            areas = dict(square=1e4, mirrored=15000, arch=1e4 / 3, late=5400, ring=25000 / 3, open=50)
            for name, area in areas.items():
                self.assertAlmostEqual(ink[name], area, msg=name)
        self.assertEqual(self.glyphs_of("3.ufo/glyphs/mirrored.glif")[0]["ink_area"], 15000)
        findings = self.json_of("check", ".", "-c", "open-contour", status=1)["fonts"]
        self.assertEqual([font["findings"][0]["glyph"] for font in findings], ["open", "open"])

    def test_a_selection_of_a_ufo_keeps_its_glyphs_and_names_the_rest(self):
        before = self.ufo()
        self.assert_fails(0, ["not carried over", "kerning.plist"], "convert", "a.ufo", "--glyphs=*", "-o", "b.ufo")
        after = ufoLib2.Font.open(self.folder / "b.ufo", validate=True, lazy=False)
        for name in ("square", "mirrored", "late", "ring"):
            self.assertEqual(after[name], before[name])

    def test_font_to_ufo_to_outlines_is_exact(self):
        for font in (GARAMOND, DEJAVU):
            self.run_command("convert", font, "-o", "f.ufo")
            ufo = ufoLib2.Font.open(self.folder / "f.ufo", validate=True, lazy=False)
            glyphs = self.outlines_of(font)
            self.assertEqual(essence(self.outlines_of("f.ufo")), essence(glyphs))
            self.assertEqual(ufo.glyphOrder, [glyph["name"] for glyph in glyphs])
        self.assertEqual(len(ufo["Aacute"].components), 2)
        path = next(glyph["path"] for glyph in glyphs if glyph["name"] == "Aacute")
        self.assertEqual(reference.drawn(ufo, "Aacute"), reference.parse_path(path))

    def test_names_and_folders_are_safe(self):
        names = ["A", "a_", "../../up", "a<&>"]
        specimens.truetype_font(self.folder / "f.ttf", {name: specimens.simple_glyph() for name in names})
        self.run_command("convert", "f.ttf", "-o", "f.ufo")
        self.assertEqual(set(ufoLib2.Font.open(self.folder / "f.ufo", lazy=False).keys()), {".notdef", *names})
        self.assertEqual(len({path.name.lower() for path in (self.folder / "f.ufo/glyphs").glob("*.glif")}), 5)
        (self.folder / "notes.ufo").mkdir()
        (self.folder / "notes.ufo/mine.txt").write_text("keep")
        self.assert_fails(2, ["not a UFO"], "convert", "f.ttf", "-o", "notes.ufo")
        self.assert_fails(2, ["also an input"], "convert", "f.ufo/glyphs/A_.glif", "-o", "f.ufo")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"f.ttf", "f.ufo", "notes.ufo"})

    def test_damage_is_named_and_the_rest_is_done(self):
        self.ufo()
        glyphs = self.folder / "a.ufo/glyphs"
        (glyphs / "arch.glif").write_text((glyphs / "arch.glif").read_text().replace('"50"', '"fifty"'))
        (glyphs / "mirrored.glif").write_text((glyphs / "mirrored.glif").read_text().replace("square", "mirrored"))
        (glyphs / "contents.plist").write_text((glyphs / "contents.plist").read_text().replace("ring.g", "../ring.g"))
        self.assert_fails(3, ["arch.glif:6", "fifty", "cycle", "outside"], "analyze", "a.ufo")
        self.assertEqual(len(self.json_of("analyze", "a.ufo", status=3)["fonts"][0]["glyphs"]), 3)
        self.ufo("good.ufo")
        self.assert_fails(3, ["left as it was"], "convert", "a.ufo", "-o", "good.ufo")
        self.assertEqual(len(self.glyphs_of("good.ufo")), 6)

    def test_masters_stay_compatible(self):
        for weight in ("Thin", "ExtraBold"):
            self.run_command("convert", CANTARELL.with_name(f"Cantarell-{weight}.otf"), "--glyphs", "o,O,S,c,u",
                             "-o", f"{weight}.ufo")
        self.run_command("convert", "Thin.ufo", "ExtraBold.ufo", "--curves", "quadratic", "--round", "-o", "out")
        thin, bold = [{glyph.name: [[point.type for point in contour] for contour in glyph]
                       for glyph in ufoLib2.Font.open(self.folder / "out" / name)}
                      for name in ("Thin.ufo", "ExtraBold.ufo")]
        self.assertEqual(thin, bold)
        self.assertIn("qcurve", thin["S"][0])


class OtherFormatTest(CommandTest):
    def test_outline_json_opens_whole(self):
        stored = {"schema": 1, "units_per_em": 2048, "glyphs": [
            {"id": 68, "name": "a", "advance": 520, "x": 7, "y": -3, "path": "M0 0Q50 100 100 0Z"}]}
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            (self.folder / "a.JSON").write_text(json.dumps(stored, indent=1), encoding, newline="\r\n")
            self.assertEqual(self.outlines_of("a.JSON"), [{**stored["glyphs"][0], "unicodes": []}])
        self.run_command("convert", AMIRI, "--text", "بِسْمِ", "-o", "line.json")
        self.run_command("convert", "line.json", "-o", "again.json")
        self.assertEqual((self.folder / "line.json").read_bytes(), (self.folder / "again.json").read_bytes())
        (self.folder / "a.JSON").write_text('{"schema": 1,\n"glyphs": [}')
        self.assert_fails(3, ["a.JSON", "line 2"], "analyze", "a.JSON")

    def test_every_format_works_with_every_command(self):
        for name in ("g.svg", "g.glif", "g.ufo", "g.json", "svgs/"):
            self.run_command("convert", CANTARELL, "--glyphs", "g", "-o", name, *["-O", "svg"] * name.endswith("/"))
            for command in (["info"], ["analyze"], ["check"], ["proof", "-o", "p.pdf"], ["convert", "-o", "c.eps"],
                            ["diff", CANTARELL, "--glyphs", "g"]):
                self.run_command(command[0], name, *command[1:])

    def test_eps_and_pdf_paint_the_ink_at_the_size_asked_for(self):
        ink = sum(glyph["ink_area"] for glyph in self.glyphs_of(DEJAVU, "--text", "g&")) * (1024 / 2048)**2
        for name, reader in (("a.pdf", ["pdftoppm", "-gray", "-r", "72"]), ("a.eps", [
                "gs", "-q", "-dSAFER", "-dEPSCrop", "-dGraphicsAlphaBits=4", "-sDEVICE=pgmraw", "-o", "-"])):
            self.run_command("convert", DEJAVU, "--text", "g&", "--size", "1024", "-o", name)
            picture = subprocess.run([*reader, name], check=True, capture_output=True, cwd=self.folder).stdout
            painted = (255 - np.frombuffer(picture.split(b"\n255\n", 1)[1], np.uint8)).sum() / 255
            self.assertAlmostEqual(painted / ink, 1, delta=0.01, msg=name)
        self.run_command("convert", DEJAVU, "--gids", "0-9", "-o", "pages.pdf")
        subprocess.run(["qpdf", "--check", self.folder / "pages.pdf"], check=True, capture_output=True)
        self.assertEqual(subprocess.check_output(["qpdf", "--show-npages", self.folder / "pages.pdf"]), b"10\n")

    def test_dxf(self):
        area = self.glyphs_of(GARAMOND, "--glyphs", "g")[0]["area"]
        for options, kind, scale in (([], "SPLINE", 1), (["--curves", "lines", "--tolerance", "0.01"], "LWPOLYLINE", 1),
                                     (["--size", "720"], "SPLINE", 0.254)):
            self.run_command("convert", GARAMOND, "--glyphs", "g", *options, "-o", "g.dxf")
            drawing = ezdxf.readfile(self.folder / "g.dxf")
            self.assertFalse(drawing.audit().has_errors)
            self.assertEqual([entity.dxftype() for entity in drawing.modelspace()], [kind] * 3)
            rings = [[(round(p[0] * polygons.GRID), round(p[1] * polygons.GRID))
                      for p in (entity.construction_tool().approximate(3000) if kind == "SPLINE" else entity)]
                     for entity in drawing.modelspace()]
            self.assertAlmostEqual(polygons.area(rings) / area / scale**2, 1, delta=1e-3)

    def test_a_tolerance_that_the_grid_cannot_meet_lists_its_glyphs(self):
        options = "convert", CANTARELL, "--glyphs", "S,I", "--curves", "quadratic", "--round", "-o", "a.json"
        report = self.json_of(*options, "--tolerance", "0.02", status=1)
        self.assertEqual([entry["glyph"] for entry in report["past_tolerance"]], ["S"])
        self.assert_fails(1, ["past the tolerance", "'S'"], *options, "--tolerance", "0.02", "-q")
        self.assertLessEqual(self.json_of(*options)["worst"]["error"], 1)
