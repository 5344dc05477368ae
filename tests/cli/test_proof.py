"""`proof`, `diff` and `curve`, judged by qpdf and Poppler. Layout is tested in tests/proof."""
import json
import math
import shutil
import subprocess
from xml.etree import ElementTree

import specimens
from harness import CANTARELL, DEJAVU, GARAMOND, INTER_VARIABLE, LATIN_MODERN, LATIN_MODERN_TYPE1, CommandTest
from specimens import simple_glyph

BOX = [(0, 0), (0, 300), (300, 300), (300, 0)]


def walk(value):
    yield value
    for child in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from walk(child)


class PictureTest(CommandTest):
    def tool(self, *command):
        return subprocess.run(command, check=True, capture_output=True, cwd=self.folder).stdout

    def examine(self, name):
        """Checks the file and its links, and returns its bookmarks, link count and text."""
        self.tool("qpdf", "--check", name)
        document = json.loads(self.tool("qpdf", "--json", "--json-key=outlines", "--json-key=qpdf", name))
        targets = [node["/Dest"] for node in walk(document["qpdf"])
                   if isinstance(node, dict) and node.get("/Subtype") == "/Link"]
        names = {line.split()[-1].strip('"') for line in self.tool("pdfinfo", "-dests", name).decode().splitlines()}
        self.assertLessEqual({target.removeprefix("u:") for target in targets}, names)
        bookmarks = [node for node in walk(document["outlines"]) if isinstance(node, dict) and "title" in node]
        self.assertTrue(all(bookmark["destpageposfrom1"] for bookmark in bookmarks))
        return [b["title"] for b in bookmarks], len(targets), self.tool("pdftotext", name, "-").decode()


class ProofTest(PictureTest):
    def test_a_whole_font(self):
        self.run_command("proof", CANTARELL, "-o", "p.pdf", "--paper", "letter")
        bookmarks, links, text = self.examine("p.pdf")
        findings = self.json_of("check", CANTARELL)["fonts"][0]["findings"]
        faulty = {f["glyph"] for f in findings if f["severity"] != "info"}
        self.assertEqual(bookmarks[:4], ["Cover", "Findings", "Contact sheet", "Glyphs"])
        self.assertEqual(set(bookmarks[4:]), faulty)
        self.assertGreater(links, 2 * len(faulty))
        self.assertIn(self.tool("sha256sum", CANTARELL).split()[0].decode(), text)
        self.assertRegex(self.tool("pdfinfo", "p.pdf").decode(), "(?s)Title: +Cantarell Regular.*792 x 612")

    def test_text_gives_its_line_and_each_glyph(self):
        self.run_command("proof", GARAMOND.name, "--text", "Hamburg&", "-o", "p.pdf")
        bookmarks, _, text = self.examine("p.pdf")
        self.assertEqual(bookmarks, ["Text", "Glyphs", "ampersand", *"Habgmru"])
        self.assertIn("U+0026", text)

    def test_the_bytes_are_the_same_at_any_thread_count(self):
        for jobs in (1, 4):
            self.run_command("proof", INTER_VARIABLE, "--gids", "0-40", "--sections", "all", "-j", jobs,
                             "-o", f"{jobs}.pdf", env={"SOURCE_DATE_EPOCH": "86400"})
        self.assertEqual((self.folder / "1.pdf").read_bytes(), (self.folder / "4.pdf").read_bytes())
        self.assertIn("1970-01-02", self.tool("pdfinfo", "-isodates", "1.pdf").decode())

    def test_odd_names_do_no_harm(self):
        names = ["a)(b", "it's", 'q"\\', "[x]", "z#z"]
        path = specimens.truetype_font(self.folder / "f.ttf", {name: simple_glyph(BOX) for name in names})
        data = path.read_bytes().replace(b"z#z", b"z\xffz")
        path.write_bytes(data.replace("Spec".encode("utf-16-be"), b"\0)\0(\0\\\xd8\0"))
        self.run_command("proof", path, "--all-glyphs", "-o", "p.pdf")
        bookmarks, _, text = self.examine("p.pdf")
        self.assertEqual([title.rstrip("\u200b") for title in bookmarks[5:]], [*names[:4], "z\ufffdz"])
        self.assertIn("a)(b", text)

    def test_single_pages_themes_and_layers(self):
        def pixels(*options):
            self.run_command("proof", DEJAVU, "--glyphs", "g", "-o", "p.pdf", *options)
            data = self.tool("pdftoppm", "-r", "50", "-l", "1", "p.pdf").split(b"\n", 3)[3]
            return sum(blue > red + 30 for red, blue in zip(data[::3], data[2::3]))
        self.assertEqual(pixels("--theme", "mono"), 0)
        self.assertGreater(pixels(), pixels("--hide", "comb") + 500)
        self.run_command("proof", "--path", "M0 0Q50 90 100 0Z", "--comb", "linear", "-o", "p.SVG")
        self.assertTrue(ElementTree.parse(self.folder / "p.SVG").getroot().tag.endswith("svg"))
        self.run_command("proof", DEJAVU, "--text", "ab", "--page", "2", "--dpi", "72", "-o", "p.png")
        self.assertEqual((self.folder / "p.png").read_bytes()[16:24], (842).to_bytes(4) + (595).to_bytes(4))
        self.assert_fails(2, ["no page 99"], "proof", DEJAVU, "--glyphs", "a", "--page", "99", "-o", "q.png")
        self.assert_fails(2, ["No Such Face"], "proof", DEJAVU, "--label-font", "No Such Face", "-o", "q.pdf")
        self.assert_fails(3, ["No space left"], "proof", DEJAVU, "--glyphs", "a", "-O", "pdf", "-o", "/dev/full")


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
        self.assertEqual(self.examine("d.pdf")[:2], (["Changes", "Glyphs", "c", "b", ".notdef", "a"], 4))

    def test_glyphs_match_by_code_point_where_names_differ(self):
        static = INTER_VARIABLE.parents[2] / "opentype/inter/Inter-Black.otf"
        # Letters such as m have overlaps in the variable Inter 4, and none in the static one.
        result = self.json_of("diff", INTER_VARIABLE, static, "--instance", "Black", "--text", "Hobargs")
        self.assertEqual(result["unchanged"], 7)
        result = self.json_of("diff", INTER_VARIABLE, DEJAVU, "--unicodes", "B5", status=1)
        self.assertEqual([(c["glyph"], c["glyph_after"]) for c in result["changed"]], [("uni00B5", "mu")])


