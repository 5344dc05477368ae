// Derivatives, curvature, landmarks, hulls, length, moments, combs and continuity.

#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

template <class C>
void expect_derivatives_match_differences(const C& curve, double t) {
  constexpr double h = 1e-6;
  const auto exact = derivatives(curve, t);
  ASSERT_TRUE(near((evaluate(curve, t + h) - evaluate(curve, t - h)) / (2 * h), exact[0], 1e-7 * (1 + norm(exact[0]))));
  for (std::size_t k = 1; k < 3; ++k) {
    const auto estimate = (derivatives(curve, t + h)[k - 1] - derivatives(curve, t - h)[k - 1]) / (2 * h);
    ASSERT_TRUE(near(estimate, exact[k], 1e-6 * (1 + norm(exact[k]))));
  }
}

TEST(Derivatives, MatchFiniteDifferences) {
  Random random(10);
  for (int round = 0; round < 300; ++round) {
    expect_derivatives_match_differences(random.curve(1 + random.below(7)), random.real());
    expect_derivatives_match_differences(random.rational(1 + random.below(5)), random.real());
  }
}

TEST(Curvature, EndFormulaAgreesAndReversalFlipsTheSign) {
  Random random(11);
  for (int round = 0; round < 300; ++round) {
    const RationalCurve curve = random.rational(2 + random.below(4));
    const auto relative = [](double a, double b) { return std::abs(a - b) / (1 + std::abs(b)); };
    EXPECT_LT(relative(start_curvature(curve).value, curvature(curve, 0).value), 1e-10);
    EXPECT_LT(relative(end_curvature(curve).value, curvature(curve, 1).value), 1e-10);
    EXPECT_LT(relative(-curvature(reversed(curve), 0.75).value, curvature(curve, 0.25).value), 1e-10);
  }
}

TEST(Curvature, ParabolaAndTwistedCubic) {
  const Quadratic parabola{{-1, 1}, {0.5, -2}, {2, 4}};  // y = x² from -1 to 2
  ASSERT_EQ(curvature_extrema(parabola).size(), 1);
  EXPECT_NEAR(curvature_extrema(parabola)[0], 1.0 / 3, 1e-14);
  EXPECT_TRUE(near(osculating_circle(parabola, 1.0 / 3)->center, Point{0, 0.5}));
  EXPECT_TRUE(near(*normal(parabola, 1.0 / 3), Vec2{0, 1}));

  const Curve3 twisted{{0, 0, 0}, {1.0 / 3, 0, 0}, {2.0 / 3, 1.0 / 3, 0}, {1, 1, 1}};  // (t, t², t³)
  EXPECT_NEAR(curvature(twisted, 1).value, std::sqrt(76.0) / std::pow(14, 1.5), 1e-14);
  EXPECT_TRUE(near(*normal(twisted, 0), Vec3{0, 1, 0}));
  const Curve3 centred = subrange(twisted, -0.1, 0.3);
  ASSERT_EQ(curvature_extrema(centred).size(), 1);
  EXPECT_NEAR(curvature_extrema(centred)[0], 0.25, 1e-9);
  EXPECT_TRUE(inflections(twisted).empty());
  EXPECT_EQ(inflections(Curve3{{0, 0, 0}, {1, 1, 1}, {2, -1, -1}, {3, 0, 0}}).size(), 1);
}

TEST(Landmarks, MatchSignChangesOfDenseSamples) {
  Random random(12);
  for (int round = 0; round < 100; ++round) {
    const RationalCurve curve = round % 2 == 0 ? random.rational(3) : RationalCurve(random.curve(4));
    std::array<std::size_t, 3> changes{};
    std::array<double, 3> last{};
    for (int i = 0; i <= 2000; ++i) {
      const auto here = jet(curve, i / 2000.0);
      const std::array now{here.derivatives[0].x, here.curvature.value,
                           cross(here.tangent, detail::curvature_change(here))};
      for (std::size_t k = 0; k < 3; ++k) changes[k] += static_cast<std::size_t>(now[k] * last[k] < 0);
      last = now;
    }
    EXPECT_EQ(extrema(curve, 0).size(), changes[0]) << round;
    EXPECT_EQ(inflections(curve).size(), changes[1]) << round;
    EXPECT_EQ(curvature_extrema(curve).size(), changes[2]) << round;
  }
}

