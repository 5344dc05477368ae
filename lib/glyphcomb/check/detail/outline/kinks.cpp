// kink and curvature-jump: joins that are nearly smooth, and smooth joins at which the bend changes.
//
// A kink is measured as the distance of the node from the line between its handles, less what rounding to the grid
// explains. It is a slip only where a curve flows through the node: two straight strokes often meet at a shallow angle
// on purpose, as in the taper at a crotch, an ink trap or a cupped serif.

#include "glyphcomb/check/detail/outline/contour_view.hpp"
#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

// In degrees.
/// Under this, a kink is invisible at any size.
constexpr double slightest_kink = 1.5;
/// From here, and from `least_visible_offset`, it shows as a corner in a headline.
constexpr double least_visible_kink = 5;
/// A run that turns by less reads as straight.
constexpr double least_turn_of_a_curve = 15;

constexpr double least_visible_offset = 3;
/// Beside a shorter run, such as the top of a stem or an ink trap, the eye expects corners.
constexpr double shortest_side_of_a_kink = 70;

/// Most smooth joins change their curvature by less than this share of it.
constexpr double least_curvature_change = 1.0 / 3;

void check_curvature_jump(const ContourView& view, const ContourSegment& before, const ContourSegment& after) {
  if (!view.context.wants(Check::curvature_jump)) return;
  const Curvature in = jet(before.curve, 1).curvature;
  const Curvature out = jet(after.curve, 0).curvature;
  if (!in.is_finite() || !out.is_finite()) return;
  const double jump = std::abs(in.value - out.value);
  const double reach = std::min(norm(before.curve.end_direction()), norm(after.curve.start_direction()));
  const double size = std::min(jump * reach * reach / 2, reach);  // How far the two osculating circles part.
  if (size <= view.context.threshold(Check::curvature_jump) ||
      jump < least_curvature_change * std::max(std::abs(in.value), std::abs(out.value)))
    return;
  const auto radius = [](double k) { return k == 0 ? std::string("straight") : fmt::format("{:.0f}", 1 / k); };
  view.faults.add(Check::curvature_jump, Grade::info, ContourView::start_of(after), size,
                  "The radius jumps from {} to {}. Balance the handles if it shows.", radius(in.value),
                  radius(out.value));
}

/// The inside of an arch or a bowl often leaves its stem at an angle, as a pen would.
bool springs_from_a_stem(const ContourView& view, const ContourSegment& before, const ContourSegment& after) {
  const auto is_stem = [](const Segment& curve) { return curve.is_line() && curve.start().x == curve.end().x; };
  const bool turns_left = cross(before.curve.end_direction(), after.curve.start_direction()) > 0;
  return (is_stem(before.curve) || is_stem(after.curve)) && turns_left != view.ink_on_left;
}

Grade grade_of_kink(const ContourView& view, const ContourSegment& before, const ContourSegment& after,
                    const Bend& bend) {
  const NodeRun in = view.run_of(before);
  const NodeRun out = view.run_of(after);
  const bool marked_smooth = view.contour.points[after.point].smooth;
  const bool in_a_curve = std::max(std::abs(in.turn), std::abs(out.turn)) >= least_turn_of_a_curve;
  if (bend.degrees < slightest_kink || (in.is_line && out.is_line) || !(in_a_curve || marked_smooth))
    return Grade::info;
  if (bend.degrees >= least_visible_kink && !marked_smooth && springs_from_a_stem(view, before, after))
    return Grade::info;
  const bool shows = bend.degrees >= least_visible_kink && bend.offset >= least_visible_offset * view.context.mille &&
                     std::min(in.length, out.length) >= shortest_side_of_a_kink * view.context.mille;
  return shows ? Grade::warning : Grade::tidy;
}

}  // namespace

void check_kinks(const ContourView& view) {
  constexpr double steepest_join = 1.0 / 3;  // As a tangent. It spares most corners the work below.
  view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
    const Vec2 in = before.curve.end_direction();
    const Vec2 out = after.curve.start_direction();
    if (steepest_join * dot(in, out) <= std::abs(cross(in, out))) return;
    const Bend bend(in, out, view.context.source.info().grid());
    if (bend.offset <= bend.rounding) return check_curvature_jump(view, before, after);
    if (bend.degrees > Bend::widest_kink || bend.offset <= view.context.threshold(Check::kink)) return;
    view.faults.add(
        Check::kink, grade_of_kink(view, before, after, bend), ContourView::start_of(after), bend.offset,
        "The join bends by {:.1f}°, with the node {} off its handles' line. Make it smooth, or a clear corner.",
        bend.degrees, units(bend.offset));
  });
}

}  // namespace glyphcomb::detail
