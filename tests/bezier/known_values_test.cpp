// Values from closed forms and exact arithmetic, and inputs that are known to break other libraries.

#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

constexpr double pi = std::numbers::pi;

void expect_power_form(const Cubic& curve, const std::array<double, 4>& x, const std::array<double, 4>& y) {
  const auto terms = to_power_basis(curve);
  for (std::size_t i = 0; i < 4; ++i) EXPECT_EQ(terms[i], (Vec2{x[i], y[i]})) << i;
  EXPECT_EQ(from_power_basis<Point>(terms), Curve(curve));
}

TEST(KnownValues, PowerFormLengthAndArea) {
  const Cubic curve{{2, 2}, {1, 1.5}, {3.5, 0}, {4, 1}};
  expect_power_form(curve, {2, -3, 10.5, -5.5}, {2, -1.5, -3, 3.5});
  EXPECT_NEAR(length(curve, 1e-13).value, 3.194845505049742, 1e-14);
  EXPECT_NEAR(signed_area(curve), 1.4625, 1e-15);
}

TEST(KnownValues, FourPieceChain) {
  const std::array<Cubic, 4> pieces{{{{-9, 0}, {-8, 1}, {-8, 2.5}, {-4, 2.5}},
                                     {{-4, 2.5}, {-3, 3.5}, {-1, 4}, {0, 4}},
                                     {{0, 4}, {2, 4}, {3, 4}, {5, 2}},
                                     {{5, 2}, {6, 2}, {20, 3}, {18, 0}}}};
  expect_power_form(pieces[0], {-9, 3, -3, 5}, {0, 3, 1.5, -2});
  expect_power_form(pieces[1], {-4, 3, 3, -2}, {2.5, 3, -1.5, 0});
  expect_power_form(pieces[2], {0, 6, -3, 2}, {4, 0, 0, -2});
  expect_power_form(pieces[3], {5, 3, 39, -29}, {2, 0, 3, -5});
  Composite<Point> chain;
  for (const Cubic& piece : pieces) chain.append(piece);
  const auto found = joins(chain);
  ASSERT_EQ(found.size(), 3);
  EXPECT_EQ(found[0].geometric, Geometric::g0);
  EXPECT_EQ(found[1].geometric, Geometric::g1);
  EXPECT_EQ(found[1].parametric, Parametric::c0);
  EXPECT_NEAR(found[1].curvature_in.value, -1.0 / 3, 1e-15);
  EXPECT_EQ(found[1].curvature_out.value, 0);
  EXPECT_EQ(found[2].geometric, Geometric::g0);
  EXPECT_TRUE(near(evaluate(chain, 2.5), Point{2.5, 3.75}));
}

TEST(KnownValues, EqualCurvatureOnOppositeSidesIsNotG2) {
  const Cubic first{{0, 3}, {1, 5}, {2, 1}, {3, 3}};
  const Continuity join = continuity(first, Cubic{{3, 3}, {4, 5}, {5, 1}, {6, 3}});
  EXPECT_EQ(derivatives(first, 1)[0], (Vec2{3, 6}));
  EXPECT_EQ(join.parametric, Parametric::c1);
  EXPECT_EQ(join.geometric, Geometric::g1);
  EXPECT_NEAR(join.curvature_in.value, 0.3577708763999664, 1e-15);
  EXPECT_NEAR(join.curvature_out.value, -0.3577708763999664, 1e-15);
}

TEST(KnownValues, RationalDerivatives) {
  const RationalCurve curve({{0, 0}, {4, 3}, {0, 5}}, {1, 2, 4});
  EXPECT_EQ(derivatives(curve, 0)[0], (Vec2{16, 12}));
  EXPECT_EQ(derivatives(curve, 0)[1], (Vec2{-96, -32}));
  EXPECT_NEAR(curvature(curve, 0).value, 2.0 / 25, 1e-16);
  EXPECT_NEAR(start_curvature(curve).value, 2.0 / 25, 1e-16);
}

