#include "glyphcomb/outline/joins.hpp"
#include "glyphcomb/outline/detail/segment_walk.hpp"

namespace glyphcomb {
namespace {

/// The join at the start of a closed contour comes last.
template <class Visit>
void for_each_join(const Contour& contour, const Visit& visit) {
  ContourSegment first;
  Segment before;
  std::size_t index = 0;
  detail::for_each_segment(contour, [&](const Segment& curve, std::uint32_t point, bool implied_start) {
    if (index == 0) {
      first = {curve, point, implied_start};
    } else {
      visit(before, ContourSegment{curve, point, implied_start}, index);
    }
    before = curve;
    ++index;
  });
  if (contour.closed && index > 0) visit(before, first, 0);
}

}  // namespace

std::vector<Join> joins(const Contour& contour, const ContinuityTolerance& tolerance, std::size_t first_point) {
  std::vector<Join> result;
  for_each_join(contour, [&](const Segment& before, const ContourSegment& after, std::size_t index) {
    const auto point = after.implied_start ? std::nullopt : std::optional(first_point + after.point);
    result.push_back({continuity(jet(before, 1), jet(after.curve, 0), tolerance), after.curve.start(), point, index});
  });
  if (contour.closed && !result.empty()) std::rotate(result.begin(), result.end() - 1, result.end());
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
