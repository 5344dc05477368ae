// Rational curves, conics, splines and surfaces.

#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

TEST(Rational, SplittingElevationAndReparametrisationKeepTheCurve) {
  Random random(20);
  for (int round = 0; round < 300; ++round) {
    const RationalCurve curve = random.rational(1 + random.below(6));
    const double t = random.real();
    const double cut = random.real();
    const double b = random.real(0.3, 3);
    ASSERT_TRUE(near(evaluate(split(curve, cut).first, t), evaluate(curve, cut * t)));
    ASSERT_TRUE(near(evaluate(split(curve, cut).second, t), evaluate(curve, Interval{cut, 1}.at(t))));
    ASSERT_TRUE(near(evaluate(elevate(curve, 3), t), evaluate(curve, t)));
    ASSERT_TRUE(near(evaluate(reversed(curve), t), evaluate(curve, 1 - t)));
    ASSERT_TRUE(near(de_casteljau_triangle(curve, t).back().front(), evaluate(curve, t)));
    ASSERT_TRUE(near(evaluate(reparametrized(curve, b), t), evaluate(curve, b * t / (1 - t + b * t))));
  }
}

TEST(Rational, IsProjectivelyInvariant) {
  Random random(21);
  const Homography map{{{2, 1, 3}, {-1, 1.5, 0}, {0.2, -0.3, 1}}};
  for (int round = 0; round < 100; ++round) {
    const RationalCurve curve = random.rational(4);
    const double t = random.real();
    const Point p = evaluate(curve, t);
    const double w = 0.2 * p.x - 0.3 * p.y + 1;
    ASSERT_TRUE(near(evaluate(projective_image(curve, map), t), Point{(2 * p.x + p.y + 3) / w, (1.5 * p.y - p.x) / w}));
  }
  const Curve3 space{{0, 0, 1}, {3, 1, 2}, {1, 4, 5}, {2, 2, 3}};
  const Point3 p = evaluate(space, 0.4);
  EXPECT_TRUE(
      near(evaluate(perspective_projection(RationalCurve3(space), 2), 0.4), Point{2 * p.x / p.z, 2 * p.y / p.z}));
}

TEST(Rational, PolesAndWrongWeightsAreReported) {
  const RationalCurve curve({{0, 0}, {1, 1}, {2, 0}}, {1, -1, 1});
  EXPECT_EQ(poles(curve), std::vector{0.5});
  EXPECT_THROW((void)evaluate(curve, 0.5), PoleError);
  EXPECT_THROW((void)length(curve), PoleError);
  EXPECT_THROW((void)tight_box(curve), PoleError);
  EXPECT_THROW(RationalCurve({{0, 0}, {1, 1}}, {1}), std::invalid_argument);
  EXPECT_THROW(RationalCurve({{0, 0}, {1, 1}}, {0, 0}), std::invalid_argument);
}

TEST(Conics, NegatedWeightGivesTheRestOfTheCircle) {
  const RationalCurve rest = reparametrized(conic_arcs(circular_arc({0, 0}, 1, 0, std::numbers::pi / 2)).front(), -1);
  EXPECT_FALSE(stays_in_hull(rest));
  EXPECT_NEAR(length(rest).value, 1.5 * std::numbers::pi, 1e-9);
  EXPECT_TRUE(near(tight_box(rest).min, Point{-1, -1}));
  EXPECT_NEAR(nearest_point(rest, {-3, -4}).distance, 4, 1e-12);
  EXPECT_EQ(intersections(rest, Line{{-2, -0.5}, {2, -0.5}}).size(), 2);
  const auto bounds = directed_hausdorff_distance(rest, whole_circle({0, 0}, 2), 1e-3);
  EXPECT_NEAR(bounds.lower, 1, 1e-12);
  EXPECT_LE(bounds.upper, 1.001);
}

TEST(Conics, ArcsLieOnTheirEllipse) {
  Random random(22);
  for (int round = 0; round < 200; ++round) {
    const EllipticArc arc{random.point(),
                          {random.real(1, 3), random.real(1, 3)},
                          random.real(0, 6),
                          random.real(0, 6),
                          random.real(-6.28, 6.28)};
    const Affine to_unit = Affine::scaling(1 / arc.radii.x, 1 / arc.radii.y) * Affine::rotation(-arc.rotation);
    double turned = 0;
    for (const RationalCurve& piece : conic_arcs(arc, 2 + random.below(2))) {
      ASSERT_TRUE(stays_in_hull(piece));
      Vec2 last = to_unit(piece.points.front() - arc.center);
      for (const Point point : samples(piece, 10)) {
        const Vec2 radius = to_unit(point - arc.center);
        ASSERT_NEAR(norm(radius), 1, 1e-14);
        turned += angle_between(last, radius);
        last = radius;
      }
    }
    ASSERT_NEAR(turned, arc.sweep, 1e-12);
  }
}