TEST(KnownValues, WholeCircleOfDegreeFive) {
  const RationalCurve circle({{0, 0}, {4, 0}, {2, 4}, {-2, 4}, {-4, 0}, {0, 0}}, {1, 0.2, 0.2, 0.2, 0.2, 1});
  EXPECT_EQ(whole_circle({0, 1}, 1), circle);
  for (const Point point : samples(circle, 100)) EXPECT_NEAR(distance(point, {0, 1}), 1, 1e-15);
  EXPECT_NEAR(length(circle, 1e-13).value, 2 * pi, 1e-13);
  EXPECT_NEAR(signed_area(circle, 1e-13).value, pi, 1e-13);
  EXPECT_NEAR(curvature(circle, 0.3).value, 1, 1e-14);
  EXPECT_TRUE(near(tight_box(circle).min, Point{-1, 0}));
  EXPECT_TRUE(near(tight_box(circle).max, Point{1, 2}));
  EXPECT_TRUE(curvature_extrema(circle).empty());
  EXPECT_TRUE(inflections(circle).empty());
}

TEST(KnownValues, CubicArc) {
  const auto arcs = conic_arcs(circular_arc({0, 0}, 10, 0, pi / 2), 3);
  ASSERT_EQ(arcs.size(), 1);
  EXPECT_NEAR(distance(arcs[0].points[0], arcs[0].points[1]), 5.85786437626905, 1e-13);
  EXPECT_NEAR(arcs[0].weights[1], 0.804737854124365, 1e-15);
}

TEST(KnownValues, HodographsOverHalfAnInterval) {
  const Piece piece(Cubic{{2, 1}, {4, 5}, {8, 6}, {9, 2}}, {0, 0.5});
  EXPECT_EQ(derivative(piece, 1).points, (std::vector<Vec2>{{12, 24}, {24, 6}, {6, -24}}));
  EXPECT_EQ(derivative(piece, 2).points, (std::vector<Vec2>{{48, -72}, {-72, -120}}));
  EXPECT_EQ(derivative(piece, 3).points, (std::vector<Vec2>{{-240, -96}}));
  EXPECT_EQ(jet(piece, 0.5).derivatives[1], (Vec2{-72, -120}));
  EXPECT_EQ(split(piece, 0.125).second.interval(), (Interval{0.125, 0.5}));
  EXPECT_THROW(Piece(Line{}, {1, 1}), std::invalid_argument);
}

TEST(KnownValues, ExplicitCurves) {
  EXPECT_EQ(ExplicitCurve({1, 5, -2, 4}).area_beneath().value, 2);
  const ExplicitCurve reciprocal({1, 0.5}, {1, 2}, {1, 2});  // 1 / x
  EXPECT_NEAR(reciprocal(1.6), 1 / 1.6, 1e-15);
  EXPECT_NEAR(reciprocal.slope(1.6), -1 / (1.6 * 1.6), 1e-15);
  EXPECT_NEAR(reciprocal.area_beneath(1e-13).value, std::numbers::ln2, 1e-13);
  EXPECT_TRUE(near(evaluate(reciprocal.graph(), 0.25), Point{1.25, 0.8}));
  EXPECT_TRUE(near(evaluate(ExplicitCurve({0, 0, 4}, {0, 2}).graph(), 0.75), Point{1.5, 2.25}));
}

TEST(HardCases, StraightCubicThatDoublesBack) {
  const Cubic curve{{377, 469}, {377, 468}, {377, 472}, {377, 472}};
  EXPECT_NEAR(length(curve).value, 269.0 / 81, 1e-12);
  ASSERT_EQ(cusps(curve).size(), 1);
  EXPECT_NEAR(cusps(curve)[0], 1.0 / 9, 1e-14);
  EXPECT_TRUE(inflections(curve).empty());
  EXPECT_EQ(tangent(curve, 1.0 / 9, Side::before), (Vec2{0, -1}));
  EXPECT_EQ(tangent(curve, 1.0 / 9, Side::after), (Vec2{0, 1}));
}

TEST(HardCases, CuspBeyondTheOutermostQuadratureNode) {
  // x = (t - 0.002)² goes back by 0.002² and then on by 0.998².
  const Quadratic curve{{4e-6, 0}, {4e-6 - 0.002, 0}, {0.998 * 0.998, 0}};
  EXPECT_NEAR(length(curve, 1e-12).value, 4e-6 + 0.998 * 0.998, 1e-12);
}

