// Contacts at places of zero speed. The curves are (x(u), y(u)) for polynomials in u, so every answer is known.

#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

using ContactKind = Intersection::Kind;

/// The curve (a u^m, b u^n) for u in `range`. Coefficient i of u^k is the mean of the products of k values among i
/// times `range.to` and otherwise `range.from`.
Curve monomial_curve(std::size_t m, std::size_t n, Interval range, Vec2 factors = {1, 1}) {
  const auto power = [&](std::size_t exponent) {
    std::vector<double> values;
    for (std::size_t i = 0; i <= exponent; ++i) {
      values.push_back(std::pow(range.from, exponent - i) * std::pow(range.to, i));
    }
    return elevate(Polynomial(values), std::max(m, n) - exponent).points;
  };
  const std::vector<double> x = power(m);
  const std::vector<double> y = power(n);
  std::vector<Point> points(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) points[i] = {factors.x * x[i], factors.y * y[i]};
  return Curve(points);
}

Interval about_zero(Random& random) { return {-random.real(0.3, 1), random.real(0.3, 1)}; }

/// Any turn, shear, mirror and size.
Affine any_map(Random& random) {
  const double size = std::pow(10, random.real(-3, 3));
  return Affine::scaling(size, random.below(2) == 0 ? size : -size) * random.affine() * random.affine();
}

/// Expects one contact at the image of the origin, in both orders and with the first curve run either way.
void expect_one_contact(const Curve& one, const Curve& other, const Affine& map, ContactKind kind) {
  const Curve b = transformed(other, map);
  for (const Curve& a : {transformed(one, map), reversed(transformed(one, map))}) {
    for (const auto& found : {intersections(a, b), intersections(b, a)}) {
      ASSERT_EQ(found.size(), 1);
      ASSERT_EQ(found[0].kind, kind);
      ASSERT_TRUE(near(found[0].point, map(Point{}), 1e-9 * std::max(size_of(a), size_of(b))));
    }
  }
}

TEST(Contacts, ACuspOnALineIsOneTangency) {
  const Line line{{50, 0}, {50, 100}};
  const Cubic cusp{{0, 0}, {100, 100}, {0, 100}, {100, 0}};
  const auto found = intersections(line, cusp);
  ASSERT_EQ(found.size(), 1);
  EXPECT_EQ(found[0].kind, ContactKind::tangency);
  EXPECT_EQ(found[0].first, 0.75);
  EXPECT_EQ(found[0].second, 0.5);
  EXPECT_EQ(intersections(cusp, line).size(), 1);
  const Affine to_origin = Affine::scaling(0.01, 0.01) * Affine::translation({-50, -75});
  Random random(40);
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    expect_one_contact(Curve(transformed(line, to_origin)), Curve(transformed(cusp, to_origin)), any_map(random),
                       ContactKind::tangency);
  }
}

TEST(Contacts, ALineThroughAStopMeetsItOnce) {
  Random random(41);
  // Cusps, and curves that stop and go on. Each runs along the x axis at u = 0.
  for (const auto& [m, n] : {std::pair{2U, 3U}, {2U, 5U}, {3U, 4U}, {3U, 5U}, {4U, 5U}}) {
    for (int round = 0; round < 12 && !HasFailure(); ++round) {
      SCOPED_TRACE(::testing::Message() << m << ", " << n << ", round " << round);
      const Interval range = round % 4 == 0 ? Interval{0, 1} : about_zero(random);
      const Curve curve = monomial_curve(m, n, range);
      const Interval reach = about_zero(random);
      expect_one_contact(Curve{{reach.from, 0}, {reach.to, 0}}, curve, any_map(random), ContactKind::tangency);
      expect_one_contact(Curve{{0, reach.from}, {0, reach.to}}, curve, any_map(random), ContactKind::crossing);
      expect_one_contact(Curve{{0, 0}, {reach.to, 0}}, curve, any_map(random), ContactKind::tangency);
    }
  }
}

