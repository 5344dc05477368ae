"""`diff`: distances with closed forms, masters, what is inherited, and git."""
import os
import shlex
import shutil
import subprocess

import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument

import alphabet
import specimens
from alphabet import move, move_component
from harness import COMMAND, DEJAVU, GARAMOND, INTER_VARIABLE, LATIN_MODERN, LATIN_MODERN_TYPE1, ROOT
from pictures import BOX, PictureTest
from specimens import simple_glyph


class DiffTest(PictureTest):
    def test_start_direction_and_curve_type_are_no_change(self):
        self.run_command("diff", "--path", "M0 0Q300 600 600 0Z", "--path", "M600 0C400 400 200 400 0 0H250Z",
                         "--tolerance", "0")
        self.run_command("diff", LATIN_MODERN, LATIN_MODERN_TYPE1, "--glyphs", "a,g,S")
        shutil.copy(GARAMOND, self.folder / "copy")
        self.assertEqual(self.json_of("diff", GARAMOND, "copy")["changed"], [])

    def test_a_counter_that_fills_in_is_mentioned(self):
        self.assert_fails(0, ["changes what it fills"], "diff", "--path", "M0 0H500V500H0ZM99 99V400H400V99Z",
                          "--path", "M0 0H500V500H0ZM99 99H400V400H99Z")

    def test_the_distance_has_two_sides(self):
        paths = ["--path", "M0 0H100V100H0Z"], ["--path", "M0 0H100V100H51L50 130L49 100H0Z"]
        for a, b in (paths, paths[::-1]):
            self.assertAlmostEqual(self.json_of("diff", *a, *b, status=1)["changed"][0]["distance"], 30, delta=0.01)

    def test_matching_across_ems_largest_change_first(self):
        def box(scale, grow=0):
            return simple_glyph([(scale * x, scale * y + (grow if y else 0)) for x, y in BOX])
        specimens.truetype_font(self.folder / "a.ttf", {"a": box(1), "b": box(1), "c": box(1), "gone": box(1)})
        specimens.truetype_font(self.folder / "b.ttf", {
            "new": box(2), "c": simple_glyph(), "b": box(2, 14), "a": box(2)}, em=2000)
        result = self.json_of("diff", "a.ttf", "b.ttf", "-o", "d.pdf", status=1)
        self.assertEqual((result["added"], result["removed"]), (["new"], ["gone"]))
        self.assertEqual([(c["glyph"], c["distance"], c["advance_after"]) for c in result["changed"]],
                         [("c", None, 300), ("b", 7, 300), (".notdef", 0, 300), ("a", 0, 300)])
        self.assertEqual(self.examine("d.pdf")[:2], (["Changes", "Largest changes", "c", "Smaller changes"], 4))

    def test_glyphs_match_by_code_point_where_names_differ(self):
        static = INTER_VARIABLE.parents[2] / "opentype/inter/Inter-Black.otf"
        # Letters such as m have overlaps in the variable Inter 4, and none in the static one.
        result = self.json_of("diff", INTER_VARIABLE, static, "--instance", "Black", "--text", "Hobargs")
        self.assertEqual(result["unchanged"], 7)
        result = self.json_of("diff", INTER_VARIABLE, DEJAVU, "--unicodes", "B5", status=1)
        self.assertEqual([(c["glyph"], c["glyph_after"]) for c in result["changed"]], [("uni00B5", "mu")])

    def test_an_edge_inside_an_overlap_is_not_seen(self):
        # The bar reaches 20 units into the stem, and then 60.
        paths = [word for left in (80, 40) for word in ("--path", f"M0 0H100V700H0ZM{left} 300H400V400H{left}Z")]
        change, = self.json_of("diff", *paths, status=1)["changed"]
        self.assertAlmostEqual(change["distance"], 40, delta=0.01)
        self.assertLess(change["visible_distance"], 0.01)
        self.assertEqual(self.json_of("diff", *paths, "--ink")["changed"], [])

    def test_with_ink_a_counter_that_fills_in_counts(self):
        change, = self.json_of("diff", "--path", "M0 0H500V500H0ZM99 99V400H400V99Z", "--ink",
                               "--path", "M0 0H500V500H0ZM99 99H400V400H99Z", status=1)["changed"]
        self.assertEqual(change["distance"], 0)
        self.assertAlmostEqual(change["visible_distance"], 100, delta=0.01)

    def test_the_text_is_ranked_by_what_is_seen_and_the_json_by_distance(self):
        def glyphs(reach, height):
            bar = [(reach, 100), (reach, 200), (500, 200), (500, 100)]
            taller = [(x, y and height) for x, y in BOX]
            return {"hidden": simple_glyph(BOX, bar), "seen": simple_glyph(taller)}
        specimens.truetype_font(self.folder / "a.ttf", glyphs(280, 300))
        specimens.truetype_font(self.folder / "b.ttf", glyphs(200, 305))
        self.assertRegex(self.run_command("diff", "a.ttf", "b.ttf", "-o", "d.pdf", status=1).stdout,
                         r"5\.00 +5\.00 +seen.*\n +0\.00 +80\.00 +hidden")
        self.assertIn("seen", self.pages("d.pdf")[1][:40])
        self.assertIn("80.00 hidden", self.pages("d.pdf")[2])
        self.assertEqual([c["glyph"] for c in self.json_of("diff", "a.ttf", "b.ttf", status=1)["changed"]],
                         ["hidden", "seen"])


