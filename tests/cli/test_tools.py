"""tools/run and tools/test on systems that are too old, played by mock programs on the PATH."""
import shutil
import subprocess

from harness import ROOT, CommandTest

REAL_PROGRAMS = ("bash", "dirname", "readlink", "env", "sed", "sort")


class OldSystemTest(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tools", self.folder / "tools")
        self.programs, self.log = self.folder / "bin", self.folder / "log"

    def mock(self, name, script):
        (self.programs / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.programs / name).chmod(0o755)

    def attempt(self, tool, cmake=None, harfbuzz=None, offered=("(none)", "(none)"), needs_update=False):
        """Takes the installed versions and apt's candidates. Returns the messages, and what apt-get was told to do.

        Installing fails, so no attempt gets further than that.
        """
        shutil.rmtree(self.programs, ignore_errors=True)
        self.programs.mkdir()
        self.log.write_text("")
        for name in REAL_PROGRAMS:
            (self.programs / name).symlink_to(shutil.which(name))
        self.mock("id", "echo 0")
        self.mock("dpkg-query", "exit 1")
        self.mock("apt-get", f'echo "$1" >>"{self.log}"; [ "$1" = update ]')
        self.mock("apt-cache", f'[ -s "{self.log}" ] || exit 0\n' * needs_update +
                  f'[ "$2" = cmake ] && version="{offered[0]}" || version="{offered[1]}"\n'
                  'printf "%s:\\n  Installed: (none)\\n  Candidate: %s\\n" "$2" "$version"')
        self.mock("pkg-config", f"echo {harfbuzz}" if harfbuzz else "exit 1")
        if cmake:
            self.mock("cmake", f'[ "$1" = --version ] && printf "cmake version {cmake}\\n\\nCMake suite\\n"')
        done = subprocess.run([self.folder / "tools" / tool], env={"PATH": str(self.programs)}, capture_output=True,
                              text=True)
        self.assertEqual((done.returncode, done.stdout), (3, ""), done.stderr)
        self.assertFalse((self.folder / "build").exists())
        return done.stderr, self.log.read_text().split()

    def test_an_old_installed_version_stops_it_at_once(self):
        for tool in ("run", "test"):
            self.assertEqual(self.attempt(tool, "3.22.1", "6.0.0"),
                             ("glyphcomb: needs CMake 3.23 or later, but this system has 3.22.1\n", []))
            self.assertEqual(self.attempt(tool, "3.23.0", "5.3.1", offered=("3.31.6-2", "10.2.0-1")),
                             ("glyphcomb: needs HarfBuzz 6.0 or later, but this system has 5.3.1\n", []))

    def test_an_old_candidate_stops_it_before_it_installs(self):
        message = ("glyphcomb: needs CMake 3.23 or later, but apt offers 3.22.1\n"
                   "glyphcomb: needs HarfBuzz 6.0 or later, but apt offers 2.7.4\n")
        offered = "3.22.1-1ubuntu1.22.04.2", "1:2.7.4-1ubuntu3.2"
        self.assertEqual(self.attempt("run", offered=offered), (message, []))
        messages, asked = self.attempt("run", offered=offered, needs_update=True)
        self.assertEqual((messages[-len(message):], asked), (message, ["update"]))

    def test_new_or_unknown_versions_go_on_to_install(self):
        for system in ({"cmake": "3.23.0", "harfbuzz": "6.0.0"}, {"offered": ("3.100.1-1", "10.2.0-1+b1")}, {},
                       {"cmake": "4.0.0-rc1", "harfbuzz": "10.2.0", "offered": ("3.22.1-1", "2.7.4-1")}):
            messages, asked = self.attempt("run", **system)
            self.assertNotIn("needs", messages)
            self.assertEqual(asked, ["update", "install"])

    def test_cmake_refuses_an_old_harfbuzz(self):
        (self.folder / "harfbuzz.pc").write_text("Name: harfbuzz\nDescription: A mock\nVersion: 5.3.1\n")
        done = subprocess.run(["env", f"PKG_CONFIG_PATH={self.folder}", "cmake", "-G", "Ninja", "-S", ROOT, "-B",
                               self.folder / "build"], capture_output=True, text=True)
        self.assertNotEqual(done.returncode, 0)
        self.assertRegex(done.stdout + done.stderr, r"harfbuzz ?>= ?6")
