"""A full disk, a closed pipe, a read-only folder, Ctrl-C, a locale, odd paths: nothing is lost or unexplained."""
import os
import resource
import shutil
import signal
import subprocess
import time

from harness import CANTARELL, COMMAND, DEJAVU, NOTO_SANS_CJK, ROOT, CommandTest, comma_locale

SPECIMEN = ROOT / "fonts/Specimen.ufo"
WRITERS = [("analyze", CANTARELL, "--json", "out.json"), ("check", DEJAVU, "--gids", "0-900", "--json", "out.json"),
           ("proof", CANTARELL, "--glyphs", "a,b", "-o", "out.pdf"), ("convert", CANTARELL, "-o", "out.ttf"),
           ("proof", CANTARELL, "--glyphs", "a", "-o", "out.png"), ("convert", CANTARELL, "-o", "out.ufo")]


class SurroundingsTest(CommandTest):
    def contents(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}

    def write_earlier_outputs(self):
        for suffix in ("json", "pdf", "png", "ttf"):
            (self.folder / f"out.{suffix}").write_text("earlier")
        shutil.copytree(SPECIMEN, self.folder / "out.ufo")
        return self.contents()

    def assert_all_fail(self, cause, **options):
        before = self.contents()
        for arguments in WRITERS:
            message = self.run_command(*arguments, "-q", status=3, **options).stderr
            self.assertRegex(message, f"{arguments[-1]}.*: cannot be written: {cause}")
            self.assertEqual(self.contents(), before)

    def test_the_disk_fills_up(self):
        self.write_earlier_outputs()
        self.assert_all_fail("File too large", prepare=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        for arguments in (["--help"], ["info", CANTARELL], ["proof", CANTARELL, "--glyphs", "a", "-o", "-"]):
            with open("/dev/full", "wb") as full:
                done = subprocess.run([COMMAND, *arguments], stdout=full, stderr=subprocess.PIPE, text=True)
            self.assertEqual(done.returncode, 3)
            self.assertIn("standard output: cannot be written: No space left", done.stderr)

    def test_the_pipe_closes(self):
        before = self.write_earlier_outputs()
        for arguments in (["analyze", DEJAVU], ["check", DEJAVU, "--json", "out.json"], ["--help"],
                          ["convert", CANTARELL, "-O", "ttf", "-o", "-"]):
            reader, writer = os.pipe()
            os.close(reader)
            done = subprocess.run([COMMAND, *arguments], stdout=writer, stderr=subprocess.PIPE, text=True,
                                  cwd=self.folder)
            os.close(writer)
            self.assertEqual(done.returncode, 3)
            self.assertEqual(done.stderr, "")
            self.assertEqual(self.contents(), before)

    def test_the_folder_or_the_file_is_read_only(self):
        as_user = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-all"] if os.geteuid() == 0 else []
        self.write_earlier_outputs()
        self.folder.chmod(0o555)
        self.assert_all_fail("Permission denied", launcher=as_user)
        self.folder.chmod(0o755)
        for path in self.folder.iterdir():
            path.chmod(0o555)
        self.assert_all_fail("Permission denied", launcher=as_user)

    def test_ctrl_c(self):
        before = self.write_earlier_outputs()
        for number, arguments in ((signal.SIGINT, ["convert", "-o", "out.ufo"]),
                                  (signal.SIGINT, ["proof", "-o", "out.pdf"]),
                                  (signal.SIGTERM, ["convert", "--effort", "best", "-o", "out.ttf"])):
            process = subprocess.Popen([COMMAND, *arguments, NOTO_SANS_CJK], stderr=subprocess.PIPE, text=True,
                                       cwd=self.folder, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
            while process.poll() is None and not [*self.folder.glob(".glyphcomb-*")]:
                time.sleep(0.01)
            time.sleep(0.2)
            process.send_signal(number)
            self.assertIn("interrupted", process.communicate()[1])
            self.assertEqual(process.returncode, -number)
            self.assertEqual(self.contents(), before)

    def test_a_decimal_comma_locale_changes_nothing(self):
        german = comma_locale(self.folder)
        for arguments in (["analyze", "--detail"], ["analyze", "--csv", "-"], ["check", "--json", "-"],
                          ["convert", "--curves", "lines", "--tolerance", "0.5", "-O", "eps", "-o", "-"],
                          ["proof", "-O", "svg", "-o", "-"]):
            plain, other = (self.run_command(*arguments, CANTARELL, "--glyphs", "g", env=env).stdout
                            for env in ({"LC_ALL": "C"}, german))
            self.assertEqual(plain, other)
        self.assert_fails(2, ["'0,5'", "0.5"], "convert", CANTARELL, "--tolerance", "0,5", "-o", "a.json")

    def test_spaces_and_any_bytes_in_paths(self):
        for name in ("a b", "Schrift größe 字体", "it's \"%s\" & <more>\n", os.fsdecode(b"latin-1 \xe9")):
            folder = self.folder / name
            folder.mkdir()
            source, ufo, font, pdf = (folder / (name + suffix) for suffix in (".otf", ".ufo", ".ttf", ".pdf"))
            shutil.copy(ROOT / "fonts/Specimen.otf", source)
            self.run_command("convert", source, "-o", ufo, env={"LC_ALL": "C"})
            self.run_command("convert", ufo, "-o", font)
            self.run_command("diff", source, font, "--tolerance", "1")
            self.run_command("proof", font, "-o", pdf, "--label-font", shutil.copy(DEJAVU, folder / f"{name}.label"))
            subprocess.run(["qpdf", "--check", pdf], check=True, capture_output=True)
            files = [entry["file"] for entry in self.json_of("check", font, ufo)["fonts"]]
            self.assertEqual(files, [os.fsencode(path).decode(errors="replace") for path in (font, ufo)])
