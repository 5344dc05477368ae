"""UFOs and designspaces as outputs."""
import re
import resource
import shutil
import signal
import subprocess

import numpy
import ufoLib2
from fontTools.cu2qu.ufo import fonts_to_quadratic
from fontTools.misc.bezierTools import splitCubicAtT
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont
from ufo2ft.filters import loadFilters

import family
import harfbuzz
import masters
from harness import INTER_VARIABLE, CommandTest, inter_location, variations
from masters import SECOND, SPECIMEN, THIRD, Interpolator, files_in, replace_in


def point_count(fonts):
    return sum(len(contour) for font in fonts for glyph in font for contour in glyph)


class SourceOutputTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.source = masters.write_family(self.folder / "in")
        self.out = self.folder / "out"

    def build(self, document, name, static=()):
        done = subprocess.run(["fontmake", "-m", document, "-o", "variable", "--output-path", self.folder / name],
                              capture_output=True, text=True, cwd=self.folder)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertLessEqual(set(re.findall(r"glyph (\S+) has incompatible", done.stderr)), set(static))
        return self.folder / name

    def test_without_a_change_every_byte_stays(self):
        self.run_command("convert", self.source, "-o", "out/")
        self.assertEqual(files_in(self.out), files_in(self.source.parent))
        done = self.run_command("convert", "in/Regular.ufo", "-o", "a.ufo")
        self.assertEqual(files_in(self.folder / "a.ufo"), files_in(self.folder / "in/Regular.ufo"))
        self.assertIn("shared.fea", done.stderr)

    def test_new_curves_leave_all_else(self):
        done = self.run_command("convert", self.source, "--curves=quadratic", "-o", "out/")
        self.assertIn("com.adobe.type.autohint.v2", done.stderr)
        before, after = files_in(self.source.parent), files_in(self.out)
        self.assertEqual(before.keys(), after.keys())
        changed = {name.split("/", 1)[1] for name in before if before[name] != after[name]}
        self.assertEqual(changed, {"glyphs/D_.glif", "glyphs/D_.bold.glif", "glyphs.middle/D_.glif"})
        old, new = (ufoLib2.Font.open(folder / "Black.ufo")["D"] for folder in (self.source.parent, self.out))
        self.assertEqual((new.note, new.anchors, new.guidelines, new[0].identifier),
                         (old.note, old.anchors, old.guidelines, "bowl"))
        self.assertEqual(new.lib, {"org.example": [1], "public.objectLibs": {"anchor": {"org.example": 2}}})
        self.assertEqual(*([(p.x, p.y, p.name, p.identifier) for p in glyph[0] if p.type] for glyph in (old, new)))
        self.assertEqual({point.type for point in new[0]}, {"line", "qcurve", None})
        for master in self.json_of("info", self.source)["fonts"][0]["masters"]:
            # Dbar doubles D, and with it D's error.
            self.run_command("diff", self.source, "out/Family.designspace", "--master", master["name"], "--tolerance=1")

    def test_fontmake_builds_a_font_that_shapes_alike(self):
        self.run_command("convert", self.source, "--curves=quadratic", "-o", "out/")
        fonts = [self.build(self.source, "a.ttf"), self.build(self.out / self.source.name, "b.ttf")]
        for location in ({"wght": 400}, {"wght": 600, "wdth": 70}, {"wght": 850}):
            self.assertEqual(*(list(harfbuzz.shaped_lines(font, ["DI", "DDI"], location=location)) for font in fonts))
        areas = [AreaPen(), AreaPen()]
        for font, pen in zip(fonts, areas):
            TTFont(font).getGlyphSet()["D"].draw(pen)
        self.assertAlmostEqual(areas[0].value / areas[1].value, 1, 2)

    def test_the_tolerance_holds_halfway_between_masters(self):
        # One curve, cut early in some masters and late in the others. Without that node, each alone fits well.
        for path in self.source.parent.glob("*.ufo"):
            def redraw(ufo, t=0.15 if "Black" in path.name else 0.85):
                first, second = splitCubicAtT((400, 0), (400, 220), (220, 400), (0, 400), t)
                del ufo["I"]
                masters.add_glyph(ufo, "I", "M0 0L400 0" + "".join(
                    "C" + " ".join(f"{x} {y}" for x, y in part[1:]) for part in (first, second)) + "Z")
            masters.edit_ufo(path, redraw)
        self.run_command("convert", self.source, "--curves=quadratic", "-o", "out/")
        self.run_command("diff", self.source, "out/Family.designspace", "--variations=wght=600", "--tolerance=1.02")

    def test_linked_metrics_and_the_anchors_of_composites(self):
        source = self.folder / shutil.copy(THIRD, self.folder)
        replace_in(source, "id = b;", 'customParameters = ({name = "Link Metrics With Master"; value = a;}); id = b;')
        self.run_command("convert", source, "-o", "out/")
        black = ufoLib2.Font.open(self.out / "Thirdtest-Black.ufo")
        self.assertEqual((black["l"].width, black.kerning["public.kern1.stem", "o"]), (200, -4))
        for step in loadFilters(black)[0]:
            step(black)
        self.assertEqual([anchor.name for anchor in black["n"].anchors], ["top_1", "top_2"])

    def test_what_will_not_compile_is_named(self):
        replace_in(self.folder / "in/Thin.ufo/glyphs/D_bar.glif", 'base="I"', 'base="gone"')
        replace_in(self.source, 'with="D.bold"', 'with="D.heavy"')
        self.assert_fails(0, ["D_bar.glif:5", "'gone' is missing", "'D.heavy'"], "convert", self.source, "-o", "out/")

    def test_fewer_points_than_cu2qu(self):
        self.run_command("convert", SPECIMEN, "--curves=quadratic", "-o", "out/")
        names = ("Specimen.ufo", "Specimen-Bold.ufo")
        theirs = [ufoLib2.Font.open(SPECIMEN.with_name(name)) for name in names]
        fonts_to_quadratic(theirs, max_err_em=0.001)
        self.assertLess(point_count(ufoLib2.Font.open(self.out / name) for name in names), point_count(theirs))

    def test_glyphs_sources_become_designspaces(self):
        for source in (SECOND, THIRD):
            self.run_command("convert", source, "-o", "out/")
            written = self.out / source.with_suffix(".designspace").name
            judge = Interpolator(written)
            for weight in (350, 520, 690):
                for glyph in self.outlines_of(source, f"--variations=wght={weight}"):
                    self.assertLess(judge.distance(glyph, {"wght": weight}), 1e-6, (source.name, glyph["name"], weight))
        font = self.build(written, "a.ttf", ["n"])  # Older compilers cannot vary the scale of its component.
        lines = list(harfbuzz.shaped_lines(font, ["ln", "ll", "lo"], location={"wght": 900}))
        self.assertEqual([[(glyph["g"], glyph["ax"]) for glyph in line] for line in lines],
                         [[("l", 310), ("n", 700)], [("n", 700)], [("l", 352), ("o.BRACKET.varAlt01", 660)]])

    def test_variable_fonts_become_designspaces(self):
        for font, options, location in (
                (family.variable_font(self.folder / "a.ttf"), (), {"wght": 777, "wdth": 81}),
                (family.variable_font(self.folder / "b.otf", False), (), {"wght": 555, "wdth": 93}),
                (INTER_VARIABLE, ("--unicodes=20-7E,E0-FF",), inter_location(333, 0.4))):
            self.run_command("convert", font, *options, "-o", f"{font.stem}/a.designspace")
            written = self.folder / font.stem / "a.designspace"
            report = self.json_of("diff", font, written, *options, variations(location), "--tolerance=0", status=(0, 1))
            self.assertEqual((report["added"], report["removed"]), ([], []))
            for glyph in report["changed"]:
                self.assertLess(glyph["distance"], 0.1)
                self.assertLess(abs(glyph["advance_before"] - glyph["advance_after"]), 1)  # The font's are rounded.
            self.assertEqual(self.json_of("check", written, "-c", "incompatible-*")["fonts"][0]["findings"], [])
        rebuilt = self.build(self.folder / "a/a.designspace", "again.ttf")
        before, after = (self.outlines_of(font, "--glyphs=A,Aacute", "--variations=wght=777")
                         for font in ("a.ttf", rebuilt))
        for old, new in zip(before, after):
            numpy.testing.assert_allclose(masters.path_points(new["path"]), masters.path_points(old["path"]), atol=1)

    def test_nothing_is_written_outside_the_folder(self):
        deep = self.folder / "in/deep/Family.designspace"
        deep.parent.mkdir()
        deep.write_text(self.source.read_text().replace('filename="', 'filename="../'))
        replace_in(deep, "../Thin.ufo", str(self.folder / "in/Thin.ufo"))
        before = files_in(self.folder)
        self.run_command("convert", deep, "--curves=quadratic", "-o", "out/")
        self.assertEqual({name: data for name, data in files_in(self.folder).items() if not name.startswith("out/")},
                         before)
        self.assertEqual((self.out / deep.name).read_text(), self.source.read_text())
        self.assert_fails(2, ["also an input"], "convert", deep, "-o", "in/")
        self.assert_fails(2, ["also an input"], "convert", self.source, "-o", "in/Other.designspace")
        self.assert_fails(2, ["also an input"], "convert", self.source, "--master=Thin", "-o", "in/Black.ufo")

    def test_a_family_is_replaced_whole_or_not_at_all(self):
        def little_room():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000))
        shutil.copytree(self.source.parent, self.out)
        (self.out / "README").write_text("stays")
        before = files_in(self.out)
        (self.folder / "in/Thin.ufo/data/large").write_bytes(bytes(100000))
        self.run_command("convert", self.source, "--curves=quadratic", "-o", "out/", prepare=little_room, status=3)
        self.assertEqual(files_in(self.out), before)
        self.run_command("convert", self.source, "--curves=quadratic", "-o", "out/")
        self.assertEqual(files_in(self.out).keys(), {*before, "Thin.ufo/data/large"})

    def test_masters_that_do_not_match_are_listed(self):
        masters.edit_ufo(self.folder / "in/Thin.ufo", lambda ufo: ufo["D"].contours.append(ufo["I"][0]))
        report = self.json_of("convert", self.source, "--curves=quadratic", "-o", "out/", status=1)
        self.assertEqual(report["incompatible"], ["D"])
        self.assert_fails(2, ["incompatible"], "convert", self.source, "--remove-overlaps", "-o", "out/")
