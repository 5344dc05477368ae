"""The checks that hold a glyph against its peers. Each test makes one slip in a font that has none."""
import json

from fontTools.designspaceLib import DesignSpaceDocument
from ufoLib2.objects import Point

import alphabet
from alphabet import move, move_component
from harness import CommandTest


class PeerCheckTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.font = alphabet.draw()

    def glyph(self, character):
        return self.font[alphabet.name_of(character)]

    def warnings(self, *options, source="f.ufo"):
        self.font.save(self.folder / "f.ufo", overwrite=True)
        found = self.json_of("check", source, "--fail-on=never", *options)["fonts"][0]["findings"]
        return [finding for finding in found if finding["severity"] != "info"]

    def assert_only(self, check, character, size, *options, **source):
        found = self.warnings(*options, **source)
        self.assertEqual(len(found), 1, found)
        finding, = found
        self.assertEqual((finding["check"], finding["glyph"], finding["severity"]),
                         (check, alphabet.name_of(character), "warning"))
        self.assertAlmostEqual(finding["size"], size, delta=0.01)
        return finding

    def test_the_font_is_faultless(self):
        self.assertEqual(self.warnings(), [])

    def test_a_letter_off_the_baseline_is_one_finding(self):
        move(self.glyph("K"), dy=20)
        self.assertIn("sits 20 units too high", self.assert_only("uneven-height", "K", 20)["message"])

    def test_one_top_and_one_overshoot(self):
        move(self.glyph("H"), dy=-7, which=lambda point: point.y > 600 and point.x > 300)
        self.assertEqual(self.assert_only("uneven-height", "H", 7)["expected"], alphabet.CAP_HEIGHT)
        self.font = alphabet.draw()
        move(self.glyph("c"), dy=-8, which=lambda point: point.y < 100)
        self.assertEqual(self.assert_only("uneven-height", "c", 8)["expected"], -alphabet.OVERSHOOT)

    def test_a_thick_stem_names_its_peers_whatever_is_selected(self):
        move(self.glyph("H"), dx=18, which=lambda point: point.x > 500)
        finding = self.assert_only("uneven-stem", "H", 18, "--glyphs", "H")
        self.assertIn("The stem is 108 wide; B, D, E, F, I, K and 5 more have 90.", finding["message"])
        self.assertEqual((finding["expected"], self.warnings("--glyphs", "B")), (90, []))

    def test_a_leaning_stem_but_not_a_taper(self):
        stem = self.glyph("P")[0]
        stem[3].x -= 9
        self.assert_only("leaning-stem", "P", 9, "-x", "uneven-stem")
        stem[2].x += 9
        self.assertEqual(self.warnings("-x", "uneven-stem"), [])

    def test_marks_whether_composed_or_not(self):
        for dx, dy, check, size in ((150, 0, "misplaced-mark", 150), (0, -12, "misplaced-mark", 12),
                                    (0, -90, "colliding-mark", 90)):
            for decomposed in (False, True):
                self.font = alphabet.draw()
                glyph = self.glyph("ö")
                move_component(glyph, 1, dx, dy)
                if decomposed:
                    self.font.layers.defaultLayer.insertGlyph(alphabet.decomposed(self.font, glyph), overwrite=True)
                self.assert_only(check, "ö", size)

    def test_a_missing_mark(self):
        del self.glyph("Ê").components[1]
        finding, = self.warnings()
        self.assertEqual((finding["check"], finding["glyph"]), ("missing-mark", "uni00CA"))

    def test_marks_that_one_anchor_misplaces_are_one_finding(self):
        for letter in "ÛŪÜ":
            move_component(self.glyph(letter), 1, dy=30)
        finding, = self.warnings()
        self.assertEqual({finding["glyph"], *finding["also_in"]}, {"uni00DB", "uni016A", "uni00DC"})

    def test_a_mark_of_any_script_that_runs_into_its_letter(self):
        alphabet.add_box(self.font.newGlyph("dot"), 0, 0, 80, 80)
        alphabet.add_box(self.font.newGlyph("bowl"), 50, 0, 550, 150)
        for index in range(12):
            glyph = alphabet.new_glyph(self.font, chr(0x679 + index))
            glyph.getPen().addComponent("bowl", (1, 0, 0, 1, 0, 0))
            glyph.getPen().addComponent("dot", (1, 0, 0, 1, 100 + index, 220 if index else 110))
        self.assertIn("with 50% of its own", self.assert_only("colliding-mark", "\u0679", 80 / 2**0.5)["message"])

    def test_a_base_that_has_moved(self):
        for index in (0, 1):
            move_component(self.glyph("ē"), index, dx=-15)
        self.assert_only("moved-base", "ē", 15)

    def test_an_advance_that_changed_only_in_the_plain_letter_is_one_finding(self):
        self.glyph("O").width += 14
        self.assertIn("14 units wider than that of Ô, Ö and Ō", self.assert_only("moved-base", "O", 14)["message"])

    def test_anchors(self):
        self.glyph("S").anchors[0].x -= 80
        self.assertEqual(self.assert_only("misplaced-anchor", "S", 80)["expected"], alphabet.ADVANCE / 2)
        self.glyph("S").anchors[0].move((80, 40))
        finding = self.assert_only("misplaced-anchor", "S", 40)
        self.assertIn("<anchor", (self.folder / finding["source_file"]).read_text().splitlines()[finding["line"] - 1])
        self.glyph("S").clearAnchors()
        self.assert_only("missing-anchor", "S", 0)

    def test_each_missing_anchor_has_a_finding_of_its_own(self):
        for glyph in self.font:
            for anchor in list(glyph.anchors):
                glyph.appendAnchor({"name": "top.alt", "x": anchor.x, "y": anchor.y})
        del self.glyph("H").anchors[1]
        first, = self.warnings()
        self.glyph("H").clearAnchors()
        found = {finding["message"].split("'")[1]: finding["id"] for finding in self.warnings()}
        self.assertEqual((set(found), found["top.alt"]), ({"top", "top.alt"}, first["id"]))

    def test_a_thick_and_a_thin_stem_are_two_findings_on_their_own_contours(self):
        move(self.glyph("H"), dx=30, which=lambda point: point.x > 500)
        move(self.glyph("H"), dx=25, which=lambda point: point.x < 100)
        found = {finding["contour"]: finding["message"].split()[-1] for finding in self.warnings()}
        self.assertEqual(found, {0: "thicker.", 1: "thinner."})

    def test_a_line_that_the_font_does_not_state_is_new_to_old_known_findings(self):
        (self.folder / "known.json").write_text('{"schema": 1, "known": []}')
        move(self.glyph("K"), dy=2, which=lambda point: point.y > 600)
        self.assertNotIn("advisory", self.assert_only("near-metric", "K", 2, "--known", "known.json"))
        self.font.info.capHeight = 650
        self.assertTrue(self.assert_only("near-metric", "K", 2, "--known", "known.json")["advisory"])

    def test_advances(self):
        self.glyph("4").width += 3
        self.assert_only("odd-advance", "4", 3)
        self.glyph("4").width -= 3
        alphabet.add_box(alphabet.new_glyph(self.font, "\u030a", 300), 0, 560, 100, 660)
        self.assert_only("odd-advance", "\u030a", 300)

    def test_ink_outside_the_advance_but_not_in_a_joining_script(self):
        alphabet.add_box(alphabet.new_glyph(self.font, "\u0643"), 500, 200, 1100, 280)
        alphabet.add_box(alphabet.new_glyph(self.font, "→"), 500, 200, 1100, 280)
        self.assert_only("outside-advance", "→", 500)

    def test_a_detached_ogonek(self):
        move(self.glyph("Ę"), dy=-55)
        self.assert_only("detached-part", "Ę", 25)

    def test_a_node_that_has_slipped_from_a_bowl(self):
        move(self.glyph("G"), dx=25, which=lambda point: point.type and point.x > 500)
        self.assert_only("lumpy-curve", "G", 25, "-x", "uneven-stem")

    def test_one_master_of_three(self):
        alphabet.write_family_with_an_odd_master(self.folder)
        self.assertEqual(self.assert_only("odd-master", "\u0915", 6, source="f.designspace")["location"], {"wght": 10})

    def test_a_ufo_with_few_glyphs_is_a_sparse_master_without_norms(self):
        document = DesignSpaceDocument()
        document.addAxisDescriptor(tag="wght", name="Weight", minimum=0, default=0, maximum=20)
        for weight in (0, 10, 20):
            master = alphabet.draw(weight)
            for name in [name for name in master.keys() if weight == 10 and name != "H"]:
                del master[name]
            master.save(self.folder / f"{weight}.ufo")
            document.addSourceDescriptor(path=str(self.folder / f"{weight}.ufo"), styleName=f"W{weight}",
                                         location={"Weight": weight})
        document.write(self.folder / "f.designspace")
        norms = self.json_of("analyze", "f.designspace", "--norms")["fonts"][0]["norms"]
        self.assertEqual([master["master"] for master in norms["masters"]], ["W0", "W20"])

    def test_the_real_cap_height_counts_and_not_the_stated_one(self):
        self.font.info.capHeight = 702
        self.assertEqual(self.warnings(), [])
        alphabet.add_box(alphabet.new_glyph(self.font, "Þ"), 70, 0, 160, 702)
        self.assertEqual(self.assert_only("near-metric", "Þ", 2)["expected"], alphabet.CAP_HEIGHT)

    def test_a_later_check_fails_no_run_until_the_known_findings_are_written_again(self):
        move(self.glyph("K"), dy=20)
        (self.folder / "known.json").write_text('{"schema": 1, "known": []}')
        self.assertTrue(self.assert_only("uneven-height", "K", 20, "--known", "known.json")["advisory"])
        strict = ("check", "f.ufo", "--known", "known.json", "--fail-on", "warning")
        self.assertIn("1 from checks that the known findings do not cover", self.run_command(*strict).stdout)
        self.run_command(*strict, "--write-known", "known.json")
        self.assertIn("uneven-height", json.loads((self.folder / "known.json").read_text())["checks"])
        move(self.glyph("R"), dy=-30)
        self.assert_only("uneven-height", "R", 30, "--known", "known.json")
        self.run_command(*strict, status=1)
        (self.folder / "known.json").write_text('{"schema": 1, "checks": [3], "known": []}')
        self.assert_fails(3, ["known.json", "'checks'"], *strict)

    def test_the_terminal_leads_with_what_to_do_first(self):
        for shift, letter in enumerate("BDFKLP", 10):
            move(self.glyph(letter), dy=2 * shift * (-1)**shift)
        move_component(self.glyph("ö"), 1, dx=150)
        self.glyph("2")[0].points.insert(1, Point(300, 0, "line"))
        self.warnings()
        text = self.run_command("check", "f.ufo").stdout
        self.assertRegex(text, r"Do these first\n  1\. uni00F6  ö  U\+00F6: The mark sits 150 units too far right")
        self.assertRegex(text, r"\nK  U\+004B\n  warning uneven-height ")
        self.assertIn("Only untidy: 1 collinear-nodes (", text)
        self.assertRegex(self.run_command("check", "f.ufo", "--show", "tidy").stdout,
                         r"\n2  U\+0032\n  tidy    collinear-nodes")