class SourceDiffTest(PictureTest):
    def save(self, name, change=lambda font, weight: None):
        document = DesignSpaceDocument()
        document.addAxisDescriptor(tag="wght", name="Weight", minimum=0, default=0, maximum=20)
        for weight in (0, 20):
            font = alphabet.draw(weight)
            font["H"].appendAnchor({"name": "top", "x": 300, "y": 700})
            change(font, weight)
            font.save(self.folder / f"{name}{weight}.ufo", overwrite=True)
            document.addSourceDescriptor(path=str(self.folder / f"{name}{weight}.ufo"), styleName=f"W{weight}",
                                         location={"Weight": weight})
        document.write(self.folder / f"{name}.designspace")
        return f"{name}.designspace"

    def test_a_change_in_one_master_and_what_inherits_it(self):
        def change(font, weight):
            if weight == 20:
                move(font["a"], dy=7)
                move_component(font[alphabet.name_of("ä")], 1, dx=12)
        sources = self.save("a"), self.save("b", change)
        result = self.json_of("diff", *sources, "-o", "d.pdf", status=1)
        changes = {change["glyph"]: change for change in result["changed"]}
        heirs = {glyph.name for glyph in ufoLib2.Font.open(self.folder / "a0.ufo")
                 if "a" in [part.baseGlyph for part in glyph.components]} - {"uni00E4"}
        self.assertEqual(set(changes), heirs | {"a", "uni00E4"})
        self.assertEqual({name for name, own in changes.items() if own.get("inherited_from") == "a"}, heirs)
        self.assertAlmostEqual(changes["a"]["distance"], 7, delta=0.01)
        self.assertEqual([own["location"] for own in changes["a"]["masters"]], [{"wght": 20}])
        part, = result["moved"]
        self.assertEqual((part["glyph"], part["kind"], part["to"][0] - part["from"][0]), ("uni00E4", "component", 12))
        self.assertIn("W20", self.examine("d.pdf")[2])
        self.assertEqual(self.run_command("diff", *sources, status=1).stdout.count("Also in"), 1)
        self.run_command("diff", *sources, "--variations", "wght=0")

    def test_without_components_copies_of_a_change_are_grouped(self):
        self.save("a"), self.save("b", lambda font, weight: move(font["a"], dy=7))
        for name in "ab":
            self.run_command("convert", f"{name}0.ufo", "-o", f"{name}.otf")
        changed = self.json_of("diff", "a.otf", "b.otf", status=1)["changed"]
        self.assertGreater(sum(change.get("inherited_from") == "a" for change in changed), 2)

    def test_a_moved_anchor_is_reported_and_moves_no_outline(self):
        def change(font, weight):
            font["H"].anchors[0].x += 25
        sources = self.save("a"), self.save("b", change)
        self.assertRegex(self.run_command("diff", *sources).stdout,
                         r"H: anchor 'top' moved \(300, 700\) → \(325, 700\) in .*W0; .*W20")
        self.assertEqual(len(self.json_of("diff", *sources)["moved"]), 2)

    def test_variable_fonts_are_compared_at_their_masters(self):
        for name, step in (("a.ttf", 40), ("b.ttf", 49)):
            specimens.truetype_font(self.folder / name, {"a": simple_glyph(BOX)},
                                    bold={"a": simple_glyph([(x and x + step, y) for x, y in BOX])})
        change, = self.json_of("diff", "a.ttf", "b.ttf", status=1)["changed"]
        self.assertAlmostEqual(change["visible_distance"], 9, delta=0.01)

    def test_masters_match_by_name_and_a_changed_axis_is_mentioned(self):
        self.save("a")
        document = DesignSpaceDocument.fromfile(self.folder / "a.designspace")
        document.axes[0].default = document.axes[0].maximum = document.sources[1].location["Weight"] = 30
        document.write(self.folder / "b.designspace")
        self.assert_fails(0, ["places of masters differ"], "diff", "a.designspace", "b.designspace")

    def test_an_advance_of_another_master_is_not_lost(self):
        def change(font, weight):
            move(font["K"], dy=3 * (weight == 0))
            font["K"].width += 10 * weight
        self.assertRegex(self.run_command("diff", self.save("a"), self.save("b", change), status=1).stdout,
                         r"3\.00 +K .* 600 → 800")

    def git(self, *arguments):
        environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder), "GIT_CONFIG_NOSYSTEM": "1",
                       **{name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS")}}
        done = subprocess.run(["git", "-c", "user.name=test", "-c", "user.email=test@example.org", *arguments],
                              cwd=self.folder, env=environment, capture_output=True, text=True)
        self.assertLessEqual(done.returncode, 1, done.stderr)  # With --dir-diff it is that of the tool.
        return done.stdout + done.stderr

    def test_as_a_git_difftool(self):
        def change(font, weight):
            move(font["a"], dy=7 * (weight == 20))
            move_component(font[alphabet.name_of("ö")], 1, dx=12 * (weight == 0))
            alphabet.add_box(alphabet.new_glyph(font, "Z"), 0, 0, 100, 700)
        self.save("f")
        glyphs = self.folder / "Specimen.glyphs"
        shutil.copy(ROOT / "fonts/Specimen.glyphs", glyphs)
        self.git("init"), self.git("add", "."), self.git("commit", "-m", "first")
        self.save("f", change)
        glyphs.write_text(glyphs.read_text().replace("width = ", "width = 1", 1))
        self.git("add", ".")
        command = shlex.quote(COMMAND) + " diff"
        configured = "-c", f'difftool.own.cmd={command} --git "$MERGED" "$LOCAL" "$REMOTE"', "difftool", "-t", "own"
        for way in (("difftool", "-y", "-x", command), (*configured, "-y"), (*configured, "--dir-diff")):
            with self.subTest(way=way):
                text = self.git(*way, "HEAD")
                self.assertNotIn("error", text)
                self.assertRegex(text, r"7\.00 +7\.00 +a ")
                self.assertIn("uni00F6: component 'uni0308' moved (300,", text)
                self.assertIn("added: Z", text)
                self.assertRegex(text, r"(?s)Specimen.glyphs\).*?\n1 changed")
                self.assertIn("contents.plist differs, and holds no outlines", text)
        self.assertEqual(self.git("diff", "--name-only"), "")

    def test_git_compares_a_glyph_that_was_later_deleted_or_renamed(self):
        def commit(change):
            self.save("f", change)
            self.git("add", "-A"), self.git("commit", "-m", "next")
        self.git("init")
        commit(lambda font, weight: None)
        commit(lambda font, weight: move(font["K"], dy=7))
        commit(lambda font, weight: font.renameGlyph("K", "Kay"))
        tool = f'difftool.own.cmd={shlex.quote(COMMAND)} diff --git "$MERGED" "$LOCAL" "$REMOTE"'
        for how in ("-y", "--dir-diff"):
            # One file at a time, git may show the renaming as a deletion and an addition.
            for versions, words in ((("HEAD~2", "HEAD~1"), r"7\.00 +K "), (("HEAD~1", "HEAD"), "K → Kay|added: Kay")):
                text = self.git("-c", tool, "difftool", "-t", "own", how, *versions)
                self.assertNotIn("error", text)
                self.assertRegex(text, words)
        path = self.folder / "f.designspace"
        path.write_text(path.read_text().replace('default="0"', 'default="20"'))
        self.assertIn("places of masters differ", self.git("-c", tool, "difftool", "-t", "own", "-y"))
        self.assertIn("use --dir-diff",
                      self.git("difftool", "-y", "-x", f"{shlex.quote(COMMAND)} diff -o d.pdf", "HEAD~1"))
