"""The Python module on whole sources. It must give what the command gives, and keep to Python's habits."""
import doctest
import gc
import inspect
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from unittest import mock

import defcon
import ufoLib2
from fontTools.ttLib import TTFont

import glyphcomb
import harfbuzz
from harness import CANTARELL, DEJAVU, GARAMOND, INTER_VARIABLE, NOTO_SANS_CJK, ROOT, CommandTest

FAULTS = ROOT / "fonts/Faults.ufo"
SPECIMEN = ROOT / "fonts/Specimen.ufo"


class PythonJobs(CommandTest):
    def test_check_gives_the_findings_of_the_command(self):
        result = glyphcomb.check(str(FAULTS))
        expected = self.json_of("check", FAULTS, status=1)
        self.assertEqual((json.loads(result.json), result.fails), (expected, True))
        self.assertGreater(len(result.findings), 10)
        for finding, entry in zip(result.findings, expected["fonts"][0]["findings"], strict=True):
            self.assertEqual({key: getattr(finding, key) for key in entry}, entry)
        self.assertEqual({finding.check for finding in glyphcomb.check(FAULTS, checks="near-*").findings},
                         {"near-axis", "near-metric"})
        self.assertNotIn("kink", {finding.check for finding in glyphcomb.check(FAULTS, exclude=["kink"]).findings})
        (self.folder / "known.json").write_text(result.known)
        self.assertEqual(glyphcomb.check(FAULTS, known=self.folder / "known.json").findings, [])
        self.assertEqual(glyphcomb.list_checks(), self.json_of("check", "--list-checks")["checks"])

    def test_fonts_in_memory_are_sources(self):
        def findings(source):
            return sorted(finding.id for finding in glyphcomb.check(source, glyphs=["kink", "near-*"]).findings)
        for font in (ufoLib2.Font.open(FAULTS), defcon.Font(FAULTS)):
            self.assertEqual(findings(font), findings(FAULTS))
        self.assertTrue(findings(FAULTS))
        for font in (TTFont(DEJAVU), DEJAVU.read_bytes()):
            self.assertEqual(glyphcomb.analyze(font, glyphs="a")["glyphs"], self.glyphs_of(DEJAVU, "--glyphs", "a"))
        source = glyphcomb.open(SPECIMEN)
        glyphcomb.convert(list(source), self.folder / "new.ttf")
        self.assertFalse(glyphcomb.diff(source, self.folder / "new.ttf", tolerance=1.5).differs)

    def test_glyphs_in_memory_keep_their_metrics_and_follow_their_bases(self):
        source = glyphcomb.open(SPECIMEN)
        glyphs = {glyph.name: glyph for glyph in source}
        glyphs["o"] = glyphcomb.offset(glyphs["o"], 30)
        changes = glyphcomb.diff(source, glyphs).changed
        self.assertEqual({(change.glyph, change.advance_after - change.advance_before) for change in changes},
                         {("o", 0), ("odieresis", 0)})
        self.assertEqual(glyphcomb.measure(glyphcomb.Source.of(source["odieresis"])[0]),
                         glyphcomb.measure(source["odieresis"]))
        of_fonttools = glyphcomb.Source.of(TTFont(CANTARELL).getGlyphSet())
        self.assertEqual(of_fonttools["a"].unicodes, [0x61])
        self.assertEqual(glyphcomb.Source.of(TTFont(DEJAVU).getGlyphSet()).units_per_em, 2048)
        font = ufoLib2.Font.open(SPECIMEN)
        del font["dieresis"]
        with self.assertWarnsRegex(glyphcomb.GlyphcombWarning, "odieresis.*'dieresis'"):
            glyphcomb.check(font)

    def test_a_font_in_memory_does_not_replace_its_file(self):
        path = shutil.copytree(SPECIMEN, self.folder / "Font.ufo")
        font = ufoLib2.Font.open(path, lazy=False)
        font.kerning["T", "o"] = -50
        for job in (glyphcomb.fix, glyphcomb.convert):
            with self.assertRaisesRegex(glyphcomb.UsageError, "Font.ufo"):
                job(font, path)
        self.assertEqual(ufoLib2.Font.open(path), ufoLib2.Font.open(SPECIMEN))
        with self.assertWarnsRegex(glyphcomb.GlyphcombWarning, "kerning"):
            glyphcomb.convert(font, self.folder / "New.ufo")

    def test_folders_families_and_damaged_glyphs(self):
        glyphcomb.convert(ROOT / "fonts/Specimen.designspace", f"{self.folder}/family/", curves="quadratic")
        self.assertEqual(glyphcomb.find(self.folder), [self.folder / "family/Specimen.designspace"])
        path = shutil.copytree(SPECIMEN, self.folder / "Font.ufo")
        (path / "glyphs/n.glif").write_text("<glyph")
        with self.assertRaisesRegex(glyphcomb.InputError, "n.glif"):
            glyphcomb.check(path)
        with self.assertWarnsRegex(glyphcomb.GlyphcombWarning, "n.glif"):
            self.assertTrue(glyphcomb.check(path, keep_going=True, fail_on="info").fails)
        self.assertEqual([glyph["id"] for glyph in glyphcomb.analyze(DEJAVU, gids=[5, 7])["glyphs"]], [5, 7])
        with self.assertRaisesRegex(TypeError, "glyphcomb.open"):
            glyphcomb.check(INTER_VARIABLE, variations={"wght": 700})

    def test_the_interpreter_may_end_while_a_thread_is_at_work(self):
        for call in ("glyphcomb.offset(source['g'], 5)", "glyphcomb.check(source)"):
            script = (f"import glyphcomb, threading, time\nsource = glyphcomb.open('{GARAMOND}')\n"
                      f"def work():\n    while True: {call}\n"
                      "threading.Thread(target=work, daemon=True).start()\ntime.sleep(0.1)")
            done = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True)
            self.assertEqual((done.returncode, done.stderr), (0, b""))

    def test_sources_measures_and_norms(self):
        source = glyphcomb.open(INTER_VARIABLE, variations={"wght": 700})
        chosen = (INTER_VARIABLE, "--variations", "wght=700")
        self.assertEqual(source.info, self.json_of("info", *chosen)["fonts"][0])
        self.assertEqual(len(source), TTFont(INTER_VARIABLE)["maxp"].numGlyphs)
        self.assertEqual(glyphcomb.analyze(source, unicodes=[0x61, 0x67], detail=True)["glyphs"],
                         self.glyphs_of(*chosen, "--unicodes", "61,67", "--detail"))
        self.assertEqual(glyphcomb.norms(CANTARELL), self.json_of("analyze", CANTARELL, "--norms")["fonts"][0]["norms"])
        expected, = harfbuzz.shaped_lines(DEJAVU, ["office AV"])
        self.assertEqual([(glyph.name, glyph.advance[0]) for glyph in glyphcomb.open(DEJAVU).shape("office AV")],
                         [(glyph["g"], glyph["ax"]) for glyph in expected])
        self.assertEqual(glyphcomb.describe_curves([[(0, 0, 0), (4, 3, 1), (0, 5, 2)]]),
                         self.json_of("curve", "--points", "0,0,0 4,3,1 0,5,2"))

    @mock.patch.dict(os.environ, SOURCE_DATE_EPOCH="1")
    def test_files_are_those_of_the_command(self):
        def assert_alike(suffix, *arguments, status=0):
            self.run_command(*arguments, "-o", f"command.{suffix}", status=status)
            self.assertEqual(*((self.folder / f"{name}.{suffix}").read_bytes() for name in ("module", "command")))
        report = glyphcomb.convert(CANTARELL, self.folder / "module.ttf", text="Häg", tolerance=0.8, components="find")
        assert_alike("ttf", "convert", CANTARELL, "--text", "Häg", "--tolerance", "0.8", "--components", "find")
        self.assertTrue(report.met_request and 0 < report.worst["error"] <= report.tolerance == 0.8)
        glyphcomb.convert(ROOT / "fonts/icons", self.folder / "module.otf", family="Icons", offset="-0.01em")
        assert_alike("otf", "convert", ROOT / "fonts/icons", "--family", "Icons", "--offset=-0.01em")
        self.assertEqual(glyphcomb.proof(CANTARELL, self.folder / "module.pdf", glyphs="a,b", hide="comb"), 2)
        assert_alike("pdf", "proof", CANTARELL, "--glyphs", "a,b", "--hide", "comb")
        bold = SPECIMEN.with_stem("Specimen-Bold")
        comparison = glyphcomb.diff(SPECIMEN, bold, self.folder / "module.pdf")
        assert_alike("pdf", "diff", SPECIMEN, bold, status=1)
        self.assertEqual(json.loads(comparison.json), self.json_of("diff", SPECIMEN, bold, status=1))
        self.assertIn("o", [change.glyph for change in comparison.changed])

    def test_fix_writes_only_when_asked(self):
        path = shutil.copytree(FAULTS, self.folder / "Font.ufo")
        planned = glyphcomb.fix(path, glyphs="near-axis")
        self.assertEqual([(place.glyph, place.check, place.moved) for place in planned.fixed],
                         [("near-axis", "near-axis", 2)])
        glyphcomb.fix(path, self.folder / "New.ufo", glyphs="near-axis", proof=self.folder / "fixes.pdf")
        self.assertEqual(ufoLib2.Font.open(path), ufoLib2.Font.open(FAULTS))
        glyphcomb.fix(path, in_place=True, glyphs="near-axis")
        for name in ("Font.ufo", "New.ufo"):
            self.assertNotIn(302, [point.x for point in ufoLib2.Font.open(self.folder / name)["near-axis"][0]])
        subprocess.run(["qpdf", "--check", self.folder / "fixes.pdf"], check=True, capture_output=True)

    def test_errors_have_one_base_and_name_their_cause(self):
        source, output = glyphcomb.open(CANTARELL), self.folder / "out.ttf"
        (self.folder / "cut.otf").write_bytes(CANTARELL.read_bytes()[:900])
        for kind, words, call in (
                (glyphcomb.InputError, "gone.otf", lambda: glyphcomb.open(self.folder / "gone.otf")),
                (glyphcomb.InputError, "cut.otf", lambda: glyphcomb.check(self.folder / "cut.otf")),
                (glyphcomb.InputError, "in memory", lambda: glyphcomb.open(b"no font")),
                (KeyError, "ampersand", lambda: source["ampersnad"]),
                (KeyError, "99999", lambda: source[99999]),
                (ValueError, "wdth", lambda: glyphcomb.open(INTER_VARIABLE, variations={"wdth": 3})),
                (ValueError, "curves.*quadratic", lambda: glyphcomb.convert(source, output, curves="conic")),
                (ValueError, "tolerance", lambda: glyphcomb.convert(source, output, tolerance=-1)),
                (ValueError, "empty", lambda: glyphcomb.convert(source, output, glyphs=[])),
                (ValueError, "kink", lambda: glyphcomb.check(source, checks="kinks")),
                (glyphcomb.OutputError, "out.ttf", lambda: glyphcomb.convert(source, self.folder / "cut.otf/out.ttf")),
                (glyphcomb.GeometryError, "infinity",
                 lambda: glyphcomb.Curve([(0, 0), (1, 1)], [1, -1]).evaluate(0.5))):
            with self.subTest(words), self.assertRaisesRegex(kind, words) as caught:
                call()
            self.assertIsInstance(caught.exception, glyphcomb.Error)
        with self.assertRaisesRegex(TypeError, "size"):
            glyphcomb.convert(source, output, size="large")
        self.assertFalse(output.exists())

    def test_warnings_point_at_the_caller(self):
        with self.assertWarnsRegex(glyphcomb.GlyphcombWarning, "hint") as caught:
            glyphcomb.convert(DEJAVU, self.folder / "out.otf", text="abc")
        self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings(), self.assertRaises(glyphcomb.GlyphcombWarning):
            warnings.simplefilter("error")
            glyphcomb.convert(DEJAVU, self.folder / "out.otf", text="abc")

    def test_nothing_needs_its_source_or_its_file(self):
        path = shutil.copy(CANTARELL, self.folder / "font.otf")
        source = glyphcomb.open(path)
        path.write_bytes(b"")
        glyph, glyphs = source["g"], iter(source)
        del source
        gc.collect()
        self.assertEqual([glyph, *glyphs], [glyphcomb.open(CANTARELL)["g"], *glyphcomb.open(CANTARELL)])

    def test_threads_share_a_source(self):
        source = glyphcomb.open(CANTARELL)

        def work(letter):
            return glyphcomb.fit(source[letter]), glyphcomb.analyze(source, glyphs=letter)
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(work, "abcdefgh")), list(map(work, "abcdefgh")))

    def test_ctrl_c_stops_long_work_and_keeps_the_old_file(self):
        """The signal comes from a Python thread, which runs only if the work has released the interpreter."""
        def interrupt_once_it_writes():
            while len(list(self.folder.iterdir())) < 2 and not finished.is_set():
                time.sleep(0.01)
            os.kill(os.getpid(), signal.SIGINT)
        output, finished = self.folder / "proof.pdf", threading.Event()
        output.write_text("earlier")
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        threading.Thread(target=interrupt_once_it_writes).start()
        with self.assertRaises(KeyboardInterrupt):
            try:
                glyphcomb.proof(NOTO_SANS_CJK, output, all_glyphs=True)
            finally:
                finished.set()
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("proof.pdf", "earlier")])
        self.assertEqual(glyphcomb.proof(GARAMOND, output, glyphs="a"), 1)


