#include "glyphcomb/region/overlaps.hpp"

#include "glyphcomb/region/detail/combine.hpp"

namespace glyphcomb {

OverlapRemoval remove_overlaps(std::span<const Contour> contours, FillRule rule, OuterDirection direction) {
  // A stray point or an open line has no ink to overlap, and is not ours to drop.
  const auto inkless = [](const Contour& contour) { return contour.points.size() < (contour.closed ? 2 : 3); };
  std::vector<Contour> inked(contours.begin(), contours.end());
  std::erase_if(inked, inkless);
  OverlapRemoval result =
      detail::resolve_overlaps(inked, detail::ink_rule(rule), direction, detail::WithoutOverlaps::leave_untouched);
  if (result.outcome != OverlapRemoval::Outcome::removed) return {result.outcome, {contours.begin(), contours.end()}};
  for (const Contour& contour : contours) {
    if (inkless(contour)) result.contours.push_back(contour);
  }
  return result;
}

}  // namespace glyphcomb
