#include "glyphcomb/fit/simplify.hpp"

#include "glyphcomb/font/font.hpp"
#include "support/fonts.hpp"
#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

std::vector<Point> points_on_circle(std::size_t count, double noise) {
  Random random(count);
  std::vector<Point> points;
  for (std::size_t i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(count);
    points.push_back(random.point(noise) + 300 * Vec2{std::cos(angle), std::sin(angle)});
  }
  return points;
}

/// By samples of one, and the nearest points of the other.
double farthest_sample(std::span<const Segment> from, std::span<const Segment> to) {
  double farthest = 0;
  for (const Segment& segment : from) {
    for (int i = 0; i < 8; ++i) {
      double least = std::numeric_limits<double>::infinity();
      for (const Segment& other : to)
        least = std::min(least, nearest_point(other, evaluate(segment, i / 8.0)).distance);
      farthest = std::max(farthest, least);
    }
  }
  return farthest;
}

TEST(FitPoints, SamplesOfACircleGiveAFewSmoothCubics) {
  for (const auto& [count, noise] : {std::pair{12U, 0.0}, {400U, 0.0}, {400U, 0.4}}) {
    const Fit fit = fit_points(points_on_circle(count, noise), true, {1});
    const std::vector<Segment> fitted = curves(fit.contours);
    EXPECT_LE(fitted.size(), noise == 0 ? 4 : 6) << count;
    EXPECT_LE(fit.error, 1);
    for (std::size_t i = 0; i < fitted.size(); ++i) {
      EXPECT_NEAR(angle_between(fitted[i].end_direction(), fitted[(i + 1) % fitted.size()].start_direction()), 0, 1e-9);
      for (const double t : {0.2, 0.5, 0.8}) EXPECT_NEAR(distance(evaluate(fitted[i], t), {}), 300, 1.5);
    }
  }
}

TEST(FitPoints, CornersStayAndFewPointsAreKept) {
  std::vector<Point> points;
  for (int i = 0; i <= 100; ++i) points.push_back({1.0 * i, 50.0 - std::abs(i - 50)});
  EXPECT_EQ(to_path_data(fit_points(points, false, {0.5}).contours), "M0 0L50 50L100 0");
  EXPECT_EQ(to_path_data(fit_points(std::array{Point{1, 2}, Point{3, 4}}, false, {}).contours), "M1 2L3 4");
  EXPECT_TRUE(fit_points({}, true, {}).contours.empty());
}

TEST(Simplify, ACubicThatWasCutUpComesBack) {
  const Cubic whole{{0, 0}, {40, 200}, {300, 250}, {400, 20}};
  ContourBuilder builder;
  for (const Cubic& part : halve(whole, 3)) builder.append(Segment(part));
  const std::vector<Segment> result = curves(simplify(builder.finish(), {0.01}).contours);
  ASSERT_EQ(result.size(), 1);
  EXPECT_LT(difference_bound(result.front(), Segment(whole)), 0.5);
  EXPECT_EQ(to_path_data(simplify(path("M5 0H9H10V4V10H0V0Z"), {0.1}).contours), "M10 0L10 10L0 10L0 0Z");
}

TEST(Simplify, FlattenedGlyphsGetAboutTheirSegmentsBack) {
  const Font font = Font::open(garamond);
  std::size_t drawn = 0;
  std::size_t simplified = 0;
  for (const char32_t letter : std::u32string(U"agSR&8")) {
    const std::vector<Contour> contours = font.glyph(font.find(letter).value()).contours;
    const std::vector<Contour> polygons = fit_curves(contours, {CurveType::lines, 0.1}).contours;
    const Fit fit = simplify(polygons, {1});
    EXPECT_LE(fit.error, 1);
    EXPECT_LE(farthest_sample(curves(fit.contours), curves(polygons)), fit.error);
    EXPECT_LE(farthest_sample(curves(polygons), curves(fit.contours)), fit.error);
    EXPECT_LE(curves(simplify(contours, {1}).contours).size(), curves(contours).size());
    drawn += curves(contours).size();
    simplified += curves(fit.contours).size();
  }
  EXPECT_LE(simplified, drawn);
}

}  // namespace
}  // namespace glyphcomb::testing
