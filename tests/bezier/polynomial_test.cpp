// The Bernstein basis, roots, evaluation, subdivision and elevation.

#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

Polynomial with_roots(const std::vector<double>& wanted) {
  Polynomial result{1.0};
  for (const double root : wanted) result = product(result, Polynomial{-root, 1 - root});
  return result;
}

TEST(Bernstein, BasisSumsToOneAndMatchesTheClosedForm) {
  Random random(1);
  for (std::size_t degree = 0; degree <= 40; ++degree) {
    const double t = random.real();
    const auto basis = bernstein_basis(degree, t);
    EXPECT_NEAR(std::accumulate(basis.begin(), basis.end(), 0.0), 1, 1e-14);
    for (std::size_t i = 0; i <= degree; ++i) {
      EXPECT_NEAR(basis[i], bernstein(i, degree, t), 1e-14);
      EXPECT_NEAR(basis[i], evaluate(bernstein_polynomial(i, degree), t), 1e-14);
    }
  }
  EXPECT_EQ(binomial(50, 25), 126410606437752.0);
}

TEST(Bernstein, CalculusAgreesWithValues) {
  const Polynomial a{1, -2, 4, 3};
  const Polynomial b{2, 5};
  for (const double t : {0.0, 0.3, 1.0}) {
    EXPECT_NEAR(evaluate(product(a, b), t), evaluate(a, t) * evaluate(b, t), 1e-14);
    EXPECT_NEAR(evaluate(difference(a, b), t), evaluate(a, t) - evaluate(b, t), 1e-14);
    EXPECT_NEAR(evaluate(derivative(antiderivative(a, 7.0)), t), evaluate(a, t), 1e-14);
    EXPECT_NEAR(evaluate(antiderivative(b), t), 2 * t + 1.5 * t * t, 1e-15);
  }
}

TEST(Roots, FindsPlantedRoots) {
  Random random(2);
  for (int round = 0; round < 500; ++round) {
    std::vector<double> inside;
    for (int slot = 0; slot < 8; ++slot) {
      if (random.below(2) == 0) inside.push_back((slot + random.real(0.2, 0.8)) / 8);
    }
    const auto found = roots(product(with_roots(inside), with_roots({random.real(1.1, 3)})));
    ASSERT_EQ(found.size(), inside.size());
    for (std::size_t i = 0; i < found.size(); ++i) EXPECT_NEAR(found[i], inside[i], 1e-12);
  }
}

TEST(Roots, MultipleRootsEndsAndZero) {
  const auto found = roots(with_roots({0, 0.3, 0.3, 0.7, 0.7, 0.7, 1}));
  ASSERT_EQ(found.size(), 4);
  EXPECT_EQ(found[0], 0);
  EXPECT_NEAR(found[1], 0.3, 1e-12);
  EXPECT_NEAR(found[2], 0.7, 1e-7);
  EXPECT_EQ(found[3], 1);
  EXPECT_TRUE(roots(Polynomial{0, 0, 0}).empty());
  EXPECT_EQ(roots(Bezier<double, 2>{1, -1, 1}).size(), 1);
  EXPECT_EQ(roots(Bezier<double, 2>{-1, 0, 1})[0], 0.5);
}

TEST(Evaluation, StaysAccurateAtDegreeThirty) {
  // Coefficients i / n give x = t, and alternating signs give y = (1 - 2t)^n.
  std::vector<Point> points;
  for (int i = 0; i <= 30; ++i) points.push_back({i / 30.0, i % 2 == 0 ? 1.0 : -1.0});
  const Curve curve(points);
  for (int i = 0; i <= 200; ++i) {
    const double t = i / 200.0;
    const Point expected{t, std::pow(1 - 2 * t, 30)};
    EXPECT_TRUE(near(evaluate(curve, t), expected, 1e-14));
    EXPECT_TRUE(near(evaluate_horner(curve, t), expected, 1e-14));
  }
}

TEST(Evaluation, AllMethodsAgreeWithTheBasis) {
  Random random(3);
  for (int round = 0; round < 300; ++round) {
    const Curve curve = random.awkward_curve();
    const double tolerance = 1e-12 * size_of(curve);
    const std::vector<double> parameters{0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1};
    std::vector<Point> batch(parameters.size());
    evaluate_many(curve, parameters, batch);
    const auto stepped = forward_differences(curve, 8);
    for (std::size_t k = 0; k < parameters.size(); ++k) {
      Point sum;
      for (std::size_t i = 0; i <= curve.degree(); ++i)
        sum = sum + bernstein(i, curve.degree(), parameters[k]) * (curve.points[i] - Point{});
      ASSERT_TRUE(near(evaluate(curve, parameters[k]), sum, tolerance));
      ASSERT_TRUE(near(de_casteljau_triangle(curve, parameters[k]).back().front(), sum, tolerance));
      ASSERT_TRUE(near(batch[k], sum, tolerance));
      ASSERT_TRUE(near(stepped[k], sum, tolerance));
    }
  }
}

TEST(Subdivision, SplittingElevationAndReversalKeepTheCurve) {
  Random random(4);
  for (int round = 0; round < 1000; ++round) {
    const Curve curve = random.awkward_curve();
    const double tolerance = 1e-12 * size_of(curve);
    const Interval range{random.real(-0.3, 1.3), random.real(-0.3, 1.3)};
    const double t = random.real();
    const auto parts = split(curve, range.from);
    ASSERT_EQ(parts.first.points.back(), parts.second.points.front());
    ASSERT_TRUE(near(evaluate(parts.first, t), evaluate(curve, t * range.from), tolerance));
    ASSERT_TRUE(near(evaluate(parts.second, t), evaluate(curve, Interval{range.from, 1}.at(t)), tolerance));
    ASSERT_TRUE(near(evaluate(subrange(curve, range.from, range.to), t), evaluate(curve, range.at(t)), tolerance));
    ASSERT_TRUE(near(evaluate(subrange(curve, 1, 0), t), evaluate(curve, 1 - t), tolerance));
    ASSERT_TRUE(near(evaluate(elevate(curve, 5), t), evaluate(curve, t), tolerance));
    ASSERT_TRUE(near(evaluate(reversed(curve), t), evaluate(curve, 1 - t), tolerance));
    const Affine map = random.affine();
    ASSERT_TRUE(near(evaluate(transformed(curve, map), t), map(evaluate(curve, t)), tolerance + 1e-14));
  }
}

TEST(Subdivision, HalvedPolygonsConvergeOnTheCurve) {
  const Cubic curve{{0, 0}, {0, 3}, {4, 3}, {5, -1}};
  const auto gap = [&](std::size_t rounds) {
    double worst = 0;
    for (const Cubic& part : halve(curve, rounds))
      worst = std::max(worst, distance(part.points[1], evaluate(part, 1.0 / 3)));
    return worst;
  };
  EXPECT_NEAR(gap(6) / gap(7), 4, 0.1);
}

TEST(Elevation, QuadraticToCubicIsExact) {
  EXPECT_EQ(elevate(Quadratic{{0, 0}, {3, 6}, {9, 0}}), (Cubic{{0, 0}, {2, 4}, {5, 4}, {9, 0}}));
  EXPECT_THROW(Curve(std::vector<Point>{}), std::invalid_argument);
}

}  // namespace
}  // namespace glyphcomb::testing
