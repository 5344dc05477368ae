#include "glyphcomb/check/detail/outline/contour_view.hpp"

namespace glyphcomb::detail {

ContourView::ContourView(const CheckContext& checks, const Norms& font_norms, const Contour& drawn,
                         bool ink_on_its_left, const FaultList& list)
    : context(checks),
      norms(font_norms),
      contour(drawn),
      parts(segments(drawn)),
      ink_on_left(ink_on_its_left),
      faults(list) {
  std::erase_if(parts, [](const ContourSegment& part) { return part.curve.is_point(); });
  for (const ContourSegment& part : parts) box.include(tight_box(part.curve));
}

std::span<const ContourSegment> ContourView::parts_near(std::size_t index) const {
  constexpr std::size_t reach = 500;
  const std::size_t first = index - std::min(index, reach);
  return std::span(parts).subspan(first, std::min(parts.size(), index + reach) - first);
}

NodeRun ContourView::run_of(const ContourSegment& part) const {
  const ContourSegment* first = &part;
  for (std::size_t steps = 1; first->implied_start && steps < parts.size(); ++steps)
    first = &previous(index_of(*first));
  NodeRun run{0, 0, first->curve.is_line()};
  const ContourSegment* piece = first;
  do {
    const Segment& curve = piece->curve;
    const Vec2 chord = curve.end() - curve.start();
    run.turn += to_degrees(angle_between(curve.start_direction(), chord) + angle_between(chord, curve.end_direction()));
    run.length = distance(first->curve.start(), curve.end());
    piece = &next(index_of(*piece));
  } while (piece->implied_start && piece != first);
  return run;
}

FaultList::Place ContourView::place_on(const ContourSegment& part, double t, std::size_t variant) const {
  const std::size_t end = (part.point + part.curve.degree() - (part.implied_start ? 1 : 0)) % contour.points.size();
  const bool take_end = contour.points[end].on_curve() && (t > 0.5 || part.implied_start);
  return {take_end ? end : part.point, evaluate(part.curve, t), 4 * variant + (take_end ? 1 : 0)};
}

}  // namespace glyphcomb::detail
