"""What users stored with a release opens whole. tests/stored holds files of each release, which are never rewritten."""
import json

from harness import ROOT, CommandTest

FIRST = ROOT / "tests/stored/1.0.0"


class StoredFileTest(CommandTest):
    def findings(self, *options, status=0):
        report = self.json_of("check", FIRST / "faults.ttf", *options, status=status)
        return {(finding["check"], finding["severity"]) for finding in report["fonts"][0]["findings"]}

    def test_outline_json(self):
        self.assertEqual(self.outlines_of(FIRST / "outlines.json"),
                         json.loads((FIRST / "outlines.json").read_text())["glyphs"])

    def test_known_findings(self):
        checks = ("-c", "kink,near-axis,spike", "--fail-on", "info")
        self.assertEqual({check for check, _ in self.findings(*checks, status=1)}, {"kink", "near-axis", "spike"})
        self.assertEqual(self.findings(*checks, "--known", FIRST / "known.json"), set())

    def test_configuration(self):
        found = self.findings("--config", FIRST / "configuration.toml", status=1)
        self.assertIn(("kink", "error"), found)
        self.assertFalse({"spike", "near-axis"} & {check for check, _ in found})