TEST(Contacts, ACurveThroughACuspMeetsItOnce) {
  Random random(42);
  for (int round = 0; round < 30 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Curve cusp = monomial_curve(2, 3, about_zero(random));
    // y = x² / 2 meets y² = x³ only at x = 0 and x = 4, and y² = 9 x³ and y² = -x³ meet it only at x = 0.
    for (const Curve& other :
         {monomial_curve(1, 2, about_zero(random), {1, 0.5}), monomial_curve(2, 3, about_zero(random), {1, 3}),
          monomial_curve(2, 3, about_zero(random), {-1, 1})}) {
      expect_one_contact(other, cusp, any_map(random), ContactKind::tangency);
    }
    expect_one_contact(monomial_curve(3, 2, about_zero(random), {0.5, 1}), cusp, any_map(random),
                       ContactKind::crossing);
  }
}

TEST(Contacts, ATurnTighterThanTheToleranceCountsAsACusp) {
  Random random(43);
  for (int round = 0; round < 100; ++round) {
    // Moving a control point by 1e-7 opens the cusp, or ties a tiny loop.
    Curve curve = monomial_curve(2, 3, about_zero(random));
    curve.points[1] = curve.points[1] + (random.point(1e-7) - Point{});
    const Affine map = random.affine();
    ASSERT_EQ(intersections(transformed(Curve{{-1, 0}, {1, 0}}, map), transformed(curve, map), 1e-5).size(), 1)
        << round;
    ASSERT_TRUE(self_intersections(transformed(curve, map), 1e-5).empty()) << round;
  }
}

TEST(Contacts, AStretchSharedThroughACuspIsOne) {
  Random random(44);
  for (int round = 0; round < 30; ++round) {
    const Affine map = any_map(random);
    const Interval on_a = about_zero(random);
    Interval on_b = about_zero(random);
    const Interval common{std::max(on_a.from, on_b.from), std::min(on_a.to, on_b.to)};
    if (round % 2 == 0) std::swap(on_b.from, on_b.to);
    const Curve a = transformed(monomial_curve(2, 3, on_a), map);
    const auto found = intersections(a, transformed(monomial_curve(2, 3, on_b), map));
    ASSERT_EQ(found.size(), 1) << round;
    EXPECT_EQ(found[0].kind, ContactKind::shared);
    EXPECT_NEAR(on_a.at(found[0].first), common.from, 1e-9);
    EXPECT_NEAR(on_a.at(found[0].first_end), common.to, 1e-9);
    EXPECT_NEAR(on_b.at(found[0].second), common.from, 1e-9);
    EXPECT_NEAR(on_b.at(found[0].second_end), common.to, 1e-9);
    EXPECT_TRUE(self_intersections(a).empty()) << round;
  }
}

TEST(Contacts, ACuspAloneIsNoSelfIntersectionAtAnyAngle) {
  Random random(46);
  for (int round = 0; round < 200; ++round) {
    const Affine slight_turn = Affine::rotation(std::pow(10, random.real(-9, 0)));
    ASSERT_TRUE(self_intersections(transformed(monomial_curve(2, 3, about_zero(random)), slight_turn)).empty())
        << round;
  }
}

TEST(Contacts, TheNearestPointIsFoundOnAPartThatEndsInACusp) {
  Random random(47);
  for (int round = 0; round < 200; ++round) {
    const Interval range = about_zero(random);
    const Curve whole = transformed(monomial_curve(2, 3, range), random.affine());
    const Curve part = subrange(whole, 0, range.from / (range.from - range.to));
    const double t = random.real(0.1, 0.9);
    ASSERT_NEAR(nearest_point(part, evaluate(part, t)).t, t, 1e-9) << round;
  }
}

TEST(Contacts, SwappingTheCurvesSwapsTheParameters) {
  Random random(45);
  const auto on_grid = [&] {
    return transformed(random.curve(1 + random.below(3)), [](Point p) {
      return Point{std::round(p.x), std::round(p.y)};
    });
  };
  for (int round = 0; round < 500; ++round) {
    const Curve a = on_grid();
    const Curve b = on_grid();
    const auto found = intersections(a, b);
    const auto swapped = intersections(b, a);
    ASSERT_EQ(found.size(), swapped.size()) << round;
    for (const Intersection& x : found) {
      ASSERT_TRUE(std::ranges::any_of(swapped, [&](const Intersection& y) {
        return x.kind == y.kind && std::minmax(x.first, x.first_end) == std::minmax(y.second, y.second_end) &&
               std::minmax(x.second, x.second_end) == std::minmax(y.first, y.first_end);
      })) << round;
    }
  }
}

}  // namespace
}  // namespace glyphcomb::testing
