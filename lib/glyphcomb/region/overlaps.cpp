#include "glyphcomb/region/overlaps.hpp"

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/detail/boundary.hpp"
#include "glyphcomb/region/detail/combine.hpp"

namespace glyphcomb {
namespace {

bool free_of_overlaps(const detail::Arrangement& arrangement, detail::InkRule rule) {
  const std::vector<int> senses = detail::contour_senses(arrangement, rule);
  return std::ranges::all_of(arrangement.stretches, [&](const Stretch& stretch) {
    return senses[stretch.contour] != 0 && std::abs(stretch.winding_left) + std::abs(stretch.winding_right) == 1;
  });
}

/// Uses rays alone, so it does not depend on the contacts that the arrangement found.
bool fills_the_same(const detail::Arrangement& source, std::span<const Contour> result, detail::InkRule rule) {
  const Measures measures = measure(result);
  const double tolerance = source.edges.tolerance();
  if (std::abs(measures.area - source.ink_area(rule)) > 4 * tolerance * measures.length) return false;
  const detail::EdgeSet outline(result, 0);
  for (const detail::Edge& edge : source.edges.all()) {
    const Jet<Point> middle = jet(edge.curve, 0.5317);
    // One sample may fall in a sliver that the tolerance closed; two in a row do not.
    const auto differs = [&](double offset) {
      const Point sample = middle.point + offset * tolerance * perpendicular(middle.tangent);
      return outline.winding_number(sample) != static_cast<int>(is_ink(source.edges.winding_number(sample), rule));
    };
    if ((differs(10) && differs(23)) || (differs(-10) && differs(-23))) return false;
  }
  return true;
}

/// With `always`, contours without overlaps are put in the direction too.
OverlapRemoval resolve(std::span<const Contour> contours, detail::InkRule rule, OuterDirection direction, bool always) {
  for (const double tolerance : detail::relative_tolerances) {
    const detail::Arrangement arrangement(contours, tolerance);
    if (arrangement.too_tangled) break;
    if (!arrangement.consistent || !arrangement.boundary_closes(rule)) continue;
    if (!always && free_of_overlaps(arrangement, rule))
      return {OverlapRemoval::Outcome::untouched, {contours.begin(), contours.end()}};
    std::vector<Contour> result = detail::trace_boundary(arrangement, contours, rule);
    if (!fills_the_same(arrangement, result, rule)) continue;
    if (direction == OuterDirection::clockwise || (direction == OuterDirection::either && measure(contours).area < 0)) {
      for (Contour& contour : result) contour = reversed(std::move(contour));
    }
    return {OverlapRemoval::Outcome::removed, std::move(result)};
  }
  return {OverlapRemoval::Outcome::failed, {contours.begin(), contours.end()}};
}

}  // namespace

OverlapRemoval detail::wound_counter_clockwise(std::span<const Contour> contours) {
  const detail::Arrangement arrangement(contours, detail::relative_tolerances.front());
  const auto never = [&](int sign) {
    return std::ranges::none_of(arrangement.stretches, [&](const Stretch& s) {
      return sign * s.winding_left > 0 || sign * s.winding_right > 0;
    });
  };
  OverlapRemoval result{OverlapRemoval::Outcome::untouched, {contours.begin(), contours.end()}};
  if (!arrangement.consistent || (!never(-1) && !never(1)))
    return resolve(contours, detail::InkRule::nonzero, OuterDirection::counter_clockwise, true);
  if (!never(-1)) {
    for (Contour& contour : result.contours) contour = reversed(std::move(contour));
  }
  return result;
}

std::optional<std::vector<Contour>> detail::ink_boundary(std::span<const Contour> contours, InkRule rule) {
  OverlapRemoval result = resolve(contours, rule, OuterDirection::counter_clockwise, true);
  if (result.outcome == OverlapRemoval::Outcome::failed) return std::nullopt;
  return std::move(result.contours);
}

OverlapRemoval remove_overlaps(std::span<const Contour> contours, FillRule rule, OuterDirection direction) {
  // A stray point or an open line has no ink to overlap, and is not ours to drop.
  const auto inkless = [](const Contour& contour) { return contour.points.size() < (contour.closed ? 2 : 3); };
  std::vector<Contour> inked(contours.begin(), contours.end());
  std::erase_if(inked, inkless);
  OverlapRemoval result = resolve(inked, detail::ink_rule(rule), direction, false);
  if (result.outcome != OverlapRemoval::Outcome::removed) result.contours.clear();
  for (const Contour& contour : contours) {
    if (result.outcome != OverlapRemoval::Outcome::removed || inkless(contour)) result.contours.push_back(contour);
  }
  return result;
}

}  // namespace glyphcomb
