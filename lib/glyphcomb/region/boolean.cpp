// Each shape is first made to wind exactly once round its ink. Laid over each other they then wind 0, 1 or 2 times,
// and each operation is a rule for which of those are ink.
#include "glyphcomb/region/boolean.hpp"

#include "glyphcomb/region/detail/combine.hpp"

namespace glyphcomb {
namespace {

detail::InkRule rule_for(BooleanOperation operation) {
  switch (operation) {
    case BooleanOperation::intersect:
      return detail::InkRule::twice;
    case BooleanOperation::subtract:
      return detail::InkRule::positive;
    case BooleanOperation::exclusive_or:
      return detail::InkRule::evenodd;
    case BooleanOperation::unite:
      break;
  }
  return detail::InkRule::nonzero;
}

bool passes_within(std::span<const Contour> contours, Point point, double tolerance) {
  const auto is_near = [&](const Segment& curve) {
    return control_box(curve).inflated(tolerance).contains(point) && nearest_point(curve, point).distance <= tolerance;
  };
  const auto has_near_chord = [&](const Contour& contour) {
    return !contour.closed && !contour.points.empty() &&
           is_near({contour.points.back().position, contour.points.front().position});
  };
  return std::ranges::any_of(curves(contours), is_near) || std::ranges::any_of(contours, has_near_chord);
}

}  // namespace

std::optional<std::vector<Contour>> combine(std::span<const Contour> first, std::span<const Contour> second,
                                            BooleanOperation operation, FillRule rule) {
  auto both = detail::ink_boundary(first, detail::ink_rule(rule));
  auto other = detail::ink_boundary(second, detail::ink_rule(rule));
  if (!both || !other) return std::nullopt;
  for (Contour& contour : *other)
    both->push_back(operation == BooleanOperation::subtract ? reversed(std::move(contour)) : std::move(contour));
  return detail::ink_boundary(*both, rule_for(operation));
}

Containment containment(std::span<const Contour> contours, Point point, FillRule rule, double tolerance) {
  if (!passes_within(contours, point, tolerance)) {
    const int winding = detail::EdgeSet(contours, 0).winding_number(point);
    return is_filled(winding, rule) ? Containment::inside : Containment::outside;
  }
  // Only this rare case needs to know which edges bound the ink.
  const auto boundary = detail::ink_boundary(contours, detail::ink_rule(rule));
  if (!boundary || passes_within(*boundary, point, tolerance)) return Containment::on_boundary;
  return detail::EdgeSet(*boundary, 0).winding_number(point) != 0 ? Containment::inside : Containment::outside;
}

}  // namespace glyphcomb
