#include "glyphcomb/outline/joins.hpp"

namespace glyphcomb {
namespace {

template <class Visit>
void for_each_join(const Contour& contour, const Visit& visit) {
  const auto parts = segments(contour);
  for (std::size_t i = contour.closed ? 0 : 1; i < parts.size(); ++i) {
    visit(parts[i == 0 ? parts.size() - 1 : i - 1].curve, parts[i], i);
  }
}

}  // namespace

std::vector<Join> joins(const Contour& contour, const ContinuityTolerance& tolerance, std::size_t first_point) {
  std::vector<Join> result;
  for_each_join(contour, [&](const Segment& before, const ContourSegment& after, std::size_t index) {
    const auto point = after.implied_start ? std::nullopt : std::optional(first_point + after.point);
    result.push_back({continuity(jet(before, 1), jet(after.curve, 0), tolerance), after.curve.start(), point, index});
  });
  return result;
}

JoinCounts& JoinCounts::operator+=(const JoinCounts& other) {
  g0 += other.g0;
  g1 += other.g1;
  g2 += other.g2;
  g3 += other.g3;
  return *this;
}

JoinCounts count_joins(std::span<const Contour> contours, const ContinuityTolerance& tolerance) {
  std::array<std::size_t, 5> counts{};
  const double clear_slope = std::tan(to_radians(std::min(2 * tolerance.angle + 1e-3, 90.0)));
  for (const Contour& contour : contours) {
    for_each_join(contour, [&](const Segment& before, const ContourSegment& after, std::size_t /*index*/) {
      // Most joins are plain corners, which the handles show without any curvature.
      const Vec2 in = before.end_direction();
      const Vec2 out = after.curve.start_direction();
      const bool corner = std::abs(cross(in, out)) > clear_slope * std::abs(dot(in, out)) &&
                          std::min(squared_norm(in), squared_norm(out)) > 1e-6;
      const Geometric order =
          corner ? Geometric::g0 : continuity(jet(before, 1), jet(after.curve, 0), tolerance).geometric;
      ++counts[static_cast<std::size_t>(order)];
    });
  }
  return {counts[1], counts[2], counts[3], counts[4]};
}

}  // namespace glyphcomb