TEST(Hulls, HoldTheCurveAndTheTightBoxIsTight) {
  Random random(13);
  for (int round = 0; round < 500; ++round) {
    const Curve curve = random.awkward_curve();
    const double size = size_of(curve);
    const auto hull = convex_hull(curve.points);
    Box sampled;
    for (const Point point : samples(curve, 300)) {
      sampled.include(point);
      for (std::size_t i = 0; i < hull.size(); ++i) {
        ASSERT_GE(cross(hull[(i + 1) % hull.size()] - hull[i], point - hull[i]), -1e-13 * size * size);
      }
    }
    ASSERT_TRUE(tight_box(curve).inflated(1e-14 * size).contains(sampled));
    ASSERT_TRUE(sampled.inflated(2e-4 * size).contains(tight_box(curve)));
    ASSERT_TRUE(control_box(curve).inflated(1e-14 * size).contains(tight_box(curve)));
  }
}

TEST(Hulls, InSpace) {
  std::vector<Point3> cube{{0.5, 0.5, 0.5}, {0.5, 0.5, 1}};
  for (unsigned i = 0; i < 8; ++i) cube.push_back({1.0 * (i & 1U), 1.0 * (i >> 1U & 1U), 1.0 * (i >> 2U)});
  const auto faces = convex_hull(cube);
  ASSERT_EQ(faces.size(), 6);
  for (const auto& face : faces) {
    ASSERT_EQ(face.size(), 4);
    EXPECT_GT(dot(cross(face[1] - face[0], face[2] - face[1]), face[0] - cube[0]), 0);
  }
  EXPECT_EQ(convex_hull(std::vector<Point3>{{0, 0, 0}, {1, 0, 1}, {0, 1, 0}, {1, 1, 1}}).size(), 1);
}

TEST(Length, MatchesAFinePolygonAndInverts) {
  Random random(14);
  for (int round = 0; round < 300; ++round) {
    const Curve curve = random.awkward_curve();
    const double size = size_of(curve);
    const auto points = samples(curve, 2000);
    double polygon = 0;
    for (std::size_t i = 1; i < points.size(); ++i) polygon += distance(points[i - 1], points[i]);
    const Estimate whole = length(curve, 1e-10 * size);
    ASSERT_LE(whole.error, 1e-10 * size);
    ASSERT_GE(whole.value, polygon - 1e-10 * size);
    ASSERT_LE(whole.value, polygon + 2e-5 * size);
    const double wanted = random.real() * whole.value;
    const double t = parameter_at_length(curve, wanted, 1e-10 * size);
    ASSERT_NEAR(length(subrange(curve, 0, t), 1e-12 * size).value, wanted, 2e-10 * size);
  }
}

TEST(Length, OfAParabolaInClosedForm) {
  EXPECT_NEAR(length(Quadratic{{0, 0}, {0.5, 0}, {1, 1}}).value, std::sqrt(5) / 2 + std::asinh(2) / 4, 1e-12);
  EXPECT_NEAR(length(Curve3{{0, 0, 0}, {1, 2, 2}, {2, 4, 4}}).value, 6, 1e-14);
}

TEST(Moments, OfAParabolicSegment) {
  // Between y = 1 - x² and the axis: area 4/3, centroid (0, 2/5), mean x² 1/5, mean y² 8/35.
  const Point origin{7, -3};
  Moments sum = moments(Quadratic{{1, 0}, {0, 2}, {-1, 0}}, origin);
  sum += moments(Line{{-1, 0}, {1, 0}}, origin);
  EXPECT_NEAR(sum.area, 4.0 / 3, 1e-14);
  EXPECT_TRUE(near(*sum.centroid(), Point{0, 0.4}));
  EXPECT_NEAR(sum.covariance()->xx, 0.2, 1e-12);
  EXPECT_NEAR(sum.covariance()->xy, 0, 1e-12);
  EXPECT_NEAR(sum.covariance()->yy, 8.0 / 35 - 0.16, 1e-12);
}

TEST(Combs, PointAwayFromTheCentreInProportion) {
  const Quadratic parabola{{-1, 1}, {0, -1}, {1, 1}};
  const auto teeth = comb(parabola, 10, 3);
  ASSERT_EQ(teeth.size(), 11);
  EXPECT_TRUE(near(comb_outline(teeth)[5], Point{0, -3}, 1e-2));
  for (const auto& tooth : teeth) {
    EXPECT_NEAR(tooth.length, 3 / std::pow(1 + 4 * tooth.base.x * tooth.base.x, 1.5), 1e-4);
    EXPECT_LT(tooth.outward.y, 0);
  }
  EXPECT_EQ(comb(Line{{0, 0}, {1, 1}}, 2, 3)[1].length, 0);
}

