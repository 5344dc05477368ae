"""The Python module on single glyphs and curves: pens, measures and geometry, with fontTools as the judge."""
import copy
import dataclasses
import math
import pickle
import random
import unittest
from xml.etree import ElementTree

import defcon
import ufoLib2
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.pointPen import PointToSegmentPen
from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen, RecordingPointPen
from fontTools.pens.statisticsPen import StatisticsPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import glyphcomb
from glyphcomb import Curve, Glyph
from harness import CANTARELL, DEJAVU, ROOT

SPECIMEN = ROOT / "fonts/Specimen.ufo"
SQUARE, SHIFTED = "M0 0H100V100H0Z", "M50 50H150V150H50Z"


def recorded(drawing):
    pen = RecordingPen()
    drawing.draw(pen)
    return pen.value


def recorded_points(drawing):
    """Without the names and identifiers, which are not kept."""
    pen = RecordingPointPen()
    drawing.drawPoints(pen)
    return [(call, arguments[:3] if call == "addPoint" else tuple(arguments[:1]) + tuple(map(tuple, arguments[1:])))
            for call, arguments, _ in pen.value]


def area_of(drawing, glyph_set=None):
    pen = AreaPen(glyph_set)
    drawing.draw(pen)
    return pen.value


class PythonPens(unittest.TestCase):
    def test_points_go_in_and_out_of_ufolib2_and_defcon(self):
        for library, font in ((ufoLib2.objects, ufoLib2.Font.open(SPECIMEN)), (defcon, defcon.Font(SPECIMEN))):
            self.assertTrue(any(glyph.components for glyph in font))
            self.assertTrue(any(point.smooth for glyph in font for contour in glyph for point in contour))
            for glyph in font:
                own, back = Glyph(), library.Glyph()
                glyph.drawPoints(own.getPointPen())
                own.drawPoints(back.getPointPen())
                self.assertEqual(recorded_points(back), recorded_points(glyph))
                self.assertEqual(recorded(own), recorded(glyph))

    def test_a_source_draws_what_ufolib2_reads(self):
        source, font = glyphcomb.open(SPECIMEN), ufoLib2.Font.open(SPECIMEN)
        self.assertEqual(sorted(source.keys()), sorted(font.keys()))
        for glyph in source:
            theirs = font[glyph.name]
            self.assertEqual(recorded_points(glyph), recorded_points(theirs))
            self.assertEqual((glyph.width, glyph.unicodes), (theirs.width, theirs.unicodes))
            self.assertEqual(glyph.anchors, [(anchor.name, (anchor.x, anchor.y)) for anchor in theirs.anchors])
            self.assertEqual(Glyph.of(theirs, font), glyph)

    def test_glyphs_of_fonttools_go_in_and_out(self):
        for path in (CANTARELL, DEJAVU):
            glyph_set, source = TTFont(path).getGlyphSet(), glyphcomb.open(path)
            for name in list(glyph_set.keys())[::23]:
                own = Glyph()
                glyph_set[name].draw(own.getPen(glyph_set))
                expected = area_of(glyph_set[name], glyph_set)
                self.assertAlmostEqual(area_of(own, glyph_set), expected, 5, name)
                self.assertAlmostEqual(area_of(source[name], source), expected, 5, name)
                self.assertAlmostEqual(glyphcomb.measure(Glyph.of(glyph_set[name], glyph_set)).area,
                                       glyphcomb.measure(source[name]).area, 5, name)

    def test_truetype_is_compiled_again_to_the_same_points(self):
        font, source = TTFont(DEJAVU), glyphcomb.open(DEJAVU)
        for name in ("a", "g", "at", "Aacute"):
            pen = TTGlyphPen(source)
            source[name].draw(pen)
            new, old = (glyph.getCoordinates(font["glyf"])[0] for glyph in (pen.glyph(), font["glyf"][name]))
            self.assertEqual(set(new), set(old))

    def test_unusual_contours_draw_as_fonttools_draws_them(self):
        for points in ([(0, 0, None), (9, 0, None), (9, 9, None)], [(0, 0, "move"), (5, 5, None), (9, 0, "qcurve")],
                       [(0, 0, None), (9, 0, None), (9, 9, "curve"), (0, 9, "line")], [(3, 4, "move")],
                       [(0, 0, "line"), (9, 0, "line"), (9, 9, "line"), (0, 0, "line")]):
            contour, expected = glyphcomb.Contour(points), RecordingPen()
            contour.drawPoints(PointToSegmentPen(expected))
            self.assertEqual(recorded(contour), expected.value)
            again = Glyph()
            contour.draw(again.getPen())
            self.assertEqual(recorded(again), expected.value)

    def test_components_need_their_font(self):
        font = ufoLib2.Font.open(SPECIMEN)
        composite = next(glyph for glyph in font if glyph.components)
        with self.assertRaisesRegex(glyphcomb.UsageError, composite.components[0].baseGlyph):
            glyphcomb.measure(composite)
        self.assertAlmostEqual(glyphcomb.measure(Glyph.of(composite, font)).area, area_of(composite, font))
        knows_its_glyphs = defcon.Font(SPECIMEN)
        self.assertAlmostEqual(glyphcomb.measure(knows_its_glyphs[composite.name]).area, area_of(composite, font))
        own = Glyph.of(composite, font)
        own.components[0] = dataclasses.replace(own.components[0], transform=(2, 0, 0, 2, 0, 0))
        with self.assertRaises(glyphcomb.UsageError):
            glyphcomb.measure(own)
        expected = DecomposingRecordingPen(font)
        composite.draw(expected)
        self.assertEqual(recorded(Glyph.of(composite, font).decomposed()), expected.value)
        font[composite.components[0].baseGlyph].getPen().addComponent(composite.name, (1, 0, 0, 1, 0, 0))
        with self.assertRaisesRegex(glyphcomb.UsageError, "cycle"):
            Glyph.of(composite, font)

    def test_glyphs_and_curves_can_be_copied_and_pickled(self):
        for thing in (glyphcomb.open(DEJAVU)["Aacute"], Curve([(0, 0), (1, 2), (3, 0)], [1, 2, 1])):
            self.assertEqual(pickle.loads(pickle.dumps(thing)), thing)
            self.assertEqual(copy.deepcopy(thing), thing)

    def test_a_notebook_shows_the_comb(self):
        glyph = glyphcomb.open(CANTARELL)["o"]
        glyph.name = "<o & \0>"
        picture = ElementTree.fromstring(glyph._repr_svg_())
        self.assertEqual(picture.findtext("{*}title"), "<o & \ufffd>")
        self.assertEqual(len(picture.findall(".//{*}circle")), sum(map(len, glyph.contours)))
        self.assertGreater(picture.find(".//{*}path[@class='comb']").get("d").count("M"), 100)
        self.assertEqual(ElementTree.fromstring(Glyph()._repr_svg_()).findall(".//{*}circle"), [])


