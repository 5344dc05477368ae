"""Runs the command for the tests, and names the Debian fonts that they use."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

COMMAND = os.environ["GLYPHCOMB"]
SANITISED = os.environ.get("GLYPHCOMB_SANITISED") == "1"
ROOT = Path(__file__).resolve().parents[2]
FONTS = Path("/usr/share/fonts")
AMIRI = FONTS / "opentype/fonts-hosny-amiri/Amiri-Regular.ttf"
CANTARELL = FONTS / "opentype/cantarell/Cantarell-Regular.otf"
DEJAVU = FONTS / "truetype/dejavu/DejaVuSans.ttf"
EMOJI = FONTS / "truetype/noto/NotoColorEmoji.ttf"
GARAMOND = FONTS / "opentype/ebgaramond/EBGaramond12-Regular.otf"
INTER = FONTS / "opentype/inter/Inter-Regular.otf"
INTER_VARIABLE = FONTS / "truetype/inter-vf/Inter.var.ttf"
NOTO_SANS_CJK = FONTS / "opentype/noto/NotoSansCJK-Regular.ttc"
NOTO_SERIF_CJK = FONTS / "opentype/noto/NotoSerifCJK-Regular.ttc"
LATIN_MODERN = Path("/usr/share/texmf/fonts/opentype/public/lm/lmroman10-regular.otf")
LATIN_MODERN_TYPE1 = Path("/usr/share/texmf/fonts/type1/public/lm/lmr10.pfb")
FIRA_WEB = Path("/usr/share/fonts-firacode")


def comma_locale(folder):
    """Compiles the German locale into `folder`, and returns the environment that chooses it."""
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    return {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8"}


class CommandTest(unittest.TestCase):
    """Each test has an empty working folder, `self.folder`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_command(self, *arguments, status=0, stdin=b"", env=None, prepare=None, launcher=()):
        done = subprocess.run([*launcher, COMMAND, *map(str, arguments)], input=stdin, capture_output=True,
                              cwd=self.folder, env={**os.environ, **(env or {})}, preexec_fn=prepare)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        self.assertIn(done.returncode, status if isinstance(status, tuple) else (status,), done.stderr)
        return done

    def json_of(self, *arguments, **options):
        return json.loads(self.run_command(*arguments, "--json", "-", **options).stdout)

    def glyphs_of(self, *arguments):
        return self.json_of("analyze", *arguments)["fonts"][0]["glyphs"]

    def outlines_of(self, *arguments):
        return json.loads(self.run_command("convert", *arguments, "-O", "json", "-o", "-").stdout)["glyphs"]

    def assert_fails(self, status, words, *arguments):
        message = self.run_command(*arguments, status=status).stderr
        for word in words:
            self.assertIn(word, message)
