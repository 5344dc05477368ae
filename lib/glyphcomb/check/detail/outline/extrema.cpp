// missing-extremum and inflection: places on a curve where tools want a node.
//
// Hinting and spacing go by the nodes at a contour's extremes, so only those are untidy. The rounded ends of slanted
// strokes, dots, and the sides of italics are better left without.

#include "glyphcomb/check/detail/outline/contour_view.hpp"

namespace glyphcomb::detail {
namespace {

// Lengths are in thousandths of the em.

/// An extreme this near the contour's box is one of the contour's own.
constexpr double reach_of_the_box = 1;
/// Across the curve, and across its contour. Smaller ones are terminals and dots.
constexpr double smallest_main_curve = 100;
constexpr double smallest_main_contour = 250;

void check_inflections(const ContourView& view, const ContourSegment& part) {
  if (!view.context.wants(Check::inflection)) return;
  for (const double t : inflections(part.curve)) {
    const Jet<Point> here = jet(part.curve, t);
    const auto swing = [&](Point end) { return std::abs(cross(here.tangent, end - here.point)); };
    const double size = std::min(swing(part.curve.start()), swing(part.curve.end()));
    if (size <= view.context.threshold(Check::inflection)) continue;
    view.faults.add(Check::inflection, Grade::info, view.place_on(part, t), size,
                    "The curve changes its bend here, by {}. Add a node if that is meant.", units(size));
  }
}

void check_missing_extrema(const ContourView& view, const ContourSegment& part) {
  const Segment& curve = part.curve;
  Box ends{curve.start(), curve.start()};
  ends.include(curve.end());
  if (ends.contains(control_box(curve))) return;
  const double mille = view.context.mille;
  for (const std::size_t axis : {0U, 1U}) {
    for (const double t : extrema(curve, axis)) {
      const Point point = evaluate(curve, t);
      const double value = coordinate(point, axis);
      const double size = std::max(coordinate(ends.min, axis) - value, value - coordinate(ends.max, axis));
      if (size <= view.context.threshold(Check::missing_extremum)) continue;
      const bool outermost = std::min(value - coordinate(view.box.min, axis), coordinate(view.box.max, axis) - value) <
                             reach_of_the_box * mille;
      const bool large =
          ends.diagonal() > smallest_main_curve * mille && view.box.diagonal() > smallest_main_contour * mille;
      const bool slanted = axis == 0 && (view.norms.slant != 0 || view.context.source.info().italic_angle != 0);
      view.faults.add(Check::missing_extremum, outermost && large && !slanted ? Grade::tidy : Grade::info,
                      view.place_on(part, t, axis), size,
                      "The curve bulges {} past its nodes. Add a node at its {} extreme.", units(size),
                      axis == 0 ? "horizontal" : "vertical");
    }
  }
}

}  // namespace

void check_extrema(const ContourView& view, const ContourSegment& curve) {
  check_missing_extrema(view, curve);
  if (curve.curve.degree() == 3) check_inflections(view, curve);
}

}  // namespace glyphcomb::detail