TEST(HardCases, ControlPointOnTheEndPoint) {
  const Quadratic curve{{2685, -1251}, {2253, -1303}, {2253, -1303}};
  EXPECT_NEAR(length(curve).value, 435.118374698, 1e-9);
  EXPECT_TRUE(near(*tangent(curve, 1), normalized(Vec2{-432, -52})));
  EXPECT_TRUE(curvature(curve, 1).is_finite());
  EXPECT_EQ(curvature(curve, 1).value, 0);
}

TEST(HardCases, ZeroHandle) {
  const Cubic curve{{171, 359}, {171, 359}, {425, 25}, {420, 275}};
  EXPECT_NEAR(to_degrees(angle_between({1, 0}, *tangent(curve, 0))), -52.747772, 1e-6);
  EXPECT_EQ(curvature(curve, 0).kind, Curvature::Kind::unbounded);
  EXPECT_GT(curvature(curve, 0).value * curvature(curve, 1e-3).value, 0);
  EXPECT_GT(curvature(reversed(curve), 1).value * curvature(reversed(curve), 0.999).value, 0);
  EXPECT_FALSE(osculating_circle(curve, 0));
}

TEST(HardCases, FiniteCurvatureWhereTheCurveStops) {
  const std::vector<Vec2> terms{{}, {}, {1, 0}, {}, {0, 1}};  // The parabola y = x², with x = t².
  const Curve curve = from_power_basis<Point>(terms);
  EXPECT_NEAR(curvature(curve, 0).value, 2, 1e-12);
  EXPECT_NEAR(curvature(reversed(curve), 1).value, -2, 1e-12);
}

TEST(HardCases, CurveThatIsOnePoint) {
  const Cubic curve{{5, 5}, {5, 5}, {5, 5}, {5, 5}};
  EXPECT_FALSE(tangent(curve, 0.5));
  EXPECT_EQ(curvature(curve, 0.5).kind, Curvature::Kind::undefined);
  EXPECT_EQ(length(curve).value, 0);
  EXPECT_FALSE(continuity(curve, Line{{5, 5}, {6, 6}}).angle);
  EXPECT_EQ(intersections(curve, Line{{0, 0}, {10, 10}}).size(), 1);
}

TEST(HardCases, DerivativeDropsADegree) {
  const Box box = tight_box(Cubic{{0, 0}, {-2, -3}, {-1, -4}, {0, -3}});
  EXPECT_TRUE(near(box.min, Point{-2 / std::sqrt(3), -3.375}));
  EXPECT_EQ(box.max, (Point{0, 0}));
}

TEST(HardCases, BoxesWithNoWidth) {
  const auto found =
      intersections(Cubic{{0, 0}, {0, .25}, {0, .75}, {0, 1}}, Cubic{{0, .5}, {.25, .5}, {.75, .5}, {1, .5}});
  ASSERT_EQ(found.size(), 1);
  EXPECT_EQ(found[0].point, (Point{0, 0.5}));
  EXPECT_EQ(found[0].second, 0);
}

TEST(HardCases, NearestOnANearlyDegenerateCubic) {
  const Cubic curve{{461, 123}, {460.99999999999994, 123.00000000000004}, {111, 319}, {111, 319}};
  EXPECT_NEAR(nearest_point(curve, {282.0379003395483, 223.21877580985594}).t, 0.507547429735, 1e-11);
}

TEST(HardCases, NearlyStraightWithAnInflection) {
  const auto found = inflections(Cubic{{858, -113}, {739, -68}, {624, -31}, {533, 0}});
  ASSERT_EQ(found.size(), 1);
  EXPECT_NEAR(found[0], 0.764713737, 1e-9);
}

TEST(HardCases, ACuspIsNoInflectionAndNoSelfIntersection) {
  const Cubic curve{{0, 0}, {1, 1}, {0, 1}, {1, 0}};
  ASSERT_EQ(cusps(curve).size(), 1);
  EXPECT_NEAR(cusps(curve)[0], 0.5, 1e-15);
  EXPECT_TRUE(inflections(curve).empty());
  EXPECT_TRUE(self_intersections(curve).empty());
  EXPECT_EQ(curvature(curve, 0.5).kind, Curvature::Kind::unbounded);
}

}  // namespace
}  // namespace glyphcomb::testing
