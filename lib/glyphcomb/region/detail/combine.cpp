#include "glyphcomb/region/detail/combine.hpp"

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/detail/boundary.hpp"

namespace glyphcomb::detail {
namespace {

/// How far the boundary may have moved on average, in tolerances, as told by the change of area. Dropping a tiny
/// stretch moves it by up to three.
constexpr double largest_mean_shift = 4;

/// Where an edge is sampled: off the middle, where symmetric drawings put their special cases.
constexpr double edge_sample_parameter = 0.5317;

/// How far beside an edge the fills are compared, in tolerances. Both are well beyond what the boundary may move. One
/// sample may fall in a sliver that the tolerance closed, so the fills differ only where both say so.
constexpr double near_sample_offset = 10;
constexpr double far_sample_offset = 23;

/// Whether every contour bounds the ink throughout, with a winding number of 0 on one side and 1 or -1 on the other.
bool free_of_overlaps(const Arrangement& arrangement, InkRule rule) {
  const std::vector<int> senses = contour_senses(arrangement, rule);
  return std::ranges::all_of(arrangement.stretches, [&](const Stretch& stretch) {
    return senses[stretch.contour] != 0 && std::abs(stretch.winding_left) + std::abs(stretch.winding_right) == 1;
  });
}

/// Uses rays alone, so it does not depend on the contacts that the arrangement found.
bool fills_the_same(const Arrangement& source, std::span<const Contour> result, InkRule rule) {
  const Measures measures = measure(result);
  const double tolerance = source.edges.tolerance();
  if (std::abs(measures.area - source.ink_area(rule)) > largest_mean_shift * tolerance * measures.length) return false;
  const EdgeSet outline(result, 0);
  for (const Edge& edge : source.edges.all()) {
    const Jet<Point> middle = jet(edge.curve, edge_sample_parameter);
    const auto differs = [&](double offset) {
      const Point sample = middle.point + offset * tolerance * perpendicular(middle.tangent);
      return outline.winding_number(sample) != static_cast<int>(is_ink(source.edges.winding_number(sample), rule));
    };
    if (differs(near_sample_offset) && differs(far_sample_offset)) return false;
    if (differs(-near_sample_offset) && differs(-far_sample_offset)) return false;
  }
  return true;
}

}  // namespace

OverlapRemoval resolve_overlaps(std::span<const Contour> contours, InkRule rule, OuterDirection direction,
                                WithoutOverlaps without_overlaps) {
  for (const double tolerance : relative_tolerances) {
    const Arrangement arrangement(contours, tolerance);
    if (arrangement.too_tangled) break;
    if (!arrangement.consistent || !arrangement.boundary_closes(rule)) continue;
    if (without_overlaps == WithoutOverlaps::leave_untouched && free_of_overlaps(arrangement, rule))
      return {OverlapRemoval::Outcome::untouched, {contours.begin(), contours.end()}};
    std::vector<Contour> result = trace_boundary(arrangement, contours, rule);
    if (!fills_the_same(arrangement, result, rule)) continue;
    if (direction == OuterDirection::clockwise || (direction == OuterDirection::either && measure(contours).area < 0)) {
      for (Contour& contour : result) contour = reversed(std::move(contour));
    }
    return {OverlapRemoval::Outcome::removed, std::move(result)};
  }
  return {OverlapRemoval::Outcome::failed, {contours.begin(), contours.end()}};
}

OverlapRemoval wound_counter_clockwise(std::span<const Contour> contours) {
  const Arrangement arrangement(contours, relative_tolerances.front());
  const auto has_windings_of_sign = [&](int sign) {
    return std::ranges::any_of(arrangement.stretches, [&](const Stretch& s) {
      return sign * s.winding_left > 0 || sign * s.winding_right > 0;
    });
  };
  const bool has_negative = has_windings_of_sign(-1);
  if (!arrangement.consistent || (has_negative && has_windings_of_sign(1)))
    return resolve_overlaps(contours, InkRule::nonzero, OuterDirection::counter_clockwise, WithoutOverlaps::orient);
  OverlapRemoval result{OverlapRemoval::Outcome::untouched, {contours.begin(), contours.end()}};
  if (has_negative) {
    for (Contour& contour : result.contours) contour = reversed(std::move(contour));
  }
  return result;
}

std::optional<std::vector<Contour>> ink_boundary(std::span<const Contour> contours, InkRule rule) {
  OverlapRemoval result = resolve_overlaps(contours, rule, OuterDirection::counter_clockwise, WithoutOverlaps::orient);
  if (result.outcome == OverlapRemoval::Outcome::failed) return std::nullopt;
  return std::move(result.contours);
}

}  // namespace glyphcomb::detail