TEST(Continuity, ASplitCurveIsG3AndC3OverItsOwnIntervals) {
  Random random(15);
  for (int round = 0; round < 300; ++round) {
    const RationalCurve curve = round % 2 == 0 ? random.rational(3) : RationalCurve(random.curve(1 + random.below(5)));
    const auto parts = split(Piece(curve), random.real(0.1, 0.4));
    ASSERT_EQ(continuity(parts.first, parts.second).parametric, Parametric::c3) << round;
    const Continuity unscaled = continuity(parts.first.curve(), parts.second.curve());
    ASSERT_EQ(unscaled.geometric, Geometric::g3) << round;
    ASSERT_EQ(unscaled.parametric, Parametric::c0);
  }
}

TEST(Continuity, EachOrderIsToldApart) {
  const Line axis{{-3, 0}, {0, 0}};
  const Continuity cubic = continuity(axis, Cubic{{0, 0}, {1, 0}, {2, 0}, {3, 1}});  // y = x³ / 27
  EXPECT_EQ(cubic.geometric, Geometric::g2);
  EXPECT_EQ(cubic.parametric, Parametric::c2);
  EXPECT_EQ(continuity(axis, Curve{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 1}}).geometric, Geometric::g3);
  EXPECT_EQ(continuity(axis, Line{{0, 1}, {1, 1}}).geometric, Geometric::none);
  const Continuity cusp = continuity(axis, Quadratic{{0, 0}, {-1, 0}, {-1, 1}});
  EXPECT_EQ(cusp.geometric, Geometric::g0);
  EXPECT_EQ(cusp.angle, 180);
  const Line bent{{0, 0}, {1000, 1}};
  EXPECT_EQ(continuity(axis, bent).geometric, Geometric::g0);
  EXPECT_EQ(continuity(axis, bent, {.angle = 0.1}).geometric, Geometric::g3);
}

TEST(Moments, SegmentsAgreeWithTheBernsteinProducts) {
  Random random(77);
  for (int round = 0; round < 300; ++round) {
    const auto p = random.cubic().points;
    const Segment segment =
        std::array{Segment{p[0], p[1]}, Segment{p[0], p[1], p[2]}, Segment{p[0], p[1], p[2], p[3]}}[round % 3];
    const Point origin = random.point();
    const Moments quick = moments(segment, origin);
    const Moments general = segment.visit([&](const auto& curve) { return moments(curve, origin); });
    for (const auto member : {&Moments::area, &Moments::xx, &Moments::xy, &Moments::yy})
      EXPECT_NEAR(quick.*member, general.*member, 1e-12);
    EXPECT_TRUE(near(quick.first, general.first));
  }
}

TEST(Continuity, TorsionDecidesG3InSpace) {
  const Curve3 twisted{{0, 0, 0}, {1.0 / 3, 0, 0}, {2.0 / 3, 1.0 / 3, 0}, {1, 1, 1}};
  const Curve3 before = subrange(twisted, -0.5, 0);
  EXPECT_EQ(continuity(before, twisted).geometric, Geometric::g3);
  EXPECT_EQ(continuity(before, transformed(twisted,
                                           [](Point3 p) {
                                             return Point3{p.x, p.y, -p.z};
                                           }))
                .geometric,
            Geometric::g2);
}

TEST(Continuity, PlacedHandlesGiveTheJoinAskedFor) {
  const Piece first(Quadratic{{0, 0}, {1, 2}, {4, 3}}, {0, 2});
  const Point handle = c1_handle(first, 3, 5);
  EXPECT_TRUE(near(handle, Point{9, 3 + 5.0 / 3}));
  EXPECT_EQ(continuity(first, Piece(Cubic{{4, 3}, handle, {9, 9}, {0, 9}}, {2, 7})).parametric, Parametric::c1);
  EXPECT_TRUE(near(*g1_handle(first.curve(), std::sqrt(10)), Point{7, 4}));
}

}  // namespace
}  // namespace glyphcomb::testing
