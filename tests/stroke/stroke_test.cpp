// Strokes and offsets, against closed forms and against the definition by distance.

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/outline/path.hpp"
#include "glyphcomb/region/overlaps.hpp"
#include "glyphcomb/stroke/offset.hpp"
#include "support/fonts.hpp"
#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

constexpr double pi = std::numbers::pi;
constexpr double fine = 1e-6;
/// Edges of a shape of 500 units count as meeting within this.
constexpr double meeting_noise = 1e-4;

double stroked_area(std::string_view data, const StrokeStyle& style) {
  const Outlined result = stroke(parse_path_data(data, fine).contours, style, fine);
  EXPECT_FALSE(result.overlaps_kept) << data;
  EXPECT_LE(result.error, fine) << data;
  return measure(result.contours).area;
}

double offset_area(std::string_view data, double distance, const OffsetStyle& style = {}) {
  return measure(offset(parse_path_data(data, fine).contours, distance, fine, style).contours).area;
}

double distance_to(std::span<const Segment> path, Point point) {
  double least = std::numeric_limits<double>::infinity();
  for (const Segment& segment : path) least = std::min(least, nearest_point(segment, point).distance);
  return least;
}

template <class Visit>
void for_samples_of(std::span<const Contour> contours, const Visit& visit) {
  for (const Segment& segment : curves(contours)) {
    for (int i = 0; i < 12; ++i) visit(evaluate(segment, i / 12.0));
  }
}

/// GLYPHCOMB_FULL_SWEEP=1 tries a hundred times as many.
int trials(int usual) {
  return std::getenv("GLYPHCOMB_FULL_SWEEP") != nullptr ? 100 * usual : usual;  // NOLINT(concurrency-mt-unsafe)
}

/// With retracted handles, cusps, near cusps, straight cubics that double back, and nodes on a coarse grid.
Segment awkward_segment(Random& random, Point start, bool on_grid) {
  const auto next = [&] {
    const Point point = random.point(100);
    return on_grid ? Point{25 * std::round(point.x / 25), 25 * std::round(point.y / 25)} : point;
  };
  Point first = next();
  Point second = next();
  const Point end = next();
  const std::size_t kind = random.below(10);
  if (kind < 2) return {start, end};
  if (kind == 2) return {start, first, end};
  if (kind == 3) first = start;
  if (kind == 4) second = end + std::pow(10, random.real(-6, 0)) * (random.point() - Point{});
  if (kind == 5 || kind == 6) second = start + (end - first);  // A cusp in the middle.
  if (kind == 6) second = second + std::pow(10, random.real(-6, 1)) * (random.point() - Point{});
  if (kind == 7) {
    first = interpolate(start, end, random.real(-1, 2));
    second = interpolate(start, end, random.real(-1, 2));
  }
  return {start, first, second, end};
}

std::vector<Contour> awkward_path(Random& random, std::size_t most_segments, bool may_close) {
  ContourBuilder builder;
  const bool on_grid = random.below(3) == 0;
  builder.move_to({});
  for (std::size_t count = 1 + random.below(most_segments); count > 0; --count)
    builder.append(awkward_segment(random, builder.current(), on_grid));
  if (may_close && random.below(3) == 0) builder.close();
  return builder.finish();
}

TEST(Stroke, CapsAndPathsOfNoLength) {
  EXPECT_EQ(to_path_data(stroke(path("M0 0H10"), {2}, 0.1).contours), "M0 -1L10 -1L10 1L0 1Z");
  EXPECT_NEAR(stroked_area("M0 0L6 8", {2, LineJoin::miter, LineCap::square}), 24, 1e-9);
  EXPECT_NEAR(stroked_area("M0 0L6 8", {2, LineJoin::miter, LineCap::round}), 20 + pi, 1e-4);
  for (const char* const dot : {"M5 5Z", "M5 5h0", "M5 5C5 5 5 5 5 5"}) {
    EXPECT_NEAR(stroked_area(dot, {2, LineJoin::miter, LineCap::round}), pi, 1e-4);
    EXPECT_NEAR(stroked_area(dot, {2, LineJoin::miter, LineCap::square}), 4, 1e-9);
    EXPECT_EQ(stroked_area(dot, {2}), 0);
  }
  EXPECT_EQ(stroked_area("M5 5", {2, LineJoin::round, LineCap::round}), 0);
}

