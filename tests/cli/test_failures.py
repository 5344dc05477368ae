"""Bad input and failed output: a message with the file and the cause, the right status, and nothing lost."""
import random
import shutil

import specimens
from harness import CANTARELL, DEJAVU, EMOJI, FIRA_WEB, LATIN_MODERN_TYPE1, ROOT, CommandTest


class FailureTest(CommandTest):
    def test_files_that_hold_no_outlines(self):
        (self.folder / "empty.ttf").touch()
        (self.folder / "notes.otf").write_text("These are notes.")
        self.assert_fails(3, ["empty.ttf", "is empty"], "info", "empty.ttf")
        self.assert_fails(3, ["notes.otf", "not a font"], "info", "notes.otf")
        self.assert_fails(3, ["absent.otf", "No such file"], "info", "absent.otf")
        self.assert_fails(3, ["NotoColorEmoji", "no outlines"], "analyze", EMOJI)
        self.assert_fails(3, ["--path", "character 6"], "analyze", "--path", "M0 0Lx")

    def test_files_that_are_cut_short(self):
        for source in (DEJAVU, CANTARELL, LATIN_MODERN_TYPE1, FIRA_WEB / "woff/FiraCode-Bold.woff",
                       FIRA_WEB / "woff2/FiraCode-Bold.woff2"):
            data = source.read_bytes()
            for size in (20, len(data) // 2, len(data) * 9 // 10):
                (self.folder / "cut").write_bytes(data[:size])
                self.assert_fails(3, ["cut: ", "cut short"], "analyze", "cut")

    def test_damage_never_crashes(self):
        generator = random.Random(1)
        for source in (CANTARELL, DEJAVU.with_name("DejaVuSansMono.ttf"), LATIN_MODERN_TYPE1):
            for _ in range(8):
                data = bytearray(source.read_bytes())
                for _ in range(60):
                    data[generator.randrange(400, len(data))] = generator.randrange(256)
                (self.folder / "damaged").write_bytes(data)
                self.run_command("analyze", "damaged", "--summary", status=(0, 3))

    def test_one_bad_glyph_or_file_leaves_the_rest(self):
        specimens.cff_font(self.folder / "a.otf", {"a": "rmoveto endchar", "b": "0 hmoveto 5 5 hlineto endchar"})
        (self.folder / "b.ttf").write_text("broken")
        shutil.copy(CANTARELL, self.folder / "c.without-suffix")
        (self.folder / "readme.txt").write_text("true story")
        fonts = self.json_of("analyze", ".", status=3)["fonts"]
        self.assertEqual([font["file"] for font in fonts], ["./a.otf", "./c.without-suffix"])
        self.assertEqual([glyph["name"] for glyph in fonts[0]["glyphs"]], [".notdef", "b"])
        self.assert_fails(3, ["a.otf: glyph 'a'", "too few operands", "b.ttf"], "analyze", ".")

    def test_a_failure_leaves_what_was_there(self):
        (self.folder / "out.json").write_text("earlier")
        self.run_command("analyze", DEJAVU, "--glyphs", "nothing", "--json", "out.json", status=2)
        self.run_command("convert", "absent.ttf", "-o", "out.json", status=3)
        self.assertEqual([(p.name, p.read_text()) for p in self.folder.iterdir()], [("out.json", "earlier")])
        self.assert_fails(3, ["no/folder.json", "cannot be written"], "analyze", DEJAVU, "--json", "no/folder.json")
        self.assert_fails(3, ["No space left"], "analyze", DEJAVU, "--json", "/dev/full")

    def test_an_input_is_not_overwritten(self):
        shutil.copy(CANTARELL, self.folder / "font.otf")
        (self.folder / "link.json").symlink_to("font.otf")
        self.assert_fails(2, ["also an input"], "convert", "font.otf", "-o", "link.json")
        self.assert_fails(2, ["also an input"], "analyze", ".", "--csv", "font.otf")
        self.assertEqual((self.folder / "font.otf").read_bytes(), CANTARELL.read_bytes())

    def test_near_misses_say_what_to_do(self):
        for name, content, advice in (("a.glyphs", "{\n.appVersion = 1;}", "no fontMaster"), ("a.ufoz", "PK", "zip"),
                                      ("a.designspace", "<designspace/>", "source"), ("a.sfd", "SplineFont", "a UFO")):
            (self.folder / name).write_text(content)
            self.assert_fails(3, [name, advice], "info", name)
        self.assert_fails(2, ["folder of fonts"], "convert", CANTARELL.parent, "-o", "a.ttf")
        self.assert_fails(2, ["size"], "convert", CANTARELL, "--size", "12", "-o", "a.ttf")
        self.assert_fails(0, ["--em scales only SVG"], "info", CANTARELL, "--em", "2048")
        self.assert_fails(0, ["reading the installed"], "info", DEJAVU.name, "-q")

    def test_one_master_goes_into_a_folder_as_several_do(self):
        self.run_command("convert", ROOT / "fonts/Specimen.ufo", "-o", "masters/")
        self.assertTrue((self.folder / "masters/Specimen.ufo/metainfo.plist").exists())

    def test_a_later_output_that_fails_shows_in_the_totals(self):
        report = self.json_of("convert", ROOT / "fonts/Specimen.ttf", CANTARELL, "--glyphs", "o", "--tolerance", "0.01",
                              "-O", "ttf", "-o", "out/", status=1)
        missed = [{entry["glyph"] for entry in part["past_tolerance"]} & {"o"} for part in (report, *report["outputs"])]
        self.assertEqual(missed, [{"o"}, set(), {"o"}])

    def test_wrong_usage(self):
        self.assert_fails(2, ["give a command"])
        self.assert_fails(2, ["'analyse'", "'analyze'"], "analyse", DEJAVU)
        self.assert_fails(2, ["'--glyph'", "'--glyphs'"], "analyze", DEJAVU, "--glyph", "a")
        self.assert_fails(2, ["INPUT"], "analyze")
        self.assert_fails(2, ["--tolerance", "'fine'"], "convert", DEJAVU, "-o", "a.json", "--tolerance", "fine")
        self.assert_fails(2, ["standard output"], "analyze", DEJAVU, "--json", "-", "--csv", "-")
        self.assertIn("Examples:", self.run_command("analyze", "--help").stdout)
