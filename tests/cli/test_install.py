"""What `cmake --install` and the .deb give, used from outside the checkout."""
import json
import math
import os
import re
import shlex
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path

from fontTools.ttLib import TTFont

from harness import CANTARELL, FULL_SWEEP, ROOT, CommandTest, comma_locale

BUILD = os.environ["GLYPHCOMB_BUILD"]
CONSUMER = ROOT / "tests/consumer"
PARABOLA = math.sqrt(5) / 2 + math.asinh(2) / 4


class InstallTest(CommandTest):
    def shell(self, *command, cwd=None, env=None):
        done = subprocess.run(list(map(str, command)), cwd=cwd or self.folder, env={**os.environ, **(env or {})},
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def install(self):
        """It is moved afterwards, so nothing can depend on the prefix that it was given."""
        self.shell("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "prefix")

    def build_consumer(self, name, *options, target="all"):
        self.shell("cmake", "-G", "Ninja", "-S", CONSUMER, "-B", name, *options)
        self.shell("cmake", "--build", name, "--target", target)
        self.assertAlmostEqual(float(self.shell(f"{name}/curve_length")), PARABOLA, 5)
        return self.folder / name

    def three_jobs(self, program, name, env=None):
        """Returns what it printed and wrote."""
        folder = self.folder / name
        folder.mkdir()
        self.run_command("convert", ROOT / "fonts/Faults.ufo", "--glyphs", "c*,k*,fr*,n*", "-o", "in.ufo")
        printed = self.shell(program, self.folder / "in.ufo", cwd=folder, env=env)
        self.assertIn("kink", TTFont(folder / "font.otf").getGlyphOrder())
        self.shell("qpdf", "--check", folder / "proof.pdf")
        return printed, {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    def assert_does_all_jobs(self, command):
        shutil.copy(CANTARELL, self.folder / "in.otf")
        measures = json.loads(self.shell(command, "analyze", "in.otf", "--glyphs", "o", "--json", "-"))
        self.assertGreater(measures["fonts"][0]["glyphs"][0]["ink_area"], 0)
        self.shell(command, "proof", "in.otf", "--glyphs", "g", "-o", "g.pdf")
        self.assertIn("Curvature", self.shell("pdftotext", "g.pdf", "-"))
        self.shell(command, "convert", "in.otf", "-o", "out.ttf")
        self.shell("ots-sanitize", "out.ttf")

    def test_the_command_and_its_headers(self):
        prefix = self.install()
        self.assert_does_all_jobs(prefix / "bin/glyphcomb")
        headers = {str(path.relative_to(prefix / "include")): path.read_text() for path in prefix.rglob("*.hpp")}
        reached, waiting = set(), ["glyphcomb/glyphcomb.hpp"]
        while waiting:
            if (name := waiting.pop()) not in reached:
                reached.add(name)
                self.assertNotRegex(headers[name], r"#include <.*[./].*>", f"{name} needs a third party")
                waiting += re.findall(r'#include "(.*)"', headers[name])
        self.assertEqual(reached, set(headers))
        for path in [*prefix.rglob("*.cmake"), *prefix.rglob("*.pc")]:
            self.assertNotIn(str(ROOT) + "/", path.read_text())

    def test_the_command_and_the_module_use_only_what_is_installed(self):
        files = [path for folder in ("tools", "lib/python") for path in (ROOT / folder).rglob("*.[ch]pp")]
        self.assertGreater(len(files), 20)
        self.assertEqual([path for path in files if re.search(r"(?<!CLI::)detail(/|::)", path.read_text())], [])

    def test_no_two_types_have_one_name(self):
        """The linker would silently give both the same destructor, and only an unoptimised build would crash."""
        files = defaultdict(set)
        for path in (ROOT / "lib/glyphcomb").rglob("*.[ch]pp"):
            shared = re.sub(r"^namespace \{$.*?^\}  // namespace$", "", path.read_text(), flags=re.M | re.S)
            namespace = ""
            for opened, name in re.findall(r"^namespace (\S+) \{|^(?:struct|class|enum class) (\w+)(?: final)? [:{]",
                                           shared, re.M):
                namespace = opened or namespace
                if name:
                    files[namespace.removeprefix("glyphcomb::"), name].add(path.name)
        self.assertGreater(len(files), 200)
        self.assertEqual({name: found for name, found in files.items() if len(found) > 1}, {})

    def test_the_deb(self):
        self.shell("cpack", "--config", Path(BUILD, "CPackConfig.cmake"), "-B", self.folder)
        package, = self.folder.glob("glyphcomb_*.deb")
        for needed in ("libharfbuzz", "libcairo2", "fonts-dejavu-core"):
            self.assertIn(needed, self.shell("dpkg-deb", "--field", package, "Depends"))
        self.shell("dpkg-deb", "--extract", package, "root")
        self.assert_does_all_jobs(self.folder / "root/usr/bin/glyphcomb")
        for name in ("libglyphcomb_proof.a", "glyphcomb.hpp", "glyphcombConfig.cmake", "glyphcomb.pc", "glyphcomb.1",
                     "completions/glyphcomb", "copyright"):
            self.assertTrue([*(self.folder / "root").rglob(name)], name)

    def test_find_package_in_any_locale(self):
        prefix = self.install()
        program = self.build_consumer("all", f"-DCMAKE_PREFIX_PATH={prefix}") / "three_jobs"
        point, plain = self.three_jobs(program, "plain", {"LC_ALL": "C"})
        comma, german = self.three_jobs(program, "german", comma_locale(self.folder))
        self.assertEqual((point, comma), ("0.5\n", "0,5\n"))
        self.assertEqual([name for name in plain if plain[name] != german[name]], [])
        self.build_consumer("curves", f"-DCMAKE_PREFIX_PATH={prefix}", "-DCOMPONENTS=bezier",
                            "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON")

    def test_pkg_config(self):
        folder = next(self.install().rglob("glyphcomb.pc")).parent
        flags = self.shell("pkg-config", "--cflags", "--libs", "glyphcomb", env={"PKG_CONFIG_PATH": str(folder)})
        self.shell("c++", "-std=c++20", CONSUMER / "three_jobs.cpp", "-o", "program", *shlex.split(flags))
        self.three_jobs(self.folder / "program", "out")

    def test_fetch_content(self):
        repository = self.folder / "repository"
        shutil.copytree(ROOT, repository, ignore=shutil.ignore_patterns(".git", "build*"))
        for command in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Copy"]):
            self.shell("git", "-c", "user.name=test", "-c", "user.email=test@localhost", *command, cwd=repository)
        built = self.build_consumer("fetched", f"-DREPOSITORY=file://{repository}", "-DCMAKE_UNITY_BUILD=ON",
                                    "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0", target="all" if FULL_SWEEP else "curve_length")
        self.assertIn("libglyphcomb_proof.a", self.shell("ninja", "-C", built, "-t", "query", "three_jobs"))
        if FULL_SWEEP:  # It compiles every library once more.
            self.three_jobs(built / "three_jobs", "out")

    def test_the_man_page_has_every_option(self):
        page = self.install() / "share/man/man1/glyphcomb.1"
        self.shell("mandoc", "-Tlint", "-Werror", page)
        text = re.sub(".\b", "", self.shell("mandoc", "-Tascii", "-Owidth=200", page))
        for command in ("info", "analyze", "check", "fix", "proof", "convert", "diff", "curve"):
            for option in re.findall(r"--[a-z-]+", self.run_command(command, "--help").stdout):
                self.assertIn(option, text)

    def test_completion(self):
        share = self.install() / "share"
        for line, expected in (("co", ["convert"]), ("convert a.otf --cur", ["--curves"]),
                               ("convert --curves c", ["cubic"]), ("check -c near-", ["near-axis", "near-metric"])):
            script = (f"source {share}/bash-completion/completions/glyphcomb; COMP_WORDS=(glyphcomb {line}); "
                      "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _glyphcomb; echo ${COMPREPLY[@]}")
            self.assertEqual(self.shell("bash", "-c", script).split(), expected)
            script = f"source {share}/fish/vendor_completions.d/glyphcomb.fish; complete -C 'glyphcomb {line}'"
            offered = self.shell("fish", "--no-config", "-c", script, env={"HOME": str(self.folder)})
            self.assertEqual([entry.split("\t")[0] for entry in offered.splitlines()], expected)
        self.shell("zsh", "-n", share / "zsh/site-functions/_glyphcomb")
