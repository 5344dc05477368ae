#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/overlaps.hpp"
#include "support/fonts.hpp"
#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

using Outcome = OverlapRemoval::Outcome;

std::string removed(std::string_view data, FillRule rule = FillRule::nonzero) {
  return to_path_data(remove_overlaps(path(data), rule).contours);
}

TEST(Region, RayThroughANode) {
  const Region region(
      path("M200 410C139 410 90 360.8772277832031 90 300C90 239 139 190 200 190C150 210 110 250 110 300C110 349 150 "
           "390 200 390Z"));
  EXPECT_EQ(region.winding_number({100, 300}), 1);
  EXPECT_EQ(region.winding_number({80, 300}), 0);
  EXPECT_EQ(region.winding_number({0, 190}), 0);
  EXPECT_NEAR(*region.ink_area(), 5642.27188263, 1e-8);
}

TEST(Region, BowTie) {
  const auto tie = path("M100 700L500 700 100 900 500 500Z");
  EXPECT_EQ(measure(tie).area, 0);
  EXPECT_FALSE(measure(tie).centroid);
  EXPECT_NEAR(*Region(tie).ink_area(), 40000, 1e-9);
  const OverlapRemoval result = remove_overlaps(tie);
  EXPECT_EQ(result.contours.size(), 2);
  EXPECT_NEAR(measure(result.contours).area, 40000, 1e-9);
}

TEST(Region, NestingIsTrueAndNotByBoxes) {
  // The small square lies in the box of the L, but not in the L.
  const auto nesting = Region(path("M0 0H100V20H20V100H0ZM50 50H60V60H50ZM2 2H18V18H2ZM5 5H9V9H5Z")).nesting();
  EXPECT_FALSE(nesting[1].parent);
  EXPECT_EQ(nesting[2].parent, 0);
  EXPECT_EQ(nesting[3].parent, 2);
  EXPECT_EQ(nesting[3].depth, 2);
}

TEST(Overlaps, SharedEdgesDuplicatesAndFillRules) {
  EXPECT_EQ(removed("M0 0H20V20H0ZM10 10H30V30H10Z"), "M10 20L0 20L0 0L20 0L20 10L30 10L30 30L10 30Z");
  EXPECT_EQ(removed("M0 0H10V10H0ZM10 0H20V10H10Z"), "M0 10L0 0L20 0L20 10Z");
  EXPECT_EQ(removed("M0 0Q5 9 10 0ZM0 0Q5 9 10 0Z"), "M0 0Q5 9 10 0Z");
  EXPECT_EQ(removed("M0 0Q5 9 10 0ZM0 0Q5 9 10 0Z", FillRule::evenodd), "");
  EXPECT_EQ(removed("M0 0H30V30H0ZM10 10H20V20H10Z"), "M0 0L30 0L30 30L0 30Z");
  EXPECT_EQ(measure(remove_overlaps(path("M0 0H30V30H0ZM10 10H20V20H10Z"), FillRule::evenodd).contours).area, 800);
}

TEST(Overlaps, ShapesThatOnlyTouchComeBackUntouched) {
  for (const char* data :
       {"M0 0H10V10H0ZM10 10H20V20H10Z", "M0 0H10V10H0ZM0 20Q5 0 10 20Z", "M0 0H30V30H0ZM10 10V20H20V10Z", "M5 5Z"}) {
    const OverlapRemoval result = remove_overlaps(path(data));
    EXPECT_EQ(result.outcome, Outcome::untouched) << data;
    EXPECT_EQ(result.contours, path(data));
  }
}

TEST(Overlaps, CurvesAreCutAndNotFlattened) {
  const auto source = path("M0 0C0 100 100 100 100 0ZM40 50V120H60V50Z");
  const auto result = remove_overlaps(source).contours;
  EXPECT_EQ(curves(result).size(), 6);
  EXPECT_LT(directed_hausdorff_distance(curves(result), curves(source), 1e-8).upper, 1e-7);
}

TEST(Overlaps, ACuspInTheMiddleOfAStretch) {
  const auto source =
      path("M400 0C0 200 300 100 100 100L400 0Q300 200 0 0ZM0 400Q300 400 0 100Q200 200 200 0Q0 100 0 100Z");
  EXPECT_EQ(remove_overlaps(source).outcome, Outcome::removed);
}

