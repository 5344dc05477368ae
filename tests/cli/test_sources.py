"""Designspace and Glyphs sources as inputs."""
import json
import plistlib
import re
import shutil
from random import Random

from fontTools.ttLib import TTFont

import masters
from harness import ROOT, CommandTest, variations
from masters import SECOND, SPECIMEN, THIRD, Interpolator, replace_in

PRECISION = 1e-6


class SourceTest(CommandTest):
    def paths_of(self, *arguments):
        return {glyph["name"]: glyph["path"] for glyph in self.outlines_of(*arguments)}

    def copy_of(self, source):
        return self.folder / shutil.copy(source, self.folder)

    def assert_interpolates_as_judged(self, source, unjudged=()):
        judge, random = Interpolator(source), Random(1)
        for _ in range(6):
            location = {axis.tag: random.choice(axis.values) if hasattr(axis, "values") else round(
                random.uniform(axis.minimum, axis.maximum), 2) for axis in judge.document.axes}
            glyphs = [glyph for glyph in self.outlines_of(source, variations(location))
                      if glyph["name"] not in unjudged]
            self.assertGreaterEqual(len(glyphs), 3)
            for glyph in glyphs:
                self.assertLess(judge.distance(glyph, location), PRECISION, (glyph["name"], location))

    def test_a_designspace_follows_the_variation_model(self):
        self.assert_interpolates_as_judged(masters.write_family(self.folder))
        self.assert_interpolates_as_judged(SPECIMEN)

    def test_glyphs_files_are_read_as_glyphslib_reads_them(self):
        third = self.copy_of(THIRD)
        replace_in(third, ", {ref = absent;}", "")  # glyphsLib refuses such a background.
        self.assert_interpolates_as_judged(third, ("cornered", "capped"))
        self.assert_interpolates_as_judged(SECOND, ("smart",))
        self.assertEqual(self.paths_of(third), self.paths_of(THIRD))

    def test_both_specimens_are_the_same_family(self):
        for option in ("--instance=Medium", "--master=Bold", "--variations=wght=633"):
            self.assertEqual(self.outlines_of(SPECIMEN.with_suffix(".glyphs"), option),
                             self.outlines_of(SPECIMEN, option))
        self.assertEqual(self.paths_of(SPECIMEN, "--master=Bold"), self.paths_of(ROOT / "fonts/Specimen-Bold.ufo"))
        # Medium is 100 on the designer's scale, which is the width of the stem.
        self.assertAlmostEqual(self.glyphs_of(SPECIMEN, "--instance=Medium", "--glyphs=l")[0]["area"], 100 * 740)

    def test_smart_components_corners_and_caps(self):
        self.assertEqual(self.paths_of(SECOND, "--master=Light")["smart"], "M10 200L210 200L210 240L10 240Z")
        self.assertEqual(self.paths_of(SECOND, "--master=Bold")["smart"], "M10 200L410 200L410 340L10 340Z")
        for master, cut in (("Thin", 30), ("Black", 50)):
            areas = {glyph["name"]: glyph["area"] for glyph in self.glyphs_of(THIRD, "--master", master)}
            self.assertAlmostEqual(areas["cornered"], 200 * 400 - cut * cut / 2)
            self.assertAlmostEqual(areas["capped"], 200 * 400 + 200 * 40 / 2)
            self.assertEqual(set(areas), {"l", "n", "o", "cornered", "capped"})

    def test_a_package_is_the_same_as_a_file(self):
        head, rest = THIRD.read_text().split("glyphs = (\n{\n")
        glyphs, tail = rest.split("\n}\n);\ninstances")
        package = self.folder / "Third.glyphspackage"
        (package / "glyphs").mkdir(parents=True)
        (package / "fontinfo.plist").write_text(f"{head}instances{tail}")
        for number, glyph in enumerate(glyphs.replace("},\n{\nexport", "},\f{\nexport").replace(
                "},\n{\nglyphname", "},\f{\nglyphname").split("\n},\f{\n")):
            (package / "glyphs" / f"{9 - number}.glyph").write_text("{\n" + glyph + "\n}\n")
        (package / "order.plist").write_text("(l, n, o, _corner.cut, _cap.point, cornered, capped)")
        self.assertEqual(self.outlines_of(package, "--instance=Bold"), self.outlines_of(THIRD, "--instance=Bold"))

    def test_info_lists_masters_with_their_metrics(self):
        font = self.json_of("info", THIRD)["fonts"][0]
        black = font["masters"][1]
        self.assertEqual((black["name"], black["location"]), ("Black", {"wght": 900, "wdth": 100}))
        self.assertEqual((black["x_height"], black["blue_values"], black["vertical_stems"]),
                         (520, [-14, 0, 520, 534], [180]))
        self.assertEqual([master["sparse"] for master in font["masters"]], [False, False, False, True])
        self.assertEqual(self.outlines_of(SECOND, "--glyphs=n")[0]["unicodes"], [0x6E, 0x4E])

    def test_rules_hold_for_text_and_for_static_fonts(self):
        source = masters.write_family(self.folder)
        for option, name in (("--instance=Bold", "D.bold"), ("--variations=wght=500", "D")):
            self.assertEqual(list(self.paths_of(source, option, "--text=D")), [name])
            self.assertIn("fontmake", self.run_command("convert", source, option, "-o", "a.ttf").stderr)
            self.assertEqual(TTFont(self.folder / "a.ttf").getBestCmap(), {ord("D"): name, ord("I"): "I"})

    def test_instances_without_a_name_or_a_place(self):
        source = masters.write_family(self.folder)
        replace_in(source, ' stylename="Bold"', "")
        replace_in(source, "</axis>", '<labels><label uservalue="700" name="Heavy"/></labels></axis>')
        self.assertEqual([one["name"] for one in self.json_of("info", source)["fonts"][0]["instances"]], ["Heavy"])
        third = self.copy_of(THIRD)
        replace_in(third, "(150, 100)", "(250, 100)")
        self.assert_fails(2, ["extrapolated"], "info", third, "--instance=Bold")
        self.assert_fails(0, ["extrapolated (Bold)"], "convert", third, "-o", "out/")

    def test_discrete_axes(self):
        source = masters.write_family(self.folder)
        replace_in(source, 'minimum="50" maximum="100"', 'values="50 100"')
        source.write_text(re.sub('format="[0-9.]+"', 'format="5.0"', source.read_text()))
        self.assert_interpolates_as_judged(source)
        self.assert_fails(2, ["wdth", "50"], "info", source, "--variations=wdth=70")

    def test_zipped_and_old_ufos(self):
        ufo = ROOT / "fonts/Specimen.ufo"
        shutil.move(shutil.make_archive(str(self.folder / "a"), "zip", ufo.parent, ufo.name), self.folder / "a.ufoz")
        self.assertEqual(self.outlines_of("a.ufoz"), self.outlines_of(ufo))
        self.run_command("convert", "a.ufoz", "-o", "a.ufo")
        self.assertEqual(masters.files_in(self.folder / "a.ufo"), masters.files_in(ufo))
        (self.folder / "a.ufo/layercontents.plist").unlink()
        (self.folder / "a.ufo/metainfo.plist").write_bytes(plistlib.dumps({"formatVersion": 1}))
        self.assertEqual(self.outlines_of("a.ufo"), self.outlines_of(ufo))

    def test_encodings_line_ends_and_backslashes_change_nothing(self):
        document = masters.write_family(self.folder)
        for source in (document, self.copy_of(SECOND), self.copy_of(THIRD)):
            def seen():
                return self.outlines_of(source, "--instance=Bold"), self.json_of("check", source, "--fail-on=never")
            expected, text = seen(), source.read_text().replace('filename="', 'filename=".\\')
            for encoding, end in (("utf-8-sig", "\r\n"), ("utf-16", "\n"), ("utf-8", "\r")):
                source.write_bytes(text.replace("\n", end).encode(encoding))
                self.assertEqual(seen(), expected, (source.name, encoding))

    def test_errors_give_file_line_and_cause(self):
        family = masters.write_family(self.folder)
        third = self.copy_of(THIRD)
        for source, old, new, cause in (
                (family, '"Thin.ufo"', '"Gone.ufo"', "is missing"), (family, '"middle"', '"none"', "has no layer"),
                (family, "</rules>", "</rule>", ""), (third, "pos = (300,0);", "pos = (300,0));", ""),
                (third, "ref = l;\nscale", "ref = n;\nscale", "cycle"), (third, "(20,0,l)", "(20,zero,l)", "zero")):
            text = source.read_text()
            line = text[:text.index(old)].count("\n") + 1 - (2 if cause == "cycle" else 0)
            replace_in(source, old, new)
            self.assert_fails(3, [f"{source.name}:{line}: ", cause], "analyze", source)
            source.write_text(text)
        replace_in(family, 'default="400"', 'default="500"')
        self.assert_fails(3, ["Family.designspace:", "no default source"], "info", family)
        self.assert_fails(2, ["no master 'Blak'", "Black"], "info", THIRD, "--master=Blak")
        self.assert_fails(2, ["named masters"], "info", ROOT / "fonts/Specimen.ttf", "--master=Bold")

    def test_every_command_takes_a_source(self):
        for source in (SPECIMEN, THIRD, ROOT / "fonts/FaultsFamily/FaultsFamily.designspace"):
            self.run_command("proof", source, "-o", "a.pdf")
            self.run_command("proof", source, "--glyphs=*", "-o", "a.pdf")
            self.assertEqual(self.run_command("diff", source, source).stderr, "")
            self.assert_fails(0, ["masters other than the default"], "convert", source, "-o", "a.ttf")
        self.run_command("convert", SPECIMEN, "--instance=Medium", "-o", "Medium.otf")
        self.run_command("diff", SPECIMEN, "Medium.otf", "--instance=Medium", "--tolerance=1")
        self.assertEqual(TTFont(self.folder / "Medium.otf")["OS/2"].usWeightClass, 500)
        piped = self.run_command("info", "-", "--json", "-", stdin=THIRD.read_bytes()).stdout
        self.assertEqual(json.loads(piped)["fonts"][0]["family"], 'Third "test"')
