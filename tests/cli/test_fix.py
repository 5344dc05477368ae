"""`fix`. What is planted in a clean source must come out again, and all else must keep its bytes."""
import difflib
import random
import resource
import shutil
import subprocess

import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.pointPen import ReverseContourPointPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import USE_MY_METRICS

import alphabet
import slips
from alphabet import move, move_component
from harness import CANTARELL, DEJAVU, INTER_VARIABLE, NOTO_SANS_CJK, ROOT, CommandTest
from masters import add_glyph, edit_ufo, files_in, replace_in
from reference import drawn

BOX = "M0 0L300 0L300 300L0 300Z"


def points_of(glyph):
    """Without the contours' starts."""
    cycles = [[(point.x, point.y, point.type) for point in contour] for contour in glyph]
    return [min((cycle[i:] + cycle[:i] for i in range(len(cycle))), key=str) for cycle in cycles]


def changed_lines(before, after):
    lines = difflib.unified_diff(before.decode().splitlines(), after.decode().splitlines(), n=0)
    return [line[0] + line[1:].strip() for line in lines if line[0] in "+-" and line[:3] not in ("+++", "---")]


class FixTest(CommandTest):
    def fix(self, *arguments, status=0):
        return self.json_of("fix", *arguments, status=status)

    def ufo_with(self, name="f.ufo", **paths):
        font = ufoLib2.Font()
        font.info.unitsPerEm = 1000
        for glyph, path in paths.items():
            add_glyph(font, glyph, path)
        font.save(self.folder / name, overwrite=True)
        return font

    def open(self, name="f.ufo"):
        return ufoLib2.Font.open(self.folder / name, lazy=False)

    def save_family(self, *masters):
        document = DesignSpaceDocument()
        document.addAxisDescriptor(tag="wght", name="Weight", minimum=0, default=0, maximum=len(masters) - 1)
        for weight, master in enumerate(masters):
            master.save(self.folder / f"{weight}.ufo", overwrite=True)
            document.addSourceDescriptor(filename=f"{weight}.ufo", styleName=f"W{weight}", location={"Weight": weight})
        document.write(self.folder / "f.designspace")

    def copy_of(self, name):
        source = ROOT / name
        (shutil.copytree if source.is_dir() else shutil.copy)(source, self.folder / source.name)
        return self.folder / source.name


class PlantedFaultTest(FixTest):
    def test_seeded_faults_in_a_real_font_come_out_again(self):
        self.run_command("convert", CANTARELL, "--unicodes", "30-39,41-5A,61-7A", "-o", "f.ufo")
        self.fix("f.ufo", "--in-place", status=(0, 1))
        clean = self.open()
        for seed in range(3):
            rng, font = random.Random(seed), self.open()
            planted = {glyph.name: planter.__name__ for glyph in font
                       if len(glyph) and (planter := rng.choice(slips.ALL))(glyph, rng)}
            font.save(self.folder / "planted.ufo", overwrite=True)
            findings = self.json_of("check", "planted.ufo", "--fail-on", "never")["fonts"][0]["findings"]
            # In a few places, a tilted handle looks as if it were meant.
            found = {name for finding in findings if finding.get("remedy") == "safe"
                     for name in [finding["glyph"], *finding["also_in"]]}
            self.assertGreater(len(found & set(planted)), max(30, 0.95 * len(planted)))
            self.fix("planted.ufo", "--in-place", status=(0, 1))
            fixed = self.open("planted.ufo")
            self.assertEqual({name: planted.get(name) for name in clean.keys() if points_of(fixed[name])
                              != points_of((clean if name in found else font)[name])}, {})

    def test_seeded_faults_come_out_of_all_masters(self):
        clean = [alphabet.draw(weight) for weight in (0, 30)]
        masters = [alphabet.draw(weight) for weight in (0, 30)]
        for seed, name in enumerate("BDEFHKLPbdhk0123"):
            for master in masters:
                self.assertTrue(slips.STRUCTURAL[seed % 5](master[name], random.Random(seed)))
        self.save_family(*masters)
        self.fix("f.designspace", "-o", "out")
        for weight, master in enumerate(clean):
            fixed = self.open(f"out/{weight}.ufo")
            self.assertEqual([glyph.name for glyph in master if points_of(fixed[glyph.name]) != points_of(glyph)], [])
        self.assertEqual(self.fix("out/f.designspace", "--dry-run")["fixed"], [])

    def test_slips_against_the_peers_are_mended_only_for_review(self):
        font = alphabet.draw()
        move(font["K"], dy=20)
        move(font["H"], dx=18, which=lambda point: 400 < point.x < 450)
        move_component(font["uni00F6"], 1, dx=150)
        move_component(font["uni00CA"], 1, dy=-30)
        font["S"].anchors[0].y += 40
        font.save(self.folder / "f.ufo")
        report = self.fix("f.ufo", "--in-place")
        self.assertEqual((report["fixed"], report["awaiting_review"]), ([], 5))
        self.fix("f.ufo", "--in-place", "--review")
        alphabet.draw().save(self.folder / "clean.ufo")
        self.assertEqual(files_in(self.folder / "f.ufo"), files_in(self.folder / "clean.ufo"))

    def test_start_points_directions_and_order_between_masters(self):
        clean, bold = alphabet.draw(30), alphabet.draw(30)
        bold["B"][0].points[:] = bold["B"][0].points[2:] + bold["B"][0].points[:2]
        bold["D"].contours[:2] = bold["D"].contours[1::-1]
        counter = bold["O"].contours.pop()
        counter.drawPoints(ReverseContourPointPen(bold["O"].getPointPen()))
        self.save_family(alphabet.draw(), bold)
        self.fix("f.designspace", "--in-place", "--review")
        for name in "BDO":
            self.assertEqual(points_of(self.open("1.ufo")[name]), points_of(clean[name]), name)
        self.assertEqual(self.json_of("check", "f.designspace")["fonts"][0]["summary"]["error"], 0)


