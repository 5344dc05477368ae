"""The Python module in other people's builds: as filters in fontmake, and as a wheel."""
import os
import shutil
import subprocess
import sys

import ufoLib2
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont

import glyphcomb
import reference
import varying
from harness import CANTARELL, ROOT, CommandTest

FILTERS = ("--filter", "glyphcomb.filters::RemoveOverlapsFilter",
           "--filter", "glyphcomb.filters::CubicToQuadraticFilter")


class PythonBuilds(CommandTest):
    def shell(self, *command, env=None):
        done = subprocess.run(list(map(str, command)), cwd=self.folder, env=env, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def fontmake(self, name, *options):
        self.shell("fontmake", "-u", "in.ufo", "-o", "ttf", "--output-path", name, "--no-production-names", *options)
        self.shell("ots-sanitize", name)
        return TTFont(self.folder / name)

    def source_with_overlaps(self):
        self.run_command("convert", CANTARELL, "--unicodes", "20-7E,B4", "-o", "in.ufo")
        font = ufoLib2.Font.open(self.folder / "in.ufo")
        glyphcomb.Glyph.from_path("M0 0H100V100H0ZM50 50H150V150H50Z").draw(font.newGlyph("squares").getPen())
        for name, parts in (("apart", ("a", "acute")), ("crossed", ("o", "slash")), ("alias", ("squares", "gone"))):
            pen = font.newGlyph(name).getPen()
            for part in parts:
                pen.addComponent(part, (1, 0, 0, 1, 0, 0))
        glyphcomb.Glyph.from_path("M0 0V200H200V0Z").draw(font.newGlyph("clockwise").getPen())
        mixed = font.newGlyph("mixed").getPen()
        glyphcomb.Glyph.from_path("M0 -90H9V-80H0Z").draw(mixed)
        mixed.addComponent("o", (8, 0, 0, 8, 0, 0))
        font.save()
        return font

    def test_the_filters_in_fontmake(self):
        font = self.source_with_overlaps()
        theirs, ours = self.fontmake("theirs.ttf"), self.fontmake("ours.ttf", "--keep-overlaps", *FILTERS)
        self.assertEqual([ours["glyf"][name].isComposite() for name in ("apart", "alias", "crossed")],
                         [True, True, False])
        for name, expected in (("squares", 17500), ("clockwise", 40000)):
            area = AreaPen()
            ours.getGlyphSet()[name].draw(area)
            self.assertEqual(area.value, -expected)  # Clockwise, as TrueType has it.
        self.assertLessEqual(
            varying.distance(reference.drawn(font, "mixed"), reference.truetype_contours(ours, "mixed")), 1.01)
        source = TTFont(CANTARELL).getGlyphSet()
        for name in "agsS":
            self.assertLessEqual(
                varying.distance(reference.drawn(source, name), reference.truetype_contours(ours, name)), 1.01)

        def points(font):
            return sum(len(font["glyf"][name].coordinates) for name in "abcdefghijklmnopqrstuvwxyz")
        self.assertLess(points(ours), 0.95 * points(theirs))

    def test_the_filters_in_the_lib_of_a_ufo(self):
        font = self.source_with_overlaps()
        expected = self.fontmake("options.ttf", "--keep-overlaps", *FILTERS)
        font.lib["com.github.googlei18n.ufo2ft.filters"] = [
            {"namespace": "glyphcomb.filters", "name": name, "pre": True}
            for name in ("removeOverlaps", "cubicToQuadratic")]
        font.save()
        self.assertEqual(self.fontmake("lib.ttf", "--keep-overlaps").reader["glyf"], expected.reader["glyf"])

    def test_the_wheel_brings_the_module_and_the_command(self):
        """GLYPHCOMB_BUILD lets it be made of this build."""
        plain = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        plain["PYTHONDONTWRITEBYTECODE"] = "1"
        offline = ("--no-index", "--no-cache-dir", "--disable-pip-version-check")
        self.shell(sys.executable, "-m", "pip", "wheel", *offline, "--no-build-isolation", ROOT, env=plain)
        wheel, = self.folder.glob("glyphcomb-*-cp3*-linux_*.whl")
        self.shell(sys.executable, "-m", "venv", "--without-pip", "venv")
        self.shell(sys.executable, "-m", "pip", "--python", "venv/bin/python", "install", *offline, wheel, env=plain)
        shutil.copy(CANTARELL, self.folder / "in.otf")
        script = "import glyphcomb; glyphcomb.convert('in.otf', 'module.ttf'); print(glyphcomb.__file__)"
        self.assertIn(str(self.folder / "venv"), self.shell("venv/bin/python", "-c", script, env=plain))
        self.shell("venv/bin/glyphcomb", "convert", "in.otf", "-o", "command.ttf")
        self.assertEqual(*((self.folder / name).read_bytes() for name in ("module.ttf", "command.ttf")))
        self.assertTrue([*self.folder.glob("venv/lib/*/site-packages/glyphcomb/py.typed")])
