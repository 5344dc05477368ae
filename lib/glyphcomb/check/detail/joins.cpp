// Faults at the nodes between segments.

#include "glyphcomb/check/detail/families.hpp"

namespace glyphcomb::detail {
namespace {

void check_curvature_jump(const ContourView& view, const ContourSegment& before, const ContourSegment& after) {
  if (!view.context.wants(Check::curvature_jump)) return;
  const Curvature in = jet(before.curve, 1).curvature;
  const Curvature out = jet(after.curve, 0).curvature;
  if (!in.is_finite() || !out.is_finite()) return;
  const double jump = std::abs(in.value - out.value);
  const double reach = std::min(norm(before.curve.end_direction()), norm(after.curve.start_direction()));
  const double size = std::min(jump * reach * reach / 2, reach);  // How far the two osculating circles part.
  if (size <= view.context.threshold(Check::curvature_jump) ||
      3 * jump < std::max(std::abs(in.value), std::abs(out.value)))
    return;
  const auto radius = [](double k) { return k == 0 ? std::string("straight") : fmt::format("{:.0f}", 1 / k); };
  view.faults.add(Check::curvature_jump, true, ContourView::start_of(after), size,
                  "The radius jumps from {} to {}. Balance the handles if it shows.", radius(in.value),
                  radius(out.value));
}

void check_nearly_smooth(const ContourView& view, const ContourSegment& before, const ContourSegment& after) {
  const Bend bend(before.curve.end_direction(), after.curve.start_direction(), view.context.source.info().grid());
  if (bend.offset <= bend.rounding) return check_curvature_jump(view, before, after);
  if (bend.degrees > Bend::widest_kink || bend.offset <= view.context.threshold(Check::kink)) return;
  // Two lines often meet at a shallow angle on purpose, as at an ink trap.
  const bool beside_curve = !before.curve.is_line() || !after.curve.is_line();
  view.faults.add(
      Check::kink, beside_curve && bend.degrees >= 1.5, ContourView::start_of(after), bend.offset,
      "The join bends by {:.1f}°, with the node {} off its handles' line. Make it smooth, or a clear corner.",
      bend.degrees, units(bend.offset));
}

/// A needle of ink under 10° wide, or a crack under 2°: an ink trap is wider, and a crotch opens out.
void check_spike(const ContourView& view, const ContourSegment& before, const ContourSegment& after) {
  const Point tip = after.curve.start();
  const bool before_is_shorter = squared_norm(before.curve.start() - tip) < squared_norm(after.curve.end() - tip);
  const Segment shorter = before_is_shorter ? reversed(before.curve) : after.curve;
  const Segment longer = before_is_shorter ? after.curve : reversed(before.curve);
  const double size = distance(tip, shorter.end());
  if (size <= view.context.threshold(Check::spike)) return;
  double opening = 0;
  double side = 0;
  for (const double t : {0.5, 1.0}) {
    const Point point = evaluate(shorter, t);
    const auto foot = nearest_point(longer, point);
    opening = std::max(opening, to_degrees(std::atan2(foot.distance, distance(point, tip))));
    side = cross(point - tip, foot.point - tip);
  }
  const bool turns_left = (side < 0) == before_is_shorter;
  const bool needle = turns_left == view.ink_on_left;
  if (opening > (needle ? 10 : 2)) return;
  view.faults.add(Check::spike, opening <= 5, ContourView::start_of(after), size,
                  "The outline doubles back for {}, {:.1f}° wide. Remove the spike, or blunt it.", units(size),
                  opening);
}

}  // namespace

void check_joins(const ContourView& view) {
  view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
    const Vec2 in = before.curve.end_direction();
    const Vec2 out = after.curve.start_direction();
    if (std::abs(dot(in, out)) <= 3 * std::abs(cross(in, out))) return;  // Over 18° from either kind of fault.
    if (dot(in, out) < 0) {
      check_spike(view, before, after);
    } else {
      check_nearly_smooth(view, before, after);
    }
  });
}

}  // namespace glyphcomb::detail