class RemedyTest(FixTest):
    def test_each_fault_of_the_specimen_that_has_a_remedy_goes(self):
        source = self.copy_of("fonts/Faults.ufo")
        had_one = {(finding["glyph"], finding["check"]) for finding
                   in self.json_of("check", source, status=1)["fonts"][0]["findings"] if "remedy" in finding}
        self.assertGreaterEqual(len(had_one), 18)
        self.fix(source, "--in-place", "--review")
        after = self.json_of("check", source, status=1)["fonts"][0]["findings"]
        self.assertEqual([finding for finding in after if "remedy" in finding], [])

    def test_the_tolerance_holds_and_what_it_keeps_back_is_listed(self):
        self.ufo_with(a="M0 0L300 0L302 300L0 300Z")
        report = self.fix("f.ufo", "-o", "g.ufo", "--tolerance", "1.5", status=1)
        self.assertEqual(report["fixed"], [])
        self.assertIn("2 units, past the tolerance of 1.5", report["left"][0]["reason"])
        fixed, = self.fix("f.ufo", "-o", "g.ufo")["fixed"]
        self.assertEqual((fixed["check"], fixed["glyph"], fixed["id"]), ("near-axis", "a", report["left"][0]["id"]))
        self.assertAlmostEqual(fixed["moved"], 2, delta=0.02)

    def test_a_composite_that_enlarges_its_base_narrows_the_tolerance(self):
        font = self.ufo_with(a="M0 0L300 0L302 300L0 300Z")
        add_glyph(font, "large", components=[("a", (2, 0, 0, 2, 0, 0))])
        font.save()
        self.assertEqual(self.fix("f.ufo", "--dry-run", status=1)["fixed"], [])

    def test_a_speck_or_a_direction_that_a_composite_needs_stays(self):
        font = self.ufo_with(pixel="M0 0L4 0L4 4L0 4Z", hole="M100 100L100 200L200 200L200 100Z")
        add_glyph(font, "large", components=[("pixel", (100, 0, 0, 100, 0, 0))])
        add_glyph(font, "holed", BOX, components=[("hole", (1, 0, 0, 1, 0, 0))])
        for size in range(301, 321):  # These show the font's direction.
            add_glyph(font, f"box{size}", BOX.replace("300", str(size)))
        font.save()
        report = self.fix("f.ufo", "--dry-run", status=1)
        self.assertEqual((report["fixed"], {left["glyph"] for left in report["left"]}), ([], {"pixel", "hole"}))

    def test_a_master_of_another_family_keeps_its_points_in_place(self):
        self.save_family(*[self.ufo_with(a=f"M0 0L300 0L300 150L300 300L{x} 300Z") for x in (1, 0)])
        report = self.fix("0.ufo", "--in-place", status=1)
        self.assertEqual([entry["check"] for entry in report["fixed"] + report["left"]],
                         ["near-axis", "collinear-nodes"])
        self.assertIn("f.designspace", report["left"][0]["reason"])
        (self.folder / "f.designspace").unlink()
        self.assertEqual(self.fix("0.ufo", "1.ufo", "--in-place", status=1)["fixed"], [])

    def test_a_fault_in_a_component_is_mended_in_its_base(self):
        font = self.ufo_with(base="M0 0L300 0L301 300L0 300Z")
        add_glyph(font, "user", components=[("base", (1, 0, 0, 1, 40, 0))])
        font.save()
        before = files_in(self.folder / "f.ufo")
        self.fix("f.ufo", "--in-place", "--glyphs", "user")
        self.assertEqual([name for name, text in files_in(self.folder / "f.ufo").items() if text != before[name]],
                         ["glyphs/base.glif"])

    def test_a_node_that_another_master_needs_stays(self):
        self.save_family(self.ufo_with(a="M0 0L300 0L300 150L300 300L0 300Z"),
                         self.ufo_with(a="M0 0L300 0L380 150L300 300L0 300Z"))
        self.assertEqual(self.fix("f.designspace", "--dry-run")["fixed"], [])

    def test_a_counter_that_runs_the_wrong_way_is_never_deleted(self):
        self.ufo_with(o=BOX + "M100 100L200 100L200 200L100 200Z")
        self.assertEqual(self.fix("f.ufo", "--in-place")["fixed"], [])
        self.fix("f.ufo", "--in-place", "--review")
        pen = AreaPen()
        self.open()["o"].draw(pen)
        self.assertEqual(pen.value, 300**2 - 100**2)

    def test_harmonising_evens_out_the_curvature_and_holds_the_extremes(self):
        self.ufo_with(a="M0 0L400 0C400 170 320 300 204 300C80 300 0 170 0 0Z")

        def curvatures():  # At the top node, from the closed form for the end of a cubic.
            first, second = drawn(self.open(), "a")[0][1:]
            return [2 / 3 * (node[1] - far[1]) / (node[0] - near[0])**2 for node, near,
                    far in (first[:0:-1], second[:3])]
        before = curvatures()
        join, = self.fix("f.ufo", "--in-place", "--harmonise")["harmonised"]
        self.assertAlmostEqual(join["jump_before"], 1 - min(before) / max(before))
        self.assertEqual((join["x"], join["y"], join["jump_after"]), (200, 300, 0))
        self.assertEqual(*curvatures())
        self.assertEqual(self.fix("f.ufo", "--dry-run", "--harmonise")["harmonised"], [])

    def test_what_is_chosen_waived_and_known(self):
        self.ufo_with(a="M0 0L300 0L301 300L0 300Z", b="M0 0L400 0L400 150L400 300L0 300Z")

        def glyphs(*options):
            return [entry["glyph"] for entry in self.fix("f.ufo", "--dry-run", *options)["fixed"]]
        first, _ = self.fix("f.ufo", "--dry-run")["fixed"]
        (self.folder / "c.toml").write_text('schema = 1\n[[waivers]]\nglyphs = ["a"]\nreason = "It is meant."\n')
        self.run_command("check", "f.ufo", "--glyphs", "a", "--write-known", "known.json")
        for options in (["-x", "near-axis"], ["-c", "collinear-*"], ["--config", "c.toml"], ["--known", "known.json"]):
            self.assertEqual(glyphs(*options), ["b"], options)
        self.assertEqual(glyphs("--ids", first["id"]), ["a"])
        self.assert_fails(2, ["f.ufo", "'0123'"], "fix", "f.ufo", "--dry-run", "--ids", "0123")


