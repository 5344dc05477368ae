"""The fonts in fonts/."""
import re

from harness import ROOT, CommandTest

FONTS = ROOT / "fonts"


class SpecimenTest(CommandTest):
    def test_the_binaries_are_built_from_the_source_and_are_clean(self):
        for name in ("Specimen.ttf", "Specimen.otf"):
            self.run_command("convert", FONTS / "Specimen.ufo", "-o", name)
            self.run_command("diff", FONTS / name, name)
            self.run_command("diff", FONTS / "Specimen.ufo", FONTS / name, "--tolerance", "1")
            self.run_command("check", FONTS / name, "--fail-on", "warning")

    def test_a_font_is_not_replaced_by_one_that_lacks_a_glyph(self):
        (self.folder / "font.otf").write_text("earlier")
        self.assert_fails(3, ["format-limit", "32,767", "left as it was"],
                          "convert", FONTS / "Faults.ufo", "-o", "font.otf")
        self.assertEqual((self.folder / "font.otf").read_text(), "earlier")

    def test_each_check_finds_the_fault_that_is_named_after_it(self):
        report = self.json_of("check", FONTS / "Faults.ufo", FONTS / "FaultsVariable.ttf", FONTS / "FaultsFamily",
                              "--fail-on", "never")
        found = {finding["check"] for font in report["fonts"] for finding in font["findings"]
                 if finding["check"] == finding["glyph"]}
        self.assertEqual(found, set(re.findall(r"^\| `([a-z-]+)`<br>", (ROOT / "docs/checks.md").read_text(), re.M)))
