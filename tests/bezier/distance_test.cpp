// Nearest points, Hausdorff distance and intersections.

#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

using Kind = Intersection::Kind;

TEST(Nearest, NoSampleIsNearer) {
  Random random(30);
  for (int round = 0; round < 1000; ++round) {
    const Curve curve = random.awkward_curve();
    const double size = size_of(curve);
    const Point target = round % 4 == 0 ? evaluate(curve, random.real()) : random.point(size);
    const auto nearest = nearest_point(curve, target);
    ASSERT_EQ(nearest.point, evaluate(curve, nearest.t));
    for (const Point point : samples(curve, 200))
      ASSERT_LE(nearest.distance, distance(point, target) + 1e-12 * size) << round;
    ASSERT_TRUE(round % 4 != 0 || nearest.distance <= 1e-9 * size) << round;
  }
}

TEST(Hausdorff, BoundsEncloseDenseSampling) {
  Random random(31);
  for (int round = 0; round < 150; ++round) {
    const Curve a = random.awkward_curve();
    const double size = size_of(a);
    const Curve b = round % 2 == 0 ? random.curve(3, size)
                                   : transformed(a, [&](Point p) { return p + (random.point(0.02 * size) - Point{}); });
    const auto on_a = samples(a, 400);
    const auto on_b = samples(b, 400);
    double sampled = 0;
    for (const Point point : on_a) sampled = std::max(sampled, distance_to_polyline(point, on_b));
    for (const Point point : on_b) sampled = std::max(sampled, distance_to_polyline(point, on_a));
    const auto bounds = hausdorff_distance(a, b, 1e-7 * size);
    ASSERT_LE(bounds.upper - bounds.lower, 1.0001e-7 * size) << round;
    ASSERT_GE(bounds.upper, sampled - 1e-4 * size) << round;  // The polygons sag by that much,
    ASSERT_LE(bounds.lower, sampled + 1e-2 * size) << round;  // and may step over a sharp peak.
    ASSERT_NEAR(distance(bounds.on_first, bounds.on_second), bounds.lower, 1e-12 * size);
    ASSERT_GE(difference_bound(a, b), bounds.lower * (1 - 1e-12));
  }
}

TEST(Hausdorff, HasTwoSidesAndIgnoresParametrisation) {
  const Line whole{{0, 0}, {10, 0}};
  const Line part{{0, 1}, {4, 1}};
  EXPECT_NEAR(directed_hausdorff_distance(part, whole, 1e-9).upper, 1, 1e-9);
  EXPECT_NEAR(hausdorff_distance(part, whole, 1e-9).upper, std::sqrt(37), 1e-9);
  EXPECT_LE(hausdorff_distance(whole, Cubic{{10, 0}, {10, 0}, {1, 0}, {0, 0}}, 1e-9).upper, 1e-9);
  const Cubic curve{{0, 0}, {0, 3}, {4, 3}, {5, -1}};
  EXPECT_LE(hausdorff_distance(halve(reversed(curve), 3), curve, 1e-9).upper, 1e-9);
  EXPECT_EQ(hausdorff_distance(std::vector<Cubic>{}, curve, 1).lower, std::numeric_limits<double>::infinity());
  EXPECT_NEAR(hausdorff_distance(Curve3{{0, 0, 0}, {1, 0, 2}, {2, 0, 0}}, Curve3{{0, 0, 0}, {2, 0, 0}}, 1e-9).lower, 1,
              1e-9);
}

std::size_t polygon_crossings(const std::vector<Point>& a, const std::vector<Point>& b) {
  const auto sides_differ = [](Point p, Point q, Point r, Point s) {
    return (cross(q - p, r - p) < 0) != (cross(q - p, s - p) < 0);
  };
  std::size_t count = 0;
  for (std::size_t i = 1; i < a.size(); ++i) {
    for (std::size_t j = 1; j < b.size(); ++j) {
      count += static_cast<std::size_t>(sides_differ(a[i - 1], a[i], b[j - 1], b[j]) &&
                                        sides_differ(b[j - 1], b[j], a[i - 1], a[i]));
    }
  }
  return count;
}

TEST(Intersections, MatchThoseOfFinePolygons) {
  Random random(32);
  for (int round = 0; round < 400; ++round) {
    const Curve a = random.curve(1 + random.below(5));
    const RationalCurve b = round % 2 == 0 ? random.rational(3) : RationalCurve(random.curve(3));
    const auto found = intersections(a, b);
    ASSERT_EQ(found.size(), polygon_crossings(samples(a, 400), samples(b, 400))) << round;
    for (const Intersection& x : found) {
      ASSERT_EQ(x.kind, Kind::crossing);
      ASSERT_TRUE(near(evaluate(a, x.first), evaluate(b, x.second), 1e-13));
    }
  }
}

