"""The review of a whole font: its length, what it counts, and what its pictures show."""
import re

import numpy

import alphabet
from alphabet import move, move_component
from harness import CANTARELL, DEJAVU, ROOT
from pictures import PictureTest

AT_FAULT, REMEDY = (0x8A, 0x2B, 0x00), (0x0A, 0x7B, 0xC2)


def number(text):
    return 0 if text == "none" else int(text.replace(",", ""))


class ReviewTest(PictureTest):
    def review(self, *arguments):
        self.run_command("proof", *arguments, "-o", "p.pdf")
        self.bookmarks, self.links, _ = self.examine("p.pdf")
        return self.pages("p.pdf")

    def test_a_whole_font(self):
        pages = self.review(CANTARELL, "--paper", "letter")
        findings = self.json_of("check", CANTARELL)["fonts"][0]["findings"]
        faulty = {finding["glyph"] for finding in findings if finding["severity"] != "info"}
        self.assertEqual(self.bookmarks[:3], ["Cover", "Findings", "Glyphs"])
        self.assertLessEqual(set(self.bookmarks[3:self.bookmarks.index("Norms")]), faulty)
        self.assertEqual(self.bookmarks[-5:], ["Norms", "Heights", "Stems", "Marks", "Legend"])
        self.assertGreater(self.links, len(faulty))
        self.assertIn("Do these first", pages[0])
        self.assertIn(self.tool("sha256sum", CANTARELL).split()[0].decode(), pages[-1])
        self.assertRegex(self.tool("pdfinfo", "p.pdf").decode(), "(?s)Title: +Cantarell Regular.*792 x 612")
        for title, heading in (("Errors and warnings", "Findings"), ("Norms", "Heights"), ("Legend", "Legend")):
            page = int(re.search(title + r".*? p\. (\d+)", pages[0].split("In this document")[1])[1])
            self.assertIn(heading, pages[page - 1][:60])

    def test_what_does_not_fit_is_counted_and_its_option_shows_it(self):
        (self.folder / "c.toml").write_text('[checks.short-segment]\nseverity = "warning"\n')
        options = DEJAVU, "--config", "c.toml", "-c", "short-segment"
        total = len(self.json_of("check", *options, "--fail-on=never")["fonts"][0]["findings"])
        self.assertGreater(total, 100)
        for limit in (1, 2, 5, 9):
            pages = self.review(*options, "--max-pages", limit)
            self.assertEqual(len(pages), limit)
            shown, of = re.search(r"(\S+) of (\S+) findings; all with --sections findings", pages[0]).groups()
            pictured = sum(page.count("The segment that") for page in pages if "by cause, the worst" in page)
            self.assertEqual((number(shown), number(of)), (pictured, total))
        pages = self.review(*options, "--sections", "findings")
        self.assertEqual(sum(page.count("The segment that") for page in pages), total)

    def test_a_limit_on_chosen_glyphs_warns(self):
        done = self.run_command("proof", DEJAVU, "--unicodes", "61-7A", "--max-pages", "4", "-o", "p.pdf")
        self.assertIn("4 of 26 glyphs", done.stderr)
        self.assertEqual(len(self.pages("p.pdf")), 4)
        self.assert_fails(2, ["--max-pages"], "proof", DEJAVU, "--max-pages", "0", "-o", "p.pdf")

    def card(self, *arguments):
        """The text of the page, and the pixels of its first picture."""
        page, = self.review(*arguments, "--sections", "findings")
        return page, self.pixels("p.pdf", dpi=288)[4 * 84:4 * 186, 4 * 28:4 * 217]

    def extent(self, pixels, colour):
        """In points, across and down."""
        rows, columns = numpy.nonzero(numpy.abs(pixels - colour).sum(axis=2) < 20)
        return numpy.ptp(columns) / 4, numpy.ptp(rows) / 4

    def test_a_lean_of_one_unit_is_seen(self):
        page, pixels = self.card("--path", "M0 0H90L91 700H0Z", "-c", "near-axis")
        self.assertIn("91, 700", page)
        self.assertRegex(page, r"90, 700|91, 0")  # Where the remedy puts one end.
        factor = int(re.search(r"widths ×(\d+)", page)[1])
        # The edge runs through the middle of the close-up, where no label stands.
        middle = pixels[4 * 35:4 * 67, 4 * 75:]
        across, down = self.extent(middle, AT_FAULT)
        self.assertAlmostEqual((across - 1) / down, factor / 700, delta=0.03)
        self.assertGreater(factor / 700, 0.07)
        self.assertLess(self.extent(middle, REMEDY)[0], 1.5)

    def test_peers_reference_and_remedy_of_a_height_a_stem_and_a_mark(self):
        for change, words in (
                (lambda font: move(font["K"], dy=20), [", 20", "fix --review"]),
                (lambda font: move(font["H"], dx=30, which=lambda point: 100 < point.x < 250), ["usual "]),
                (lambda font: move_component(font[alphabet.name_of("ä")], 1, dy=30), ["centre at", " 30 "])):
            font = alphabet.draw()
            change(font)
            font.save(self.folder / "f.ufo", overwrite=True)
            page, pixels = self.card("f.ufo")
            for word in words:
                self.assertIn(word, page)
            self.assertGreater(self.extent(pixels, (0xA9, 0xAF, 0xB6))[0], 40)  # The peers, in a row.
            self.assertGreater(max(self.extent(pixels, REMEDY)), 20)

    def test_the_norms_mark_an_outlier(self):
        font = alphabet.draw()
        for brown in (False, True):
            font.save(self.folder / "f.ufo", overwrite=True)
            pages = self.review("f.ufo", "--sections", "norms")
            self.assertIn(f"cap height {alphabet.CAP_HEIGHT}", pages[0])
            self.assertIn(f"capital stems {alphabet.CAPITAL_STEM}", " ".join(pages))
            self.assertIn("diaeresis", pages[-1])
            self.assertEqual((self.pixels("p.pdf") == AT_FAULT).all(axis=2).any(), brown)
            move(font["K"], dy=20)

    def test_a_fault_in_one_master_stands_between_the_others(self):
        alphabet.write_family_with_an_odd_master(self.folder)
        pages = self.review("f.designspace")
        self.assertRegex(pages[1], r"W0 W10 .*500, 606.* W20")
        family = self.bookmarks.index("Family")
        self.assertEqual(self.bookmarks[family + 1:family + 3], ["a", "S"])
        self.assertTrue(any(re.search("across the design space.* W0 W10 W20", page) for page in pages[3:]))

    def test_every_planted_fault_has_its_picture(self):
        findings = self.json_of("check", ROOT / "fonts/Faults.ufo", "--fail-on=never")["fonts"][0]["findings"]
        text = " ".join(self.review(ROOT / "fonts/Faults.ufo", "--sections", "findings", "--show", "tidy"))
        for finding in findings:
            if finding["severity"] != "info" or finding["tidy"]:
                self.assertIn(finding["message"], text)