TEST(Stroke, JoinsAndTheMitreLimit) {
  // Two arms of 20 share a square of 1, and the join adds its own.
  const auto join_area = [](LineJoin join, double limit) {
    return stroked_area("M0 0H10V10", {2, join, LineCap::butt, limit}) - 39;
  };
  EXPECT_NEAR(join_area(LineJoin::miter, 1.42), 1, 1e-9);
  EXPECT_NEAR(join_area(LineJoin::miter, 1.41), 0.5, 1e-9);
  EXPECT_NEAR(join_area(LineJoin::bevel, 4), 0.5, 1e-9);
  EXPECT_NEAR(join_area(LineJoin::round, 4), pi / 4, 1e-4);
  for (const LineJoin join : {LineJoin::miter_clip, LineJoin::arcs})
    EXPECT_NEAR(join_area(join, 1.2), 1 - std::pow(std::sqrt(2) - 1.2, 2), 1e-9);
}

TEST(Stroke, TheArcsJoinOfALensIsALargerLens) {
  // Circles of radius r, whose centres are 6 apart, share this area.
  const auto lens = [](double r) { return 2 * r * r * std::acos(3 / r) - 6 * std::sqrt(r * r - 9); };
  const char* const data = "M0 -4A5 5 0 0 1 0 4A5 5 0 0 1 0 -4Z";
  EXPECT_NEAR(stroked_area(data, {2, LineJoin::arcs}), lens(6) - lens(4), 0.01);
  const auto top = [&](double limit) {
    return tight_box(
               stroke(parse_path_data(data, fine).contours, {2, LineJoin::arcs, LineCap::butt, limit}, fine).contours)
        .max.y;
  };
  EXPECT_NEAR(top(4), std::sqrt(27), 0.001);
  EXPECT_NEAR(top(1.1), 5.1, 1e-6);
}

TEST(Stroke, Hairpins) {
  EXPECT_NEAR(stroked_area("M0 0H10H4", {2}), 20, 1e-9);
  EXPECT_NEAR(stroked_area("M0 0H10H4", {2, LineJoin::round}), 20 + pi / 2, 1e-4);
  EXPECT_NEAR(stroked_area("M0 0H10H4", {2, LineJoin::miter_clip, LineCap::butt, 3}), 26, 1e-9);
  // This cubic goes out to 7.5 and back, and a turn within a segment is round.
  EXPECT_NEAR(stroked_area("M0 0C10 0 10 0 0 0", {2}), 15 + pi / 2, 1e-4);
}

TEST(Stroke, RadiiUnderTheHalfWidth) {
  const char* const circle = "M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0Z";
  EXPECT_NEAR(stroked_area(circle, {1}), pi * (2.25 - 0.25), 1e-4);
  EXPECT_NEAR(stroked_area(circle, {2}), 4 * pi, 1e-4);
  EXPECT_NEAR(stroked_area(circle, {6}), 16 * pi, 1e-4);
  // The normals of a quarter circle sweep a quarter disc on either side of its centre.
  EXPECT_NEAR(stroked_area("M1 0A1 1 0 0 1 0 1", {6}), pi * (16 + 4) / 4, 0.01);
  EXPECT_NEAR(stroked_area("M0 0H1V1H0Z", {6}), 49, 1e-9);
  EXPECT_NEAR(stroked_area("M0 0H10V10H0Z", {2}), 144 - 64, 1e-9);
}

TEST(Stroke, CapsOnOneCircleLeaveNoShortCubics) {
  // An arrow: three caps of two cubics each, and two cubics at the tip, where the shaft's cap lies on the join.
  const Outlined arrow = stroke(path("M0 0V500M-200 300L0 500L200 300"), {80, LineJoin::round, LineCap::round}, 0.25);
  EXPECT_EQ(std::ranges::count(curves(arrow.contours), 3U, &Segment::degree), 8);
}

