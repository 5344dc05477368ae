// open-contour, stray-point and tiny-contour: what is left over from drawing.
//
// A compiler closes or drops an open contour, so the font is not what the designer saw. A speck is judged by its ink,
// for a bow tie has ink but no signed area.

#include "glyphcomb/check/detail/outline/contour_view.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// A contour that is on average thinner than this share of the threshold is a sliver, however long.
constexpr double sliver_width_share = 1.0 / 20;
/// A speck with less ink than a square of this side vanishes in print.
constexpr double smallest_visible_speck = 2;

void report_single_place(const ContourView& view) {
  const bool single = view.contour.points.size() == 1;
  // It widens the box that a compiler works out. In a finished TrueType font it may be there for hints to move.
  const Grade grade = view.context.source.info().outlines == OutlineFormat::glyf ? Grade::tidy : Grade::warning;
  view.faults.add(single ? Check::stray_point : Check::tiny_contour, grade, {0, view.contour.points.front().position},
                  0, "The contour is {} and draws nothing. Delete it.", single ? "a single point" : "all in one place");
}

bool report_if_tiny(const ContourView& view) {
  const double side = view.context.threshold(Check::tiny_contour);
  const double limit = std::max(side * side, sliver_width_share * side * view.box.diagonal());
  double area = 0;
  for (const ContourSegment& part : view.parts) area += swept_area(part.curve, view.parts.front().curve.start());
  if (std::abs(area) >= limit) return false;
  const double ink = Region({&view.contour, 1}).ink_area().value_or(limit);
  if (ink >= limit) return false;
  const bool shows = std::sqrt(ink) >= smallest_visible_speck * view.context.mille;
  view.faults.add(Check::tiny_contour, shows ? Grade::warning : Grade::tidy, ContourView::start_of(view.parts.front()),
                  std::sqrt(ink), "The contour encloses only {:.1f} square units. Delete it.", ink);
  return true;
}

}  // namespace

bool check_debris(const ContourView& view) {
  const auto& points = view.contour.points;
  if (view.parts.empty()) {
    report_single_place(view);
    return false;
  }
  if (view.contour.closed) return !report_if_tiny(view);
  const double gap = distance(points.front().position, points.back().position);
  view.faults.add(Check::open_contour, Grade::error, {points.size() - 1, points.back().position}, gap,
                  "The contour ends here, {} from its start, and is not closed. Close it.", units(gap));
  return true;
}

}  // namespace glyphcomb::detail
