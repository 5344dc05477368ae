// The same functions serve every kind of curve, and their failures can be caught together.

#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

TEST(SameFunctions, ASegmentOfTheParabola) {
  const Segment parabola({0, 0}, {0.5, 0}, {1, 1});  // y = x²
  EXPECT_EQ(tangent(parabola, 0), (Vec2{1, 0}));
  EXPECT_EQ(normal(parabola, 0), (Vec2{0, 1}));
  EXPECT_DOUBLE_EQ(curvature(parabola, 0).value, 2);
  EXPECT_DOUBLE_EQ(osculating_circle(parabola, 0).value().radius, 0.5);
  EXPECT_DOUBLE_EQ(signed_area(parabola), 1.0 / 6);
  EXPECT_NEAR(parameter_at_length(parabola, (std::sqrt(2) + std::asinh(1)) / 4), 0.5, 1e-9);
}

TEST(SameFunctions, ACompositeCircle) {
  Composite<Point> circle(10);
  for (const RationalCurve& arc : conic_arcs(circular_arc({}, 2, 0, 2 * std::numbers::pi), 2, std::numbers::pi / 2))
    circle.append(arc, 3);
  EXPECT_NEAR(length(circle).value, 4 * std::numbers::pi, 1e-9);
  EXPECT_NEAR(length(circle.pieces()[1]).value, std::numbers::pi, 1e-9);
  EXPECT_NEAR(tight_box(circle).width(), 4, 1e-12);
  EXPECT_NEAR(tight_box(circle.pieces()[1]).max.x, 0, 1e-12);
  EXPECT_NEAR(curvature(circle, 14).value, 0.5, 1e-12);
  EXPECT_NEAR(parameter_at_length(circle, 1.5 * std::numbers::pi), 14.5, 1e-8);
  const Nearest<Point> nearest = nearest_point(circle, {-3, 3});
  EXPECT_NEAR(nearest.t, 14.5, 1e-9);
  EXPECT_NEAR(nearest.distance, 3 * std::sqrt(2) - 2, 1e-12);
}

TEST(SameFunctions, TheQuickLengthOfACubicIsWithinItsError) {
  Random random(3);
  for (int trial = 0; trial < 5000; ++trial) {
    Cubic curve = random.cubic(1000);
    if (trial % 5 == 0)
      curve.points[1] = interpolate(curve.points[0], curve.points[1], trial % 2 * random.real(0, 0.01));
    if (trial % 7 == 0) curve = elevate(Quadratic{curve.points[0], curve.points[1], curve.points[3]});
    const Estimate quick = length(curve, 1e-6);
    EXPECT_LE(quick.error, 1e-6);
    // A curve whose degree is open takes the general method.
    EXPECT_NEAR(quick.value, length(Curve(curve), 1e-11).value, quick.error + 1e-10) << trial;
  }
}

TEST(SameFunctions, ACubicHasTheBitsOfTheGeneralCurve) {
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const Cubic curve = random.cubic(1000);
    const double t = trial < 2 ? trial : random.real();
    EXPECT_EQ(evaluate(curve, t), evaluate(Curve(curve), t));
    EXPECT_EQ(Curve(split(curve, t).first), split(Curve(curve), t).first);
    EXPECT_EQ(Curve(split(curve, t).second), split(Curve(curve), t).second);
  }
}

TEST(Failures, AreCaughtTogetherAndAsBefore) {
  const RationalCurve pole({{0, 0}, {1, 1}}, {1, -1});
  EXPECT_THROW((void)length(pole), AnyError);
  EXPECT_THROW((void)length(pole), std::domain_error);
  EXPECT_THROW((void)length(pole), std::exception);
  EXPECT_THROW(Curve(std::vector<Point>{}), AnyError);
  EXPECT_THROW(Curve(std::vector<Point>{}), std::invalid_argument);
  EXPECT_THROW((void)Affine::scaling(2, 0).inverse(), SingularMapError);
  EXPECT_FALSE(Affine::scaling(2, 0).try_inverse());
  static_assert(Affine::scaling(2, 4).inverse() == Affine::scaling(0.5, 0.25));
}

}  // namespace
}  // namespace glyphcomb::testing
