"""Runs the shell examples of the README and the docs, and those of --help."""
import os
import re
import shutil
import subprocess

from harness import CANTARELL, COMMAND, INTER_VARIABLE, ROOT, CommandTest

# These set the project up, or take minutes. The other tests and the benchmarks stand for them.
NOT_RUN = re.compile(r"tools/(test|bench|fuzz|lint|python)|venv|^fontmake.*glyphcomb|cmake|cpack|sudo|c\+\+")


class ManualTest(CommandTest):
    def run_lines(self, lines):
        """In a folder that has what the examples name."""
        for folder in ("tools", "icons", "library"):
            (self.folder / folder).mkdir()
        for name in ("tools/run", "tools/glyphcomb"):
            (self.folder / name).symlink_to(COMMAND)
        shutil.copytree(ROOT / "fonts", self.folder / "fonts")
        for name in ("Font.ufo", "Light.ufo", "Bold.ufo", "Specimen.ufo", "Specimen-Bold.ufo"):
            shutil.copytree(ROOT / "fonts/Specimen.ufo", self.folder / name)
        for suffix in ("designspace", "glyphs"):
            shutil.copy(ROOT / f"fonts/Specimen.{suffix}", self.folder / f"Family.{suffix}")
        for source, names in ((CANTARELL, ["Font.otf", "Old.otf", "Font-Bold.otf", "Font.ttf", "New.ttf"]),
                              (INTER_VARIABLE, ["Font.var.ttf"])):
            for name in names:
                self.run_command("convert", source, "--unicodes", "20-7E", "-o", name)
        shutil.copy(self.folder / "Font.otf", self.folder / "library")
        self.run_command("convert", "Font.otf", "--glyphs", "a,b", "-O", "svg", "-o", "icons/")
        self.assertGreater(len(lines), 10)
        for line in lines:
            done = subprocess.run(["bash", "-o", "pipefail", "-c", line], cwd=self.folder, capture_output=True,
                                  env={**os.environ, "PATH": f"{self.folder}/tools:{os.environ['PATH']}",
                                       "PARALLEL_HOME": str(self.folder / "parallel")}, text=True)
            self.assertIn(done.returncode, (0, 1) if re.search("check|fix|diff", line) else (0,), line + done.stderr)
            self.assertNotIn("error:", done.stderr, line)

    def test_the_examples_of_the_docs(self):
        text = "".join(path.read_text() for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))])
        lines = [line for block in re.findall(r"```sh\n(.*?)```", text, re.S) for line in block.splitlines()]
        lines += re.findall(r"\| `(glyphcomb [^`]*)`", text)
        self.run_lines([line for line in lines if not NOT_RUN.search(line)])

    def test_the_examples_of_the_help(self):
        helps = [self.run_command(command, "--help").stdout.partition("Examples:")[2]
                 for command in ("info", "analyze", "check", "fix", "proof", "convert", "diff", "curve")]
        self.run_lines([line for text in helps for line in text.splitlines() if line.strip()])

    def test_the_limits_are_those_of_the_header(self):
        page = (ROOT / "docs/limits.md").read_text()
        header = (ROOT / "lib/glyphcomb/core/limits.hpp").read_text()
        limits = re.findall(r"constexpr \S+ (\w+) = ([\d'e-]+)( \* mebibyte)?;", header)
        self.assertEqual(len(limits) + 1, header.count("constexpr"))
        for name, value, unit in limits:
            figure = value.replace("'", ",") + (" MiB" if unit else "")
            self.assertRegex(page, rf"\| `{name}` \| {figure} \|")