TEST(Stroke, Dashes) {
  const auto dashes = [](std::string_view data, const std::vector<double>& pattern, double offset) {
    return to_path_data(dashed(path(data), pattern, offset));
  };
  EXPECT_EQ(dashes("M0 0H16", {4, 2}, 0), "M0 0L4 0M6 0L10 0M12 0L16 0");
  EXPECT_EQ(dashes("M0 0H16", {4}, -2), "M2 0L6 0M10 0L14 0");
  EXPECT_EQ(dashes("M0 0H8V8H0Z", {8, 24}, 4), "M0 4L0 0L4 0");
  EXPECT_EQ(dashes("M0 0H8V8H0Z", {0, 0}, 0), "M0 0L8 0L8 8L0 8Z");
  EXPECT_NEAR(stroked_area("M0 0H10", {2, LineJoin::miter, LineCap::round, 4, {0, 3}}), 4 * pi, 1e-4);
  // Squares of no length turn with the path.
  const Box box = tight_box(stroke(path("M0 0L3 3"), {2, LineJoin::miter, LineCap::square, 4, {0, 9}}, 0.1).contours);
  EXPECT_NEAR(box.width(), 2 * std::sqrt(2), 1e-12);
  EXPECT_THROW((void)dashes("M0 0H16", {1e-9}, 0), LimitError);
  EXPECT_THROW((void)dashes("M0 0H16", {4, -1}, 0), UsageError);
  EXPECT_THROW((void)stroke(path("M0 0H1"), {2}, 0), UsageError);
}

TEST(Stroke, ARoundOneIsAllWithinHalfItsWidth) {
  Random random(17);
  for (int trial = 0; trial < trials(150); ++trial) {
    const auto contours = awkward_path(random, 4, true);
    const double half = std::pow(10, random.real(0, 2));
    const double tolerance = std::pow(10, random.real(-3, -0.5));
    SCOPED_TRACE(to_path_data(contours) + " half " + std::to_string(half) + " to " + std::to_string(tolerance));
    const Outlined result = stroke(contours, {2 * half, LineJoin::round, LineCap::round}, tolerance);
    ASSERT_FALSE(result.overlaps_kept);
    EXPECT_LE(result.error, tolerance);
    const std::vector<Segment> centre = MeasuredPath(contours.front()).segments();
    double worst = 0;
    for_samples_of(result.contours, [&](Point p) { worst = std::max(worst, std::abs(distance_to(centre, p) - half)); });
    EXPECT_LE(worst, result.error + meeting_noise);
    const Region ink(result.contours);
    EXPECT_NEAR(ink.ink_area().value_or(0), measure(result.contours).area,
                meeting_noise * measure(result.contours).length);
    for (int i = 0; i < 30; ++i) {
      const Point p = random.point(100 + half);
      const double depth = half - distance_to(centre, p);
      EXPECT_TRUE(std::abs(depth) <= tolerance || ink.winding_number(p) == (depth > 0 ? 1 : 0));
    }
  }
}

/// Whether a normal of the curve passes through the point within `half` of its foot.
bool is_swept(const Cubic& curve, Point point, double half) {
  const auto feet = roots(product(detail::numerator(curve, point), derivative(curve), detail::Dot{}));
  return std::ranges::any_of(feet, [&](double t) { return distance(evaluate(curve, t), point) <= half; });
}

TEST(Stroke, AButtOneIsWhatItsNormalsSweep) {
  Random random(18);
  for (int trial = 0; trial < trials(150); ++trial) {
    const Cubic curve = random.cubic(100);
    ContourBuilder builder;
    builder.append(Segment(curve));
    const auto contours = builder.finish();
    const double half = std::pow(10, random.real(0.5, 2));
    const double tolerance = 0.05;
    SCOPED_TRACE(to_path_data(contours) + " half " + std::to_string(half));
    const Outlined result = stroke(contours, {2 * half}, tolerance);
    ASSERT_FALSE(result.overlaps_kept);
    const Region ink(result.contours);
    const std::vector<Segment> edge = curves(result.contours);
    int wrong = 0;
    for (int i = 0; i < 100; ++i) {
      const Point p = evaluate(curve, random.real()) + (random.point(1.2 * half) - Point{});
      if (distance_to(edge, p) > tolerance && ink.winding_number(p) != (is_swept(curve, p, half) ? 1 : 0)) ++wrong;
    }
    EXPECT_EQ(wrong, 0);
  }
}

TEST(Stroke, AllStylesResolveOnAwkwardPaths) {
  Random random(19);
  for (int trial = 0; trial < trials(150); ++trial) {
    const auto contours = awkward_path(random, 4, true);
    StrokeStyle style{std::pow(10, random.real(0, 2)), static_cast<LineJoin>(random.below(5)),
                      static_cast<LineCap>(random.below(3)), random.real(1, 6)};
    if (random.below(4) == 0) style.dashes = {random.real(0, 60), random.real(5, 40)};
    SCOPED_TRACE(to_path_data(contours) + " width " + std::to_string(style.width) + " trial " + std::to_string(trial));
    const Outlined result = stroke(contours, style, 0.1);
    EXPECT_FALSE(result.overlaps_kept);
    EXPECT_LE(result.error, 0.1);
    const Region ink(result.contours);
    const std::vector<Segment> edge = curves(result.contours);
    // The path itself is always covered.
    for_samples_of(dashed(contours, style.dashes), [&](Point p) {
      EXPECT_TRUE(ink.winding_number(p) == 1 || distance_to(edge, p) <= 0.1 || measure(contours).length == 0);
    });
  }
}

