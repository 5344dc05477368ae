"""Glyph pages, the painter, and `curve`. Layout is tested in tests/proof, and the review in test_review."""
import json
import math
from xml.etree import ElementTree

import numpy
from fontTools.ttLib import TTFont
from PIL import Image

import specimens
from harness import AMIRI, DEJAVU, GARAMOND, INTER_VARIABLE, NOTO_SANS_CJK
from pictures import BOX, PictureTest, walk
from specimens import simple_glyph


class ProofTest(PictureTest):
    def test_glyph_pages_follow_the_text_and_leave_out_the_space(self):
        self.run_command("proof", GARAMOND.name, "--text", "Ham bura&", "-o", "p.pdf")
        bookmarks, _, text = self.examine("p.pdf")
        self.assertEqual(bookmarks, ["Text", "Glyphs", *"Hambur", "ampersand"])
        self.assertIn("U+0026", text)
        self.assertEqual(len(self.pages("p.pdf")), 8)
        self.run_command("proof", AMIRI, "--text", "\u062f\u0627\u0631", "-o", "p.pdf")
        names = TTFont(AMIRI).getBestCmap()
        self.assertEqual(self.examine("p.pdf")[0][2:], [names[0x62F], names[0x627], names[0x631]])

    def test_further_pages_come_on_request(self):
        def pages(*options):
            self.run_command("proof", NOTO_SANS_CJK, "--unicodes", "9F98", "-o", "p.pdf", *options)
            return self.pages("p.pdf")
        only, = pages()
        self.assertIn("--sections details", only)
        self.assertIn("enlarged", pages("--sections", "details")[1])
        self.assertIn("r in r out", pages("--sections", "glyphs,joins")[1])

    def test_a_flat_graph_and_an_inset_that_does_not_enlarge_are_left_out(self):
        def page(path):
            self.run_command("proof", "--path", path, "-o", "p.pdf")
            return self.pages("p.pdf")[0]
        self.assertNotIn("Curvature along", page("M0 0H500V700H0Z"))
        # A radius of 10 in a large glyph, and in one that its page already shows large.
        self.assertRegex(page("M0 0H500V690C500 695.5 495.5 700 490 700H0Z"), r"Curvature along.* r 9\.9 at")
        self.assertNotRegex(page("M0 0H260V20C260 22.8 257.8 25 255 25H0Z"), r" r [0-9.]+ at")

    def test_a_glyph_without_a_name_is_shown_by_its_character(self):
        font = TTFont(specimens.truetype_font(self.folder / "f.ttf", {"a": simple_glyph(BOX, [(900, 900)])}))
        font["post"].formatType = 3
        font.save(self.folder / "f.ttf")
        self.run_command("proof", "f.ttf", "--unicodes", "61", "-o", "p.pdf")
        self.assertEqual(self.examine("p.pdf")[0], ["Glyphs", "a"])
        self.assertRegex(self.run_command("check", "f.ttf", "--show", "info", "--fail-on=never").stdout, r"\na  U.0061")
        self.assertRegex(self.run_command("analyze", "f.ttf", "--gids", "1").stdout, r" 1 +a +U.0061")

    def test_a_coloured_comb_darkens_as_the_radius_shrinks(self):
        def darkness(radius):
            handle = 0.5523 * radius
            arc = f"M0 0H900V{700 - radius}c0 {handle} {handle - radius} {radius} {-radius} {radius}H0Z"
            self.run_command("proof", "--path", arc, "--comb-colour", "--layers", "comb", "-o", "p.pdf")
            panel = self.pixels("p.pdf", dpi=288)[300:1650, 1380:2450].reshape(-1, 3)
            coloured = panel[numpy.ptp(panel, axis=1) > 60]
            colours, counts = numpy.unique(coloured, axis=0, return_counts=True)
            return 255 - colours[counts.argmax()] @ (0.299, 0.587, 0.114)
        shades = [darkness(radius) for radius in (600, 150, 30)]
        self.assertGreater(min(numpy.diff(shades)), 20, shades)

    def test_a_pdf_shows_what_cairo_paints_directly(self):
        """Scale, stamps and fonts are all put together outside Cairo. A PNG is painted without any of that."""
        for name in ("p.pdf", "p.png"):
            self.run_command("proof", DEJAVU, "--glyphs", "ampersand", "--paper", "letter", "--dpi", "432", "-o", name)
        both = Image.fromarray(self.pixels("p.pdf", dpi=432).astype("uint8")), Image.open(self.folder / "p.png")
        ours, direct = (numpy.array(image.convert("L").reduce(12), dtype=int) for image in both)
        self.assertLess(numpy.abs(ours - direct).max(), 60)
        self.assertGreater((direct < 170).sum(), 500)

    def test_marks_and_the_key_are_drawn_once(self):
        self.run_command("proof", DEJAVU, "--gids", "36-95", "-o", "p.pdf")
        objects = json.loads(self.tool("qpdf", "--json", "--json-key=qpdf", "p.pdf"))
        forms = [node for node in walk(objects) if isinstance(node, dict) and node.get("/Subtype") == "/Form"]
        self.assertEqual(sum("/Font" in form["/Resources"] for form in forms), 1)
        self.assertLess(len(forms), 60)
        pages = self.pages("p.pdf")
        self.assertEqual(len(pages), 60)
        for number, page in enumerate(pages, 1):
            self.assertIn(f" {number} corner G1 G2 C1 kink", page)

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
        self.assertEqual(bookmarks[bookmarks.index("Glyphs") + 1:-1], [*names[:4], "z\ufffdz"])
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
