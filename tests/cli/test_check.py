"""`check`: what it leaves alone, how it reports, known findings and configuration. Recall is tested in tests/check."""
import json

import specimens
from harness import CANTARELL, INTER_4, INTER_VARIABLE, CommandTest
from specimens import composite_glyph, simple_glyph

SAME = (1, 0, 0, 1)
BOX = [(0, 0), (0, 300), (300, 300), (300, 0)]
LEANING = [(0, 0), (2, 400), (90, 400), (90, 0)]
BOW_TIE = [(0, 100), (0, 300), (400, 100), (400, 400)]


class CheckTest(CommandTest):
    def findings(self, *arguments):
        return self.json_of("check", *arguments, "--fail-on", "never")["fonts"][0]["findings"]

    def serious(self, path):
        return [f["check"] for f in self.findings("--path", path) if f["severity"] != "info"]

    def grades(self, *arguments):
        return [(f["check"], "tidy" if f["tidy"] else f["severity"]) for f in self.findings(*arguments)]

    def font(self, name="f.ttf", **glyphs):
        return specimens.truetype_font(self.folder / name, glyphs)

    def test_sound_shapes_pass(self):
        for path in ("M0 100C0 45 45 0 100 0C155 0 200 45 200 100C200 155 155 200 100 200C45 200 0 155 0 100Z",
                     "M0 0H300V300H160L152 150H148L140 300H0Z",  # an ink trap
                     "M0 0H100V100H0ZM100 100H200V200H100Z",  # corners that touch
                     "M0 50C10 50 71 79 100 100C130 121 200 200 200 250H0Z"):  # smooth, rounded to the grid
            self.assertEqual(self.serious(path), [], path)

    def test_a_contour_that_goes_round_twice_and_a_bent_stem(self):
        self.assertEqual(self.serious("M0 0H500V500H0V0H500V500H0Z"), ["duplicate-contour"])
        self.assertEqual([f["check"] for f in self.findings("--path", "M0 0H500L505 250L500 500H0Z")], ["kink"])

    def test_a_carefully_drawn_font_has_few_warnings(self):
        font = self.json_of("check", CANTARELL)["fonts"][0]
        glyphs = {name for f in font["findings"] if f["severity"] != "info" for name in (f["glyph"], *f["also_in"])}
        self.assertLess(len(glyphs), 0.06 * font["summary"]["glyph_count"])

    def test_direction_goes_by_true_nesting(self):
        self.assertEqual(self.serious("M0 0H400V80H80V400H0ZM200 200H300V300H200Z"), [])
        self.assertEqual(self.grades("--path", "M0 0H400V80H80V400H0ZM200 200V300H300V200Z"),
                         [("wrong-direction", "tidy")])
        self.assertIn("wrong-direction", self.serious("M0 0H400V400H0ZM100 100H300V300H100Z"))
        self.font(a=simple_glyph(BOX[::-1]))
        self.assertEqual([f["check"] for f in self.findings("f.ttf")], ["wrong-direction"])

    def test_a_direction_is_an_error_only_where_it_changes_the_fill(self):
        ring, counter = [(0, 0), (0, 500), (500, 500), (500, 0)], [(90, 90), (410, 90), (410, 410), (90, 410)]
        bar = [(40, 220), (40, 280), (460, 280), (460, 220)]
        for contours, grade in (([ring, counter, bar[::-1]], "error"),
                                ([ring[::-1], counter[::-1], bar[::-1]], "tidy"),
                                ([BOX, [(300, 300), (500, 300), (500, 500)]], "tidy")):  # They touch at a corner.
            self.font(a=simple_glyph(*contours))
            self.assertEqual(self.grades("f.ttf", "-c", "wrong-direction"), [("wrong-direction", grade)])

    def test_a_font_without_a_convention_gives_its_own(self):
        glyphs = [{"name": f"g{i}", "advance": 600, "path": f"M0 0H{300 + i}V300H0Z"} for i in range(9)]
        glyphs.append({"name": "odd", "advance": 600, "path": "M0 0V300H400V0Z"})
        (self.folder / "f.json").write_text(json.dumps({"schema": 1, "units_per_em": 1000, "glyphs": glyphs}))
        self.assertEqual([(f["check"], f["glyph"]) for f in self.findings("f.json")], [("wrong-direction", "odd")])

    def test_what_is_drawn_on_purpose_is_not_even_untidy(self):
        for path in ("M0 0L2 0L400 230V232L2 462H0Z",  # tips of 60°, blunted
                     "M0 500L180 0H260L440 500H360L290 290C270 220 245 140 222 70H218C195 140 170 220 150 290L80 500Z",
                     # a taper
                     "M0 0H500V700H0ZM100 2V600H400V2Z"):  # a counter near the baseline
            self.assertEqual([grade for grade in self.grades("--path", path) if grade[1] != "info"], [], path)

    def test_a_tiny_loop_that_only_touches(self):
        self.assertIn(("self-intersection", "tidy"), self.grades("--path", "M0 0H200L197 -5H203L200 0H400V400H0Z"))

    def test_leans_are_the_style_of_a_cupped_design(self):
        def slab(index, cup):
            return simple_glyph([(0, 0), (0, 300), (200 + index, 300 - cup), (200 + index, 0)])
        for cup, expected in ((0, "warning"), (2, "info")):
            self.font(a=slab(50, 1), **{f"g{index}": slab(index, cup) for index in range(20)})
            self.assertEqual(self.grades("f.ttf", "--glyphs", "a"), [("near-axis", expected)])

    def test_overlaps_that_a_font_keeps_are_said_once(self):
        self.font(**{f"g{i}": simple_glyph(BOX, [(x + 100 + i, y + 100) for x, y in BOX]) for i in range(8)})
        finding, = self.findings("f.ttf")
        self.assertEqual((finding["check"], finding["severity"], len(finding["also_in"])), ("overlap", "info", 7))
        self.assertIn("The font keeps its overlaps", self.run_command("check", "f.ttf", "--fail-on", "warning").stdout)

    def test_a_pasted_slip_is_one_finding_but_is_known_and_waived_by_glyph(self):
        def stem(width):
            return simple_glyph([(0, 0), (2, 400), (90, 400), (90, 90), (width, 90), (width, 50), (90, 50), (90, 0),
                                 (50, -9)])
        self.font(a=stem(300))
        self.run_command("check", "f.ttf", "--write-known", "known.json")
        self.font(a=stem(300), b=stem(400))
        finding, = self.findings("f.ttf", "-c", "near-axis")
        self.assertEqual((finding["glyph"], finding["also_in"]), ("a", ["b"]))
        self.assertEqual([f["glyph"] for f in self.findings("f.ttf", "-c", "near-axis", "--known", "known.json")],
                         ["b"])
        for waiver, left in (('glyphs = ["a"]', ["b"]), (f'id = "{finding["id"]}"', [])):
            (self.folder / "c.toml").write_text(f'[[waivers]]\n{waiver}\nreason = "Meant"\n')
            self.assertEqual([f["glyph"] for f in self.findings("f.ttf", "-c", "near-axis", "--config", "c.toml")],
                             left)

    def test_a_shared_fault_is_reported_once_and_the_worst_first(self):
        self.font(accented=composite_glyph(("stem", SAME, 50, 0)), stem=simple_glyph(LEANING),
                  copy_of_stem=simple_glyph(BOX, [(x + 400, y) for x, y in LEANING]), tie=simple_glyph(BOW_TIE))
        crossing, *_, leaning = self.findings("f.ttf", "-c", "near-axis,self-*")
        self.assertEqual((crossing["check"], crossing["severity"]), ("self-intersection", "error"))
        self.assertEqual({key: leaning[key] for key in ("glyph", "contour", "point", "x", "y", "size", "also_in")},
                         {"glyph": "stem", "contour": 0, "point": 0, "x": 1, "y": 200, "size": 2,
                          "also_in": ["accented", "copy_of_stem"]})
        self.assertRegex(self.run_command("check", "f.ttf", status=1).stdout, "(?s)tie\n  error .*stem\n  warning ")
        self.run_command("check", "f.ttf", "-x", "self-intersection,wrong-direction")
        self.run_command("check", "f.ttf", "--glyphs", "stem", "--fail-on", "warning", status=1)

    def test_thresholds_scale_with_the_em(self):
        glyphs = {"a": simple_glyph([(0, 0), (7, 1600), (360, 1600), (360, 0)])}
        for em, expected in ((1000, 0), (4000, 1)):
            specimens.truetype_font(self.folder / "f.ttf", glyphs, em)
            self.assertEqual(len(self.findings("f.ttf", "-c", "near-axis")), expected)

    def test_a_kink_between_a_line_and_a_curve_is_found_at_its_worst(self):
        def drawing(line, handle):
            return simple_glyph([(300 - line[0], 300 - line[1]), (300, 300), (300 + handle[0], 300 + handle[1], 0),
                                 (700, 0), (0, 0)])
        specimens.truetype_font(self.folder / "v.ttf", {"a": drawing((250, 0), (50, 0))},
                                bold={"a": drawing((60, 60), (100, 100))})

        def offset(t):
            ax, ay, bx, by = 250 - 190 * t, 60 * t, 50 + 50 * t, 100 * t
            return abs(ax * by - ay * bx) / ((ax + bx)**2 + (ay + by)**2)**0.5
        worst = max(range(1001), key=lambda step: offset(step / 1000)) / 1000
        finding, = self.findings("v.ttf", "-c", "interpolation-kink")
        self.assertEqual(finding["point"], 1)
        self.assertAlmostEqual(finding["location"]["wght"], 100 + 800 * worst, delta=8)
        self.assertAlmostEqual(finding["size"], offset(worst), delta=0.01)
        self.assertEqual(self.findings("v.ttf", "-c", "interpolation-*", "--variations", "wght=100"), [])

    def test_an_overlap_that_pokes_out_only_between_masters(self):
        def drawing(x):  # the bar's end stays under the roof's two slopes, and passes over the notch between them
            roof = [(0, 0), (0, 400), (200, 400), (300, 250), (400, 400), (600, 400), (600, 0)]
            return simple_glyph(roof, [(x, -200), (x, 330), (x + 40, 330), (x + 40, -200)])
        specimens.truetype_font(self.folder / "v.ttf", {"a": drawing(50)}, bold={"a": drawing(500)})
        finding, = [f for f in self.findings("v.ttf") if f["severity"] != "info"]
        self.assertEqual(finding["check"], "interpolation-intersection")
        self.assertTrue(240 < finding["x"] < 360 and 250 <= finding["y"] <= 330, finding)

    def test_a_real_variable_font(self):
        findings = self.findings(INTER_VARIABLE, "--unicodes", "32,41-5A,A1", "-c", "interpolation-*")
        # The 2 kinks between its masters. In Inter 3, the slanted masters of ¡ start at another corner.
        self.assertEqual({f["glyph"] for f in findings}, {"two"} if INTER_4 else {"uni0032", "uni00A1"})

    def test_known_findings_survive_other_changes(self):
        self.font(stem=simple_glyph(LEANING), tie=simple_glyph(BOW_TIE))
        self.run_command("check", "f.ttf", "--write-known", "known.json")
        lines = (self.folder / "known.json").read_text().splitlines()[1:-1]
        self.assertEqual(lines, sorted(lines))
        self.font("g.ttf", tie=simple_glyph(BOW_TIE), b=composite_glyph(("stem", SAME, 9, 0)), box=simple_glyph(BOX),
                  stem=simple_glyph(LEANING))
        self.assertEqual({f["id"] for f in self.findings("f.ttf")}, {f["id"] for f in self.findings("g.ttf")})
        self.run_command("check", "g.ttf", "--known", "known.json", "--fail-on", "info")
        self.font("h.ttf", stem=simple_glyph(LEANING), tie=simple_glyph(BOW_TIE), new=simple_glyph(BOX, BOX))
        self.assertEqual([f["glyph"] for f in self.findings("h.ttf", "--known", "known.json")], ["new"])

    def test_known_findings_of_schema_1_still_match(self):
        self.font(stem=simple_glyph(LEANING))
        stored = '{"schema": 1, "known": [{"glyph": "stem", "check": "near-axis", "id": "7c8870ff7bfc85"}]}'
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            (self.folder / "known.json").write_text(stored, encoding)
            self.assertEqual(self.findings("f.ttf", "--known", "known.json"), [])
        (self.folder / "known.json").write_text(stored.replace('": 1', '": 2'))
        self.assert_fails(3, ["known.json", "schema 1"], "check", "f.ttf", "--known", "known.json")

    def test_configuration(self):
        self.font(stem=simple_glyph(LEANING), tie=simple_glyph(BOW_TIE))
        config = self.folder / "c.toml"
        config.write_text('fail_on = "info"\n[checks.near-axis]\nseverity = "error"\n'
                          '[[waivers]]\nglyphs = ["t*"]\nreason = "An ornament"\n')
        font = self.json_of("check", "f.ttf", "--config", config, status=1)["fonts"][0]
        self.assertEqual([(f["glyph"], f["severity"]) for f in font["findings"]], [("stem", "error")])
        self.assertGreater(font["summary"]["waived"], 0)
        config.write_text('[checks.near-axis]\nthreshold = "0.001em"\n')
        self.assertEqual(self.findings("f.ttf", "--config", config, "--glyphs", "stem"), [])
        for text, status, words in (("\n[checks.knik]\n", 2, ["c.toml:2", "'kink'"]), ("a = \n", 3, ["c.toml:1"]),
                                    ('[[waivers]]\ncheck = "kink"\n', 2, ["reason"]),
                                    ("[checks.kink]\ntreshold = 2\n", 2, ["c.toml:2", "'threshold'"])):
            config.write_text(text)
            self.assert_fails(status, words, "check", "f.ttf", "--config", config)

    def test_markdown_and_the_list_of_checks(self):
        self.font(**{"a|<b>@c": simple_glyph(LEANING)})
        summary = self.run_command("check", "f.ttf", "--markdown", "-").stdout
        self.assertIn(r"| warning | a\|\<b\>\@c | near-axis |", summary)
        listed = json.loads(self.run_command("check", "--list-checks", "--json", "-").stdout)["checks"]
        self.assertEqual(len({entry["name"] for entry in listed}), 49)
        self.assert_fails(2, ["'knik'", "'kink'"], "check", "f.ttf", "-c", "knik")