class CurveTest(PictureTest):
    def test_a_rational_curve(self):
        result = self.json_of("curve", "--points", "0,0 4,3 0,5", "--weights", "1 2 4", "--at", "0", "--split", "0.5",
                              "--elevate", "1")
        self.assertEqual(result["at"]["derivatives"][:2], [[16, 12], [-96, -32]])
        self.assertAlmostEqual(result["at"]["curvature"], 0.08)
        self.assertEqual(result["split"][0]["weights"], [1, 1.5, 2.25])
        self.assertEqual(len(result["elevated"]["points"]), 4)
        circle = self.json_of("curve", "--points", "0,0 4,0 2,4 -2,4 -4,0 0,0", "--weights", "1 1/5 1/5 1/5 1/5 1")
        self.assertAlmostEqual(circle["length"], 2 * math.pi, places=13)

    def test_intervals_space_and_text(self):
        result = self.json_of("curve", "--points", "2,1 4,5 8,6 9,2", "--interval", "0,0.5", "--at", "0.5")
        self.assertEqual(result["at"]["derivatives"], [[6, -24], [-72, -120], [-240, -96]])
        self.assertAlmostEqual(self.json_of("curve", "--points", "0,0,0 1,2,2")["length"], 3)
        text = self.run_command("curve", "--points", "-9,0 -8,1 -8,2.5 -4,2.5").stdout
        self.assertIn("x = -9 + 3t - 3t^2 + 5t^3", text)
        at = self.json_of("curve", "--points", "0,0 0,0 1,0 1,1", "--at", "0")["at"]
        self.assertEqual((at["curvature"], at["curvature_kind"]), (None, "unbounded"))

    def test_curves_in_a_row_and_their_figure(self):
        join, = self.json_of("curve", "--points", "0,3 1,5 2,1 3,3", "--points", "3,3 4,5 5,1 6,3",
                             "--show", "all", "-o", "f.pdf")["joins"]
        self.assertEqual((join["geometric"], join["parametric"]), ("G1", "C1"))
        for word in ("G1 C1", "Hodograph", "Basis functions"):
            self.assertIn(word, self.examine("f.pdf")[2])

    def test_mistakes_are_explained(self):
        for words, *arguments in (
                (["'4'", "no point"], "0,0 4"), (["'x'", "no number"], "0,0 x,1"),
                (["3 coordinates"], "0,0 1,1,1"),
                (["need 2 weights, not 3"], "0,0 1,1", "--weights", "1 2 3"),
                (["interval is empty"], "0,0 1,1", "--interval", "2,2"),
                (["pole at t = 0.5"], "0,0 1,1 2,0", "--weights", "1 -1 1"),
                (["pole"], "0,0 1,1", "--weights", "1 2", "--at", "-1")):
            self.assert_fails(2, words, "curve", "--points", *arguments)
