"""`check` in and between the masters of a source, with files and lines."""
import json
import shutil
from pathlib import Path
from urllib.parse import unquote

import masters
from harness import ROOT, CommandTest
from masters import THIRD, edit_ufo, replace_in


def lean(ufo):
    ufo["I"][0][2].x += 2


class MasterCheckTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.source = masters.write_family(self.folder / "my sources")

    def findings(self, *arguments):
        fonts = self.json_of("check", *arguments, "--fail-on=never")["fonts"]
        return [finding for font in fonts for finding in font["findings"] if finding["severity"] != "info"]

    def line_of(self, finding):
        return (self.folder / finding["source_file"]).read_text().splitlines()[finding["line"] - 1]

    def edit(self, master, change):
        edit_ufo(self.source.with_name(master + ".ufo"), change)

    def test_a_fault_has_its_master_file_and_line(self):
        self.assertEqual(self.findings(self.source, "-c", "near-axis,incompatible-*,missing-glyph,code-*"), [])
        self.edit("Black", lean)
        finding, = self.findings(self.source, "-c", "near-axis")
        self.assertEqual((finding["glyph"], finding["master"], finding["also_in"]), ("I", "Black", ["Dbar"]))
        self.assertEqual(Path(finding["source_file"]), self.source.with_name("Black.ufo") / "glyphs/I_.glif")
        self.assertIn('<point x="180.0" y="0.0"', self.line_of(finding))  # Where the line that leans starts.
        self.assertEqual(self.findings(self.source, "--master=Black", "-c", "near-axis"), [finding])

    def test_lines_in_glyphs_files_and_svgs(self):
        shutil.copy(THIRD, self.folder)
        replace_in(self.folder / THIRD.name, "(20,700,l,", "(22,700,l,")
        (self.folder / "a.svg").write_text('<svg viewBox="0 0 1000 1000">\n<rect width="90" height="90"/>\n'
                                           '<path d="M200 0H400L402 700H200Z"/>\n</svg>')
        finding, drawn = self.findings(THIRD.name, "a.svg", "-c", "near-axis")
        self.assertEqual((finding["glyph"], finding["master"]), ("l", "Thin"))
        self.assertEqual(self.line_of(finding), "(20,0,l),")
        self.assertEqual((drawn["source_file"], drawn["line"]), ("a.svg", 3))

    def test_the_odd_master_is_named_and_stops_nothing_else(self):
        def spoil(ufo):
            del ufo["D"][0][5:7]
            ufo["D"][0][5].type = "line"
            ufo["Dbar"].components.reverse()
        self.edit("Regular", spoil)
        self.edit("Thin", lean)
        found = {finding["check"]: finding for finding in self.findings(self.source, "-c", "near-axis,incompatible-*")}
        self.assertEqual({check: finding["master"] for check, finding in found.items()},
                         {"incompatible-contours": "Regular", "incompatible-components": "Regular",
                          "near-axis": "Thin"})
        self.assertIn("Segment 2 of contour 0 is a line in Regular, but a curve in Thin",
                      found["incompatible-contours"]["message"])
        self.assertIn('type="line"', self.line_of(found["incompatible-contours"]))
        self.assertIn('<component base="D"', self.line_of(found["incompatible-components"]))
        self.run_command("check", self.source, status=1)
        done = self.run_command("convert", self.source, "--variations=wght=500", "-O", "json", "-o", "-", status=3)
        self.assertEqual([glyph["name"] for glyph in json.loads(done.stdout)["glyphs"]], ["D.bold", "I"])

    def test_a_component_whose_scale_varies(self):
        finding, = [f for f in self.json_of("check", THIRD, "-c", "transformed-component")["fonts"][0]["findings"]
                    if f["tidy"]]
        self.assertEqual((finding["glyph"], finding["master"]), ("n", "Black"))
        self.assertIn("scale = (1,0.75)", self.line_of(finding))

    def test_glyph_sets_anchors_and_code_points(self):
        def spoil(ufo):
            del ufo["D.bold"]
            masters.add_glyph(ufo, "extra")
            ufo["D"].anchors[0].name = "topp"
            ufo["I"].unicode = ord("l")
        self.edit("Thin", spoil)
        found = self.findings(self.source, "-c", "incompatible-*,missing-glyph,code-*")
        self.assertEqual(sorted((f["check"], f["glyph"], f["master"]) for f in found), [
            ("code-point-mismatch", "I", "Thin"), *[("incompatible-anchors", "D", "Thin")] * 2,
            ("missing-glyph", "D.bold", "Thin"),
            *[("missing-glyph", "extra", master) for master in ("Black", "Narrow", "Narrow Black", "Regular")]])

    def test_faults_between_masters(self):
        def turn(ufo):
            ufo["I"][0].points = ufo["I"][0].points[1:] + ufo["I"][0].points[:1]
        self.edit("Black", turn)
        finding, = self.findings(self.source, "--glyphs=I", "-c", "interpolation-start-point")
        self.assertEqual(finding["master"], "Black")
        self.assertIn("Black.ufo", finding["source_file"])

    def test_a_folder_reports_each_fault_once_and_known_findings_stay_known(self):
        for master in ("Regular", "Thin", "Narrow"):
            self.edit(master, lean)
        shutil.copy(self.source, self.source.with_name("Other.designspace"))
        found = self.findings(".", "-c", "near-axis")
        self.assertEqual(sorted(finding["master"] for finding in found), ["Narrow", "Regular", "Thin"])
        self.assertEqual(len({finding["id"] for finding in found}), 3)
        self.assertEqual(len(self.json_of("check", ".", "--fail-on=never")["fonts"]), 2)
        self.run_command("check", *self.source.parent.glob("*.ufo"), "--write-known", "known.json")
        self.assertEqual(self.findings(".", "--known", "known.json", "-x", "interpolation-*"), [])

    def test_sarif(self):
        self.edit("Black", lean)
        inputs = (self.source, ROOT / "fonts/FaultsVariable.ttf")
        found = self.findings(*inputs, "--sarif", "a.sarif")
        log = json.loads((self.folder / "a.sarif").read_text())
        run, = log["runs"]
        self.assertEqual((log["version"], len(run["results"])), ("2.1.0", len(found)))
        for result, finding in zip(run["results"], found):
            self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], finding["check"])
            self.assertEqual((result["ruleId"], result["level"]), (finding["check"], finding["severity"]))
            place = result["locations"][0]["physicalLocation"]
            self.assertEqual(place.get("region", {}).get("startLine"), finding.get("line"))
            if "line" in finding:
                self.assertTrue(place["artifactLocation"]["uri"].startswith("my%20sources/"))
                self.assertTrue((self.folder / unquote(place["artifactLocation"]["uri"])).samefile(
                    finding["source_file"]))