/// On a coarse grid, nearly every way in which curves can touch, share and cross comes up.
std::vector<Contour> tangle(Random& random, double grid) {
  const auto point = [&] { return Point{std::round(random.real(0, grid)), std::round(random.real(0, grid))}; };
  ContourBuilder builder;
  for (std::size_t contours = 1 + random.below(3); contours > 0; --contours) {
    builder.move_to(point());
    for (std::size_t parts = 2 + random.below(4); parts > 0; --parts) {
      const std::array p{builder.current(), point(), point(), point()};
      builder.append(std::array{Segment{p[0], p[1]}, Segment{p[0], p[1]}, Segment{p[0], p[1], p[2]},
                                Segment{p[0], p[1], p[2], p[3]}}[random.below(4)]);
    }
    builder.close();
  }
  return builder.finish();
}

/// By the angle that a fine polygon turns through as seen from the point; absent near the outline.
std::optional<int> winding_by_angle(const std::vector<Contour>& contours, Point point, double clearance) {
  double turned = 0;
  for (const Segment& curve : curves(contours)) {
    const auto polygon = samples(curve, curve.is_line() ? 1 : 48);
    if (distance_to_polyline(point, polygon) < clearance) return std::nullopt;
    for (std::size_t i = 1; i < polygon.size(); ++i)
      turned += angle_between(polygon[i - 1] - point, polygon[i] - point);
  }
  return static_cast<int>(std::lround(turned / (2 * std::numbers::pi)));
}

// Small outlines find their pairs by bit masks, in one word or several, and large ones by trees and chains of boxes.
TEST(Region, LongWalksAtEverySize) {
  Random random(41);
  for (const std::size_t count : {30U, 64U, 65U, 130U, 299U, 302U, 1500U}) {
    std::vector<Contour> walks(3);
    for (std::size_t i = 0; i < count; ++i) {
      auto& points = walks[i % 3].points;
      points.push_back({(points.empty() ? Point{} : points.back().position) + (random.point(10) - Point{})});
    }
    const std::vector<Segment> lines = curves(walks);
    std::size_t crossings = 0;
    const auto parts = [](const Segment& a, const Segment& b) {
      return cross(a.end() - a.start(), b.start() - a.start()) * cross(a.end() - a.start(), b.end() - a.start()) < 0;
    };
    for (std::size_t i = 0; i < lines.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) crossings += parts(lines[i], lines[j]) && parts(lines[j], lines[i]) ? 1 : 0;
    }
    const Region region(walks);
    EXPECT_EQ(region.contacts().size(), crossings) << count;
    for (int sample = 0; sample < 100; ++sample) {
      const Point point = random.point(60);
      if (const auto expected = winding_by_angle(walks, point, 1e-6)) {
        ASSERT_EQ(region.winding_number(point), *expected) << count;
      }
    }
  }
}

TEST(Overlaps, TanglesKeepTheirInk) {
  Random random(40);
  for (int round = 0; round < 1500; ++round) {
    const double grid = std::array{3.0, 6.0, 1000.0}[round % 3];
    const FillRule rule = round % 2 == 0 ? FillRule::nonzero : FillRule::evenodd;
    const auto source = tangle(random, grid);
    const OverlapRemoval result = remove_overlaps(source, rule, OuterDirection::counter_clockwise);
    EXPECT_NE(result.outcome, Outcome::failed) << to_path_data(source);
    const Region region(source);
    for (int sample = 0; sample < 12 && result.outcome != Outcome::failed; ++sample) {
      const Point point{random.real(0, grid), random.real(0, grid)};
      const auto before = winding_by_angle(source, point, grid / 500);
      const auto after = winding_by_angle(result.contours, point, grid / 500);
      if (!before || !after) continue;
      ASSERT_EQ(region.winding_number(point), *before) << to_path_data(source);
      ASSERT_EQ(std::abs(*after), static_cast<int>(is_filled(*before, rule))) << to_path_data(source);
    }
  }
}

}  // namespace
}  // namespace glyphcomb::testing