class WritingTest(FixTest):
    def test_a_glif_changes_only_where_its_points_do(self):
        self.ufo_with(a=BOX, b=BOX)
        path = self.folder / "f.ufo/glyphs/a.glif"
        path.write_bytes(b"<glyph name='a' format='2'>\r\n\t<outline><contour identifier='c'>\r\n"
                         b"\t\t<point y='0.0' x='0' type='line' name='first'/>\r\n\t\t<!-- a note -->\r\n"
                         b"\t\t<point x='300' y='0' type='line' />\r\n"
                         b"\t\t<point name='x' x='301' y='300' type='line' />\r\n"
                         b"\t\t<point x='150' y='300' type='line'/>\r\n"
                         b"\t\t<point x='0' y='300' type='line'/>\r\n\t</contour></outline>\r\n</glyph>")
        before = files_in(self.folder / "f.ufo")
        self.fix("f.ufo", "-o", "g.ufo")
        self.assertEqual(files_in(self.folder / "f.ufo"), before)
        before["glyphs/a.glif"] = (path.read_bytes().replace(b"'301'", b"'300'")
                                   .replace(b"\t\t<point x='150' y='300' type='line'/>\r\n", b""))
        self.assertEqual(files_in(self.folder / "g.ufo"), before)
        path.chmod(0o600)
        self.fix(path, "--in-place")
        self.assertEqual((files_in(self.folder / "f.ufo"), path.stat().st_mode & 0o777), (before, 0o600))

    def test_a_master_that_starts_with_its_handles_keeps_them_there(self):
        masters = [self.ufo_with(a=f"M0 0L150 0L300 0C300 {y} 200 300 150 300C100 300 0 {y} 0 0Z") for y in (170, 180)]
        points = masters[1]["a"][0].points
        points[:] = points[-2:] + points[:-2]
        self.save_family(*masters)
        before = (self.folder / "1.ufo/glyphs/a.glif").read_bytes()
        self.fix("f.designspace", "--in-place")
        self.assertEqual(changed_lines(before, (self.folder / "1.ufo/glyphs/a.glif").read_bytes()),
                         ['-<point x="150.0" y="0.0" type="line"/>'])

    def test_a_glyphs_file_gets_back_its_bytes(self):
        path = self.copy_of("fonts/Specimen.glyphs")
        clean = path.read_bytes()
        replace_in(path, "(630,700,l)", "(631,700,l)")
        self.assertIn("Would fix 1 place in 1 glyph", self.run_command("fix", path, "--dry-run").stdout)
        self.assertNotEqual(path.read_bytes(), clean)
        self.fix(path, "-o", "new.glyphs")
        self.fix(path, "--in-place")
        self.assertEqual([path.read_bytes(), (self.folder / "new.glyphs").read_bytes()], [clean, clean])

    def test_names_follow_their_nodes_and_a_stroked_path_stays(self):
        def glyph(name, shape):
            return f"{{glyphname = {name}; layers = ({{layerId = m; width = 500; shapes = ({shape});}});}}"
        named = glyph("a", "{closed = 1; nodes = ((0,0,l),(1,300,l,{name = top;}),(300,300,l),(300,0,l));}")
        dot = glyph("b", "{attr = {strokeWidth = 80;}; closed = 1; nodes = ((0,0,l),(2,0,l),(2,2,l));}")
        boxes = [glyph(f"c{x}", f"{{closed = 1; nodes = ((0,0,l),({x},0,l),({x},300,l),(0,300,l));}}")
                 for x in range(301, 321)]
        path = self.folder / "f.glyphs"
        path.write_text("{.formatVersion = 3; familyName = F; fontMaster = ({id = m; name = R;}); unitsPerEm = 1000;\n"
                        "glyphs = (" + ",\n".join([named, dot, *boxes]) + ");}")
        report = self.fix(path, "--in-place", status=1)
        self.assertEqual({entry["check"] for entry in report["fixed"]}, {"near-axis", "wrong-direction"})
        self.assertIn("(0,300,l,{name = top;})", path.read_text())
        self.assertIn(dot, path.read_text())

    def test_a_glyph_with_corners_is_left_with_the_reason(self):
        path = self.copy_of("tests/sources/Third.glyphs")
        replace_in(path, "((200,0,l),(200,400,l),(0,400,l),(0,0,l))", "((200,0,l),(200,400,l),(0,401,l),(0,0,l))")
        report = self.fix(path, "--dry-run", "--glyphs", "cornered", status=1)
        self.assertEqual(report["fixed"], [])
        self.assertIn("corners", report["left"][0]["reason"])

    def test_a_failed_write_leaves_the_whole_family(self):
        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
        self.save_family(*[self.ufo_with(a=f"M0 0L{x} 0L{x} 150L{x} 300L0 300Z") for x in (300, 400)])
        edit_ufo(self.folder / "1.ufo", lambda font: setattr(font["a"], "note", "long " * 1000))
        before = files_in(self.folder)
        self.run_command("fix", "f.designspace", "--in-place", status=3, prepare=limit_file_size)
        self.assertEqual(files_in(self.folder), before)

    def test_truetype_glyphs_that_do_not_change_keep_their_bytes(self):
        changed = {entry["glyph"]
                   for entry in self.fix(DEJAVU, "-o", "f.ttf", "--unicodes", "21-24F", status=(0, 1))["fixed"]}
        old, new = TTFont(DEJAVU), TTFont(self.folder / "f.ttf")
        simple = [name for name in old.getGlyphOrder() if not old["glyf"][name].isComposite()]
        self.assertEqual({name for name in simple if old["glyf"][name] != new["glyf"][name]}, changed & set(simple))
        self.assertGreater(len(changed), 3)
        for name in set(old.getGlyphOrder()) - set(simple) - changed:
            lends_metrics = [[part.flags & USE_MY_METRICS for part in font["glyf"][name].components]
                             for font in (old, new)]
            self.assertEqual(*lends_metrics, name)
        for tag in ("fpgm", "prep", "cvt ", "GSUB", "cmap", "name"):
            self.assertEqual(old.reader[tag], new.reader[tag], tag)
        subprocess.run(["ots-sanitize", self.folder / "f.ttf", self.folder / "clean.ttf"], check=True,
                       capture_output=True)
        self.assertEqual(self.fix("f.ttf", "--dry-run", "--unicodes", "21-24F", status=(0, 1))["fixed"], [])

    def test_charstrings_that_do_not_change_keep_their_bytes(self):
        self.run_command("convert", NOTO_SANS_CJK, "--unicodes", "21-7E,3041-3096,4E00-4FFF", "-o", "cid.otf")
        for source in (CANTARELL, self.folder / "cid.otf"):
            changed = {entry["glyph"] for entry in self.fix(source, "-o", "f.otf", status=(0, 1))["fixed"]}
            fonts = TTFont(source), TTFont(self.folder / "f.otf")
            old, new = (font["CFF "].cff[0].CharStrings for font in fonts)
            self.assertEqual({name for name in old.keys() if old[name].bytecode != new[name].bytecode}, changed)
            self.assertGreater(len(changed), 3)
            for name in changed:
                drawn(fonts[1].getGlyphSet(), name)
                self.assertEqual(new[name].width, fonts[0]["hmtx"][name][0])
            subprocess.run(["ots-sanitize", self.folder / "f.otf", self.folder / "clean.otf"], check=True,
                           capture_output=True)
            self.run_command("diff", source, "f.otf", "--tolerance", "3.01")

    def test_an_svg_is_fixed_into_a_new_one(self):
        (self.folder / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">'
                                           '<path d="M100 100H400L401 400H100Z"/></svg>')
        self.fix("a.svg", "-o", "b.svg")
        self.assertEqual(self.glyphs_of("b.svg")[0]["ink_area"], 300**2)
        self.assertIn('viewBox="0 -1000 1000 1000"', (self.folder / "b.svg").read_text())

    def test_the_proof_has_a_card_for_each_change(self):
        self.ufo_with(**{"a<b>": "M0 0L300 0L301 300L0 300Z"})
        self.run_command("fix", "f.ufo", "--dry-run", "--proof", "p.pdf")
        text = subprocess.check_output(["pdftotext", self.folder / "p.pdf", "-"], text=True)
        for words in ("a<b>", "near-axis, safe: moved 1 unit", "(301, 300)", "(300, 300)"):
            self.assertIn(words, text)

    def test_what_is_refused(self):
        self.ufo_with(a="M0 0L300 0L301 300L0 300Z")
        shutil.copy(ROOT / "fonts/Specimen.otf", self.folder / "f.otf")
        before = files_in(self.folder)
        for words, arguments in ((["--in-place"], ["f.ufo"]),
                                 (["not both"], ["f.ufo", "-o", "g.ufo", "--in-place"]),
                                 (["g.otf", ".ufo"], ["f.ufo", "-o", "g.otf"]),
                                 (["g.ttf", ".otf"], ["f.otf", "-o", "g.ttf"]),
                                 (["f.ufo", "input"], ["f.ufo", "-o", "f.ufo"]),
                                 (["f.otf", "new file"], ["f.otf", "--in-place"]),
                                 (["one input"], ["f.otf", "f.ufo", "-o", "g.ufo"]),
                                 (["variable"], [INTER_VARIABLE, "-o", "g.ttf"])):
            self.assert_fails(2, words, "fix", *arguments)
        self.assertEqual(files_in(self.folder), before)