/// The Cox-de Boor recurrence, which shares nothing with knot insertion.
double spline_basis(const std::vector<double>& knots, std::size_t i, std::size_t degree, double t) {
  if (degree == 0) return knots[i] <= t && t < knots[i + 1] ? 1 : 0;
  const auto ratio = [](double a, double b) { return b == 0 ? 0 : a / b; };
  return ratio(t - knots[i], knots[i + degree] - knots[i]) * spline_basis(knots, i, degree - 1, t) +
         ratio(knots[i + degree + 1] - t, knots[i + degree + 1] - knots[i + 1]) *
             spline_basis(knots, i + 1, degree - 1, t);
}

TEST(Nurbs, PiecesMatchTheBasisFunctions) {
  Random random(23);
  for (int round = 0; round < 200; ++round) {
    const std::size_t degree = 1 + random.below(4);
    const RationalCurve net = random.rational(degree + 2 + random.below(4));
    Nurbs<Point> spline{degree, net.points, {0.0}, net.weights};
    while (spline.knots.size() < net.points.size() + degree + 1) {
      const bool repeat = random.below(4) == 0 && spline.knots.size() != degree + 1;
      spline.knots.push_back(spline.knots.back() + (repeat ? 0 : random.real(0.2, 2)));
    }
    const Composite<Point> pieces = bezier_pieces(spline);
    const double t = pieces.interval().at(random.real());
    Vec2 sum;
    double weight = 0;
    for (std::size_t i = 0; i < net.points.size(); ++i) {
      const double share = net.weights[i] * spline_basis(spline.knots, i, degree, t);
      sum = sum + share * (net.points[i] - Point{});
      weight += share;
    }
    ASSERT_TRUE(near(evaluate(pieces, t), Point{} + sum / weight));
    ASSERT_TRUE(
        near(evaluate(bezier_pieces(insert_knot(spline, pieces.interval().at(0.4))), t), Point{} + sum / weight));
  }
}

TEST(Nurbs, UniformQuadraticHasTrueTypesMidpoints) {
  const auto pieces = bezier_pieces(Nurbs<Point>{2, {{0, 0}, {2, 4}, {6, 4}, {8, 0}}, {0, 1, 2, 3, 4, 5, 6}});
  ASSERT_EQ(pieces.pieces().size(), 2);
  EXPECT_EQ(pieces.pieces()[0].curve().points, (std::vector<Point>{{1, 2}, {2, 4}, {4, 4}}));
  EXPECT_GE(joins(pieces)[0].parametric, Parametric::c1);
  EXPECT_THROW((void)bezier_pieces(Nurbs<Point>{1, {{0, 0}, {1, 1}}, {0, 1, 0, 1}}), std::invalid_argument);
}

TEST(Patch, SaddleInClosedForm) {
  const Patch saddle({{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}});  // (u, v, u v)
  EXPECT_TRUE(near(evaluate(saddle, 0.2, 0.7), Point3{0.2, 0.7, 0.14}));
  EXPECT_TRUE(near(partial_derivative(saddle, 0.2, 0.7, 1, 0), Vec3{1, 0, 0.7}));
  EXPECT_TRUE(near(partial_derivative(saddle, 0.2, 0.7, 1, 1), Vec3{0, 0, 1}));
  EXPECT_TRUE(near(*normal(saddle, 0.2, 0.7), normalized(Vec3{-0.7, -0.2, 1})));
  EXPECT_THROW(Patch({{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}}}), std::invalid_argument);
}

TEST(Patch, OctantOfASphere) {
  const double w = std::sqrt(0.5);
  const Patch octant(
      {{{1, 0, 0}, {1, 0, 1}, {0, 0, 1}}, {{1, 1, 0}, {1, 1, 1}, {0, 0, 1}}, {{0, 1, 0}, {0, 1, 1}, {0, 0, 1}}},
      {{1, w, 1}, {w, 0.5, w}, {1, w, 1}});
  for (const double v : {0.0, 0.35, 1.0}) {  // At 1 the edge has collapsed to the pole.
    const Point3 point = evaluate(octant, 0.3, v);
    EXPECT_TRUE(near(*normal(octant, 0.3, v), point - Point3{}));
    EXPECT_TRUE(near(evaluate(iso_curve_at_u(octant, 0.3), v), point));
    EXPECT_TRUE(near(evaluate(iso_curve_at_v(octant, v), 0.3), point));
    EXPECT_TRUE(near(evaluate(split_at_u(octant, 0.6).first, 0.5, v), point));
    EXPECT_TRUE(near(evaluate(split_at_v(octant, 0.5).second, 0.3, v), evaluate(octant, 0.3, 0.5 + v / 2)));
    const Vec3 mixed =
        (partial_derivative(octant, 0.3 + 1e-6, v, 1, 1) - partial_derivative(octant, 0.3 - 1e-6, v, 1, 1)) / 2e-6;
    EXPECT_TRUE(near(partial_derivative(octant, 0.3, v, 2, 1), mixed, 1e-7));
  }
}

}  // namespace
}  // namespace glyphcomb::testing
