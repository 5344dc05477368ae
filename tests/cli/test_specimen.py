"""The fonts in fonts/."""
import re
from pathlib import Path

from harness import CommandTest

ROOT = Path(__file__).resolve().parents[2]
FONTS = ROOT / "fonts"


class SpecimenTest(CommandTest):
    def test_the_binaries_are_built_from_the_source_and_are_clean(self):
        for name in ("Specimen.ttf", "Specimen.otf"):
            self.run_command("convert", FONTS / "Specimen.ufo", "-o", name)
            self.run_command("diff", FONTS / name, name)
            self.run_command("diff", FONTS / "Specimen.ufo", FONTS / name, "--tolerance", "1")
            self.run_command("check", FONTS / name, "--fail-on", "warning")

    def test_each_check_finds_the_fault_that_is_named_after_it(self):
        report = self.json_of("check", FONTS / "Faults.ufo", FONTS / "FaultsVariable.ttf", "--fail-on", "never")
        found = {finding["check"] for font in report["fonts"] for finding in font["findings"]
                 if finding["check"] == finding["glyph"]}
        self.assertEqual(found, set(re.findall(r"^\| `([a-z-]+)`<br>", (ROOT / "docs/checks.md").read_text(), re.M)))
