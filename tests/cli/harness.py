"""Runs the command for the tests, and names the Debian fonts that they use."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

COMMAND = os.environ["GLYPHCOMB"]
SANITISED = os.environ.get("GLYPHCOMB_SANITISED") == "1"
FULL_SWEEP = bool(os.environ.get("GLYPHCOMB_FULL_SWEEP"))  # Asks for what takes minutes, in place of a sample.
ROOT = Path(__file__).resolve().parents[2]
FONTS = Path("/usr/share/fonts")
AMIRI = FONTS / "opentype/fonts-hosny-amiri/Amiri-Regular.ttf"
CANTARELL = FONTS / "opentype/cantarell/Cantarell-Regular.otf"
if not CANTARELL.exists():  # The build makes the static fonts where only the variable one is packaged.
    CANTARELL = Path(os.environ.get("GLYPHCOMB_BUILD", ROOT / "build"), "tests/cantarell", CANTARELL.name)
DEJAVU = FONTS / "truetype/dejavu/DejaVuSans.ttf"
EMOJI = FONTS / "truetype/noto/NotoColorEmoji.ttf"
GARAMOND = FONTS / "opentype/ebgaramond/EBGaramond12-Regular.otf"
INTER = FONTS / "opentype/inter/Inter-Regular.otf"
# Debian 12 has Inter 3, with the axes wght and slnt. Debian 13 has Inter 4, with opsz and wght, and other glyph names.
INTER_4 = (FONTS / "truetype/inter-vf/InterVariable.ttf").exists()
INTER_VARIABLE = FONTS / "truetype/inter-vf" / ("InterVariable.ttf" if INTER_4 else "Inter.var.ttf")
INTER_VARIABLE_ITALIC = INTER_VARIABLE.with_name(
    "InterVariable-Italic.ttf" if INTER_4 else "InterDisplay-italic.var.ttf")
NOTO_SANS_CJK = FONTS / "opentype/noto/NotoSansCJK-Regular.ttc"
NOTO_SERIF_CJK = FONTS / "opentype/noto/NotoSerifCJK-Regular.ttc"
LATIN_MODERN = Path("/usr/share/texmf/fonts/opentype/public/lm/lmroman10-regular.otf")
LATIN_MODERN_TYPE1 = Path("/usr/share/texmf/fonts/type1/public/lm/lmr10.pfb")
FIRA_WEB = Path("/usr/share/fonts-firacode")


def inter_location(weight, share=0):
    """A value for both axes of INTER_VARIABLE. The other one is `share` of the way from its default to its far end."""
    return {"wght": weight, **({"opsz": 14 + 18 * share} if INTER_4 else {"slnt": -10 * share})}


def variations(location):
    """The option that chooses a location."""
    return "--variations=" + ",".join(f"{tag}={value}" for tag, value in location.items())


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