class PythonManual(CommandTest):
    def test_all_that_is_public_has_a_docstring(self):
        for name in glyphcomb.__all__:
            thing = getattr(glyphcomb, name)
            members = [member for key, member in vars(thing).items()
                       if not key.startswith("_") and (inspect.isfunction(member) or isinstance(member, property))]
            for documented in (thing, *members):
                self.assertTrue(documented.__doc__, documented)

    def test_the_examples(self):
        shutil.copytree(ROOT / "fonts", self.folder / "fonts")
        modules = [module for name, module in sys.modules.items() if name.startswith("glyphcomb.")]
        with chdir(self.folder):
            results = [*map(doctest.testmod, modules),
                       doctest.testfile(str(ROOT / "docs/python.md"), False, optionflags=doctest.ELLIPSIS)]
        self.assertEqual(sum(result.failed for result in results), 0)
        self.assertGreater(results[-1].attempted, 20)

    def test_the_version_is_that_of_the_command(self):
        stated, = re.findall(r'^version = "(.*)"', (ROOT / "pyproject.toml").read_text(), re.MULTILINE)
        self.assertEqual((stated, self.run_command("--version").stdout.split()[1]), (glyphcomb.__version__,) * 2)

    def test_mypy_sees_the_types(self):
        (self.folder / "user.py").write_text(
            "import glyphcomb\n"
            "area: float = glyphcomb.measure(glyphcomb.open('a.otf')['a']).area\n"
            "name: int = glyphcomb.check('a.otf').findings[0].check\n"
            "glyphcomb.fit('M0 0', curves='conic')\n")
        done = subprocess.run([sys.executable, "-m", "mypy", "--strict", "user.py"], cwd=self.folder, text=True,
                              capture_output=True)
        self.assertEqual(re.findall(r"^(.*?): error", done.stdout, re.MULTILINE), ["user.py:3", "user.py:4"])

    def test_the_stub_names_all_of_the_extension(self):
        stub = (ROOT / "lib/python/glyphcomb/_native.pyi").read_text()
        classes = [kind for kind in vars(glyphcomb._native).values() if inspect.isclass(kind)]
        names = {name for owner in (glyphcomb._native, *classes) for name in vars(owner) if not name.startswith("_")}
        self.assertEqual(set(re.findall(r"(?:def|class) ([a-zA-Z]\w*)", stub)), names)