TEST(Intersections, DegenerateCurvesMeetALineThroughThem) {
  Random random(33);
  for (int round = 0; round < 1000; ++round) {
    const Curve curve = random.awkward_curve();
    const double size = size_of(curve);
    const Point through = evaluate(curve, static_cast<double>(random.below(5)) / 4);
    const Vec2 direction = random.point(size) - Point{};
    if (size == 0) continue;
    const auto found = line_intersections(curve, through, direction);
    ASSERT_TRUE(std::ranges::any_of(found, [&](const Intersection& x) {
      return distance(x.point, through) <= 1e-8 * size;
    })) << round;
    for (const Intersection& x : found) ASSERT_TRUE(near(through + x.second * direction, x.point, 1e-8 * size));
    for (const Intersection& x : self_intersections(curve)) {
      ASSERT_TRUE(near(evaluate(curve, x.first), evaluate(curve, x.second), 1e-8 * size));
    }
  }
}

TEST(Intersections, TwoCubicsCanMeetNineTimes) {
  const Cubic a{{-1, -1}, {-1.0 / 3, 7}, {1.0 / 3, -7}, {1, 1}};
  EXPECT_EQ(intersections(transformed(a, Affine::scaling(0.9, 1)), transformed(a, Affine{0, 0.9, 1, 0})).size(), 9);
}

TEST(Intersections, ATangencyIsOnePlace) {
  Random random(34);
  for (int round = 0; round < 200; ++round) {
    const Affine map = random.affine();
    const Quadratic up =
        transformed(subrange(Quadratic{{-1, 1}, {0, -1}, {1, 1}}, random.real(0, 0.4), random.real(0.6, 1)), map);
    const Cubic other = transformed(
        round % 2 == 0 ? Cubic{{-1, 0}, {0, 0}, {0.2, 0}, {2, 0}} : elevate(Quadratic{{-1, 0.5}, {0, -0.5}, {1, 0.5}}),
        map);
    const auto found = intersections(up, other);
    ASSERT_EQ(found.size(), 1) << round;
    EXPECT_EQ(found[0].kind, Kind::tangency) << round;
    EXPECT_TRUE(near(found[0].point, map(Point{}), 1e-9));
  }
  const auto through =
      line_intersections(Cubic{{-1, -1}, {-1.0 / 3, 1}, {1.0 / 3, -1}, {1, 1}}, {0, 0}, {1, 0});  // y = x³
  ASSERT_EQ(through.size(), 1);
  EXPECT_EQ(through[0].kind, Kind::tangency);
  EXPECT_TRUE(intersections(Quadratic{{-1, 1}, {0, -1}, {1, 1}}, Line{{-1, -1e-7}, {1, -1e-7}}).empty());
  EXPECT_EQ(intersections(Quadratic{{-1, 1}, {0, -1}, {1, 1}}, Line{{-1, 1e-7}, {1, 1e-7}}).size(), 2);
}

TEST(Intersections, ASharedStretchIsReportedWithItsEnds) {
  const Cubic curve{{0, 0}, {0, 3}, {4, 3}, {5, -1}};
  const auto found = intersections(subrange(curve, 0, 0.75), subrange(curve, 1, 0.25));
  ASSERT_EQ(found.size(), 1);
  EXPECT_EQ(found[0].kind, Kind::shared);
  EXPECT_NEAR(found[0].first, 1.0 / 3, 1e-12);
  EXPECT_EQ(found[0].first_end, 1);
  EXPECT_EQ(found[0].second, 1);
  EXPECT_NEAR(found[0].second_end, 1.0 / 3, 1e-12);

  const auto quarter = conic_arcs(circular_arc({0, 0}, 1, 0, 1.5)).front();
  EXPECT_EQ(intersections(quarter, whole_circle({0, 0}, 1)).at(0).kind, Kind::shared);
  EXPECT_EQ(intersections(Line{{0, 0}, {2, 2}}, Line{{1, 1}, {3, 3}}).at(0).kind, Kind::shared);
  EXPECT_EQ(intersections(Line{{0, 0}, {1, 1}}, Line{{1, 1}, {3, 3}}).at(0).kind, Kind::tangency);
  EXPECT_EQ(self_intersections(Quadratic{{0, 0}, {4, 0}, {1, 0}}).at(0).kind, Kind::shared);
}

TEST(Intersections, ALoopMeetsItselfOnce) {
  const auto found = self_intersections(Cubic{{0, 0}, {2, 1}, {-1, 1}, {1, 0}});
  ASSERT_EQ(found.size(), 1);
  EXPECT_NEAR(found[0].first, 0.5 - std::sqrt(0.15), 1e-14);
  EXPECT_NEAR(found[0].second, 0.5 + std::sqrt(0.15), 1e-14);
}

TEST(Intersections, InSpaceTheDepthMustAgree) {
  const Curve3 arch{{0, 0, 0}, {1, 0, 2}, {2, 0, 0}};
  EXPECT_TRUE(near(intersections(arch, Curve3{{1, -1, 1}, {1, 1, 1}}).at(0).point, Point3{1, 0, 1}));
  EXPECT_TRUE(intersections(arch, Curve3{{1, -1, 1.01}, {1, 1, 1.01}}).empty());
  EXPECT_EQ(self_intersections(Curve3{{0, 0, 0}, {2, 1, 1}, {-1, 1, 1}, {1, 0, 0}}).size(), 1);
  EXPECT_TRUE(self_intersections(Curve3{{0, 0, 0}, {2, 1, 0}, {-1, 1, 0}, {1, 0, 0.1}}).empty());
}

}  // namespace
}  // namespace glyphcomb::testing