TEST(Offset, OfACurveLiesWithinItsErrorOfTheTrueOne) {
  Random random(20);
  for (int trial = 0; trial < trials(200); ++trial) {
    const Segment curve = awkward_segment(random, {}, false);
    const double away = random.real(-60, 60);
    const double tolerance = std::pow(10, random.real(-4, 0));
    const Outlined result = offset(curve, away, tolerance);
    const std::vector<Segment> fitted = curves(result.contours);
    double worst = 0;
    for (int i = 0; i < 100; ++i) {
      const Jet<Point> here = jet(curve, (i + 0.37) / 100);
      if (norm(here.derivatives[0]) < 1) continue;  // A turn of negligible size may be left out.
      worst = std::max(worst, distance_to(fitted, here.point - away * perpendicular(here.tangent)));
    }
    EXPECT_LE(worst, result.error + 1e-9) << "trial " << trial << " to " << tolerance;
    EXPECT_LE(result.error, tolerance) << trial;
  }
}

TEST(Offset, AQuarterCircleTakesOneCubic) {
  const Outlined result = offset(curves(path("M100 0C100 55.23 55.23 100 0 100")).front(), 20, 0.05);
  EXPECT_EQ(curves(result.contours).size(), 1);
  for_samples_of(result.contours, [](Point p) { EXPECT_NEAR(distance(p, {}), 120, 0.08); });
}

TEST(Offset, OfShapesByClosedForms) {
  for (const char* const square : {"M0 0H10V10H0Z", "M0 0V10H10V0Z", "M0 0H6V10H0ZM4 0H10V10H4Z"}) {
    EXPECT_NEAR(offset_area(square, 2), 100 + 80 + 4 * pi, 1e-4);
    EXPECT_NEAR(offset_area(square, 2, {LineJoin::miter}), 196, 1e-9);
    EXPECT_NEAR(offset_area(square, -2), 36, 1e-9);
    EXPECT_EQ(offset_area(square, -5.5), 0);
    EXPECT_EQ(offset_area(square, -50), 0);
  }
  const char* const frame = "M0 0H10V10H0ZM4 4V6H6V4Z";
  EXPECT_NEAR(offset_area(frame, 1.5, {LineJoin::miter}), 169, 1e-9);
  EXPECT_NEAR(offset_area(frame, -1), 64 - (4 + 8 + pi), 1e-4);
  const char* const circle = "M5 0A5 5 0 0 1 -5 0A5 5 0 0 1 5 0Z";
  EXPECT_NEAR(offset_area(circle, -4), pi, 1e-4);
  EXPECT_EQ(offset_area(circle, -6), 0);
}

TEST(Offset, OfAShapeHasItsEdgeAtTheDistance) {
  Random random(21);
  for (int trial = 0; trial < trials(100); ++trial) {
    auto contours = awkward_path(random, 4, false);
    contours.front().closed = true;
    const double away = random.real(-12, 30);
    SCOPED_TRACE(to_path_data(contours) + " by " + std::to_string(away));
    const Outlined result = offset(contours, away, 0.05);
    const auto shape = offset(contours, 0, 0.05).contours;
    const std::vector<Segment> edge = curves(shape);
    const Region before(shape);
    const Region after(result.contours);
    const auto depth = [&](Point p) { return (before.winding_number(p) != 0 ? 1 : -1) * distance_to(edge, p) + away; };
    double worst = 0;
    for_samples_of(result.contours, [&](Point p) { worst = std::max(worst, std::abs(depth(p))); });
    EXPECT_LE(worst, result.error + meeting_noise);
    for (int i = 0; i < 30; ++i) {
      const Point p = random.point(120);
      EXPECT_TRUE(std::abs(depth(p)) <= 0.05 || after.winding_number(p) == (depth(p) > 0 ? 1 : 0));
    }
  }
}

}  // namespace
}  // namespace glyphcomb::testing