class PythonGeometry(unittest.TestCase):
    def test_measures_are_those_of_fonttools(self):
        glyph = TTFont(CANTARELL).getGlyphSet()["g"]
        statistics, bounds = StatisticsPen(), BoundsPen(None)
        glyph.draw(statistics)
        glyph.draw(bounds)
        own = glyphcomb.measure(glyph)
        for value, expected in zip((own.area, *own.centroid, *own.covariance, *own.bounds), (
                statistics.area, statistics.meanX, statistics.meanY, statistics.varianceX, statistics.covariance,
                statistics.varianceY, *bounds.bounds), strict=True):
            self.assertAlmostEqual(value, expected, 4)
        self.assertIsNone(glyphcomb.measure(Glyph()).bounds)

    def test_joins_and_combs(self):
        joins = glyphcomb.joins("M0 0H10Q20 0 20 10H0Z")
        self.assertEqual([(join.position, join.geometric) for join in joins],
                         [((0, 0), "G0"), ((10, 0), "G1"), ((20, 10), "G0"), ((0, 10), "G0")])
        self.assertAlmostEqual(joins[1].curvature_out, 0.05)
        comb, = glyphcomb.combs("M0 0H10Q20 0 20 10Z", longest=7)
        self.assertAlmostEqual(max(math.dist(tooth.base, tooth.tip) for tooth in comb), 7)

    def test_fitting_holds_its_bound_and_flags_smooth_nodes(self):
        source = glyphcomb.open(CANTARELL)
        for name in "agS&":
            fit = glyphcomb.fit(source[name], tolerance=0.8, round=True)
            points = [point for contour in fit.glyph.contours for point in contour.points]
            self.assertEqual({point.type for point in points} - {"line"}, {None, "qcurve"})
            self.assertTrue(all(point.x % 1 == point.y % 1 == 0 for point in points))
            self.assertTrue(any(point.smooth for point in points))
            self.assertLessEqual(glyphcomb.distance(source[name], fit), fit.error + 0.001)
            self.assertLessEqual(fit.error, 0.8)
        with self.assertWarnsRegex(glyphcomb.GlyphcombWarning, "past the tolerance"):
            glyphcomb.fit("M0.5 0.5H9V9Z", tolerance=0.1, round=True)

    def test_masters_stay_compatible(self):
        fonts = [ufoLib2.Font.open(ROOT / f"fonts/{name}.ufo") for name in ("Specimen", "Specimen-Bold")]
        light, bold = glyphcomb.fit_masters([font["o"] for font in fonts])
        self.assertEqual(*([(call, len(points)) for call, points in recorded(fit)] for fit in (light, bold)))
        with self.assertRaises(glyphcomb.UsageError):
            glyphcomb.fit_masters([fonts[0]["o"], SQUARE])

    def test_booleans_strokes_and_offsets_have_their_areas(self):
        for operation, area in ((glyphcomb.union, 17500), (glyphcomb.intersection, 2500), (glyphcomb.difference, 7500),
                                (glyphcomb.xor, 15000)):
            self.assertAlmostEqual(area_of(operation(SQUARE, SHIFTED)), area)
        self.assertAlmostEqual(area_of(glyphcomb.remove_overlaps(SQUARE + SHIFTED)), 17500)
        self.assertAlmostEqual(area_of(glyphcomb.remove_overlaps(SQUARE + SHIFTED, fill_rule="evenodd")), 15000)
        self.assertAlmostEqual(area_of(glyphcomb.stroke("M0 0H100", 20, tolerance=0.001)), 2000 + 100 * math.pi, 0)
        self.assertAlmostEqual(area_of(glyphcomb.stroke("M0 0H100", 20, cap="butt", dashes=[30, 20])), 1200)
        self.assertAlmostEqual(area_of(glyphcomb.offset(SQUARE, 10, join="miter")), 14400)
        self.assertAlmostEqual(area_of(glyphcomb.offset(SQUARE, -10)), 6400)
        self.assertEqual([glyphcomb.contains(SQUARE, point) for point in ((5, 5), (105, 5))], [True, False])

    def test_open_contours_are_never_lost_in_silence(self):
        line = "M300 0L400 100L400 0"
        self.assertEqual(glyphcomb.remove_overlaps(SQUARE + SHIFTED + line).contours[1:],
                         Glyph.from_path(line).contours)
        with self.assertWarnsRegex(glyphcomb.GlyphcombWarning, "open contour"):
            glyphcomb.offset("M0 0H100", 10)
        with self.assertRaisesRegex(TypeError, "width"):
            glyphcomb.stroke(line, None)

    def test_points_become_few_curves(self):
        circle = [(100 * math.cos(i * math.tau / 90), 100 * math.sin(i * math.tau / 90)) for i in range(90)]
        for fit in (glyphcomb.fit_points(circle, closed=True, tolerance=0.2),
                    glyphcomb.simplify(Glyph(contours=[glyphcomb.Contour(circle)]), tolerance=0.2)):
            self.assertLessEqual(len(fit.glyph.contours[0].segments), 6)
            self.assertAlmostEqual(area_of(fit), math.pi * 100 ** 2, delta=0.2 * math.tau * 100)

    def test_the_way_along_a_contour(self):
        square, shifted = Glyph.from_path(SQUARE + SHIFTED).contours
        self.assertEqual((square.length, square.at(150)), (400, (150, (100, 50), (0, 1))))
        self.assertAlmostEqual(square.nearest((30, -8)).length, 30)
        self.assertEqual(square.part(50, 150).segments, [[(50, 0), (100, 0)], [(100, 0), (100, 50)]])
        self.assertEqual([meeting.point for meeting in square.intersections(shifted)], [(100, 50), (50, 100)])
        self.assertEqual(area_of(square.reversed().transformed((2, 0, 1, 1, 5, 5))), -20000)

    def test_curves_have_their_closed_forms(self):
        parabola = Curve([(-1, 1), (0, -1), (1, 1)])  # y = x²
        self.assertEqual((parabola.evaluate(0.75), parabola.derivative(0.75)), ((0.5, 0.25), (2, 2)))
        self.assertEqual((parabola.bounds(), parabola.extrema(), parabola.degree), ((-1, 0, 1, 1), [0.5], 2))
        self.assertAlmostEqual(parabola.curvature(0.5), 2)
        self.assertAlmostEqual(parabola.length(), math.sqrt(5) + math.asinh(2) / 2, 5)
        self.assertAlmostEqual(parabola.parameter_at_length(parabola.length() / 2), 0.5, 5)
        self.assertAlmostEqual(parabola.nearest((0, -3)), 0.5)
        self.assertLess(parabola.elevated(3).distance(parabola.reversed()), 1e-5)
        left, right = parabola.split(0.5)
        self.assertEqual((left.continuity(right).geometric, left.continuity(right).parametric), ("G3", "C3"))
        crossings = parabola.intersections(Curve([(-1, 0.25), (1, 0.25)]))
        self.assertEqual([round(meeting.first, 9) for meeting in crossings], [0.25, 0.75])
        self.assertEqual(len(Curve([(0, 0), (3, 2), (-1, 2), (2, 0)]).intersections()), 1)
        self.assertEqual(Curve([(0, 0), (1, 1), (2, -1), (3, 0)]).inflections(), [0.5])
        self.assertEqual(Curve([(0, 0), (2, 2), (0, 2), (2, 0)]).cusps(), [0.5])
        circle = Curve.arc((3, 4), 2)
        self.assertAlmostEqual(Curve.arc((3, 4), 2, sweep=1)[0].area(), 2 * (1 - math.sin(1)))
        self.assertAlmostEqual(parabola.area(), 4 / 3)
        self.assertAlmostEqual(circle[0].curvature(0.3), 0.5)

    def test_hostile_arguments_raise_and_never_crash(self):
        """Whatever comes back is fine here. A crash ends the test, and so does an error of the wrong kind."""
        seeded = random.Random(19)
        numbers = [0, 1, -1, 0.5, 7, 300, 1e-300, 1e-9, 1e300, math.nan, math.inf, 2 ** 70]

        def number():
            return seeded.choice(numbers[:6] if seeded.random() < 0.85 else numbers)

        def pairs():
            return [(number(), number()) for _ in range(seeded.randrange(6))]

        def contour():
            return glyphcomb.Contour([(*pair, seeded.choice([None, "line", "curve", "qcurve", "qcurve", "move"]))
                                      for pair in pairs()])

        def glyph():
            return Glyph(contours=[contour() for _ in range(seeded.randrange(3))])

        def curve():
            points = pairs()
            return Curve(points, seeded.choice([None, [number() for _ in points], [1]]))

        calls = [
            lambda: glyphcomb.measure(glyph()), lambda: glyphcomb.joins(glyph(), angle_tolerance=number()),
            lambda: glyphcomb.combs(glyph(), longest=number(), steps=number()), lambda: glyph()._repr_svg_(),
            lambda: glyphcomb.fit(glyph(), seeded.choice(["cubic", "quadratic", "lines"]), tolerance=number()),
            lambda: glyphcomb.fit_masters([glyph(), glyph()]), lambda: glyphcomb.simplify(glyph(), tolerance=number()),
            lambda: glyphcomb.fit_points(pairs(), closed=seeded.random() < 0.5, tolerance=number()),
            lambda: glyphcomb.remove_overlaps(glyph()), lambda: glyphcomb.xor(glyph(), glyph()),
            lambda: glyphcomb.stroke(glyph(), number(), miter_limit=number(), dashes=[number(), number()]),
            lambda: glyphcomb.offset(glyph(), number()), lambda: glyphcomb.distance(glyph(), glyph()),
            lambda: contour().at(number()), lambda: contour().part(number(), number()),
            lambda: contour().nearest((number(), 0)), lambda: contour().intersections(contour()),
            lambda: contour().reversed().transformed([number() for _ in range(6)]), lambda: recorded(contour()),
            lambda: curve().split(number()), lambda: curve().length(number()), lambda: curve().elevated(number()),
            lambda: curve().intersections(curve()), lambda: curve().continuity(curve()), lambda: curve().area(),
            lambda: curve().comb(number()), lambda: curve().curvature_extrema(), lambda: curve().bounds(),
            lambda: curve().parameter_at_length(number()), lambda: Curve.arc((0, 0), number(), number(), number()),
        ]
        for index, call in enumerate(calls):
            returned = 0
            for _ in range(150):
                try:
                    call()
                    returned += 1
                except (glyphcomb.Error, TypeError):
                    pass
            self.assertTrue(0 < returned < 150, (index, returned))
