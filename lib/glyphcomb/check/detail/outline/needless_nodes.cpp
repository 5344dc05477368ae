// coincident-nodes, short-segment, collinear-nodes and flat-curve: points that add nothing to the shape.
//
// No reader sees them, so they are at most untidy. They get in the way of hinting, offsetting and later editing.

#include "glyphcomb/check/detail/outline/contour_view.hpp"
#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

/// A short segment blunts a tip where the outline turns by more than this across it: a right angle with a node too many
/// turns by 90°, and the tip of a triangle by 120°. Each of its ends must take a part of the turn. In degrees.
constexpr double least_turn_of_a_tip = 100;
constexpr double least_turn_at_each_end = 15;
/// A contour that is only this many short segments across is a tiny ornament, which needs them.
constexpr double ornament_size_in_segments = 25;
/// A curve whose handles stand off by more than this share of its chord is turning a corner, however small it is.
constexpr double flattest_corner = 0.01;
/// Two lines that meet at more than about 11° are a corner, however short they are. As a tangent.
constexpr double steepest_collinear_turn = 0.2;

void check_coincident_nodes(const ContourView& view) {
  const auto& points = view.contour.points;
  if (!view.context.wants(Check::coincident_nodes)) return;
  const auto repeats = [&](std::size_t i) { return points[i].position == points[(i + 1) % points.size()].position; };
  bool any = false;
  for (std::size_t i = 0; i < points.size(); ++i) any = any || repeats(i);
  if (!any) return;
  std::optional<Point> reported;
  for (const ContourSegment& part : segments(view.contour)) {
    if (!part.curve.is_point() || reported == part.curve.start()) continue;
    reported = part.curve.start();
    view.faults.add(Check::coincident_nodes, Grade::tidy, ContourView::start_of(part), 0,
                    "The next node lies on this one. Delete one of them.");
  }
}

/// Blunting a sharp tip or crotch is good practice: it keeps an outlined or hinted corner from shooting out.
bool blunts_a_tip(const ContourView& view, std::size_t index) {
  const Vec2 own = view.parts[index].curve.end() - view.parts[index].curve.start();
  const double first = to_degrees(angle_between(view.previous(index).curve.end_direction(), own));
  const double second = to_degrees(angle_between(own, view.next(index).curve.start_direction()));
  return std::abs(first + second) > least_turn_of_a_tip && first * second > 0 &&
         std::min(std::abs(first), std::abs(second)) > least_turn_at_each_end;
}

/// Returns whether it is short.
bool check_short_segment(const ContourView& view, std::size_t index) {
  const double shortest = view.context.threshold(Check::short_segment);
  const Segment& curve = view.parts[index].curve;
  if (squared_norm(curve.end() - curve.start()) > shortest * shortest) return false;
  const double size = length(curve).value;
  if (size > shortest) return false;
  const bool meant = blunts_a_tip(view, index) || ornament_size_in_segments * size > view.box.diagonal();
  view.faults.add(Check::short_segment, meant ? Grade::info : Grade::tidy, ContourView::start_of(view.parts[index]),
                  size, "The segment that starts here is only {} long. Merge its two nodes.", units(size));
  return true;
}

void check_flat_curve(const ContourView& view, const ContourSegment& part) {
  const Segment& curve = part.curve;
  const double handles = farthest_from_chord(curve.points(), curve.start(), curve.end());
  if (handles > view.context.threshold(Check::flat_curve) ||
      handles > flattest_corner * distance(curve.start(), curve.end()))
    return;
  constexpr double arithmetic_noise = 1e-9;  // In font units.
  // A curve that is not quite straight may be a slight flare, or have been one in another weight.
  view.faults.add(Check::flat_curve, handles < arithmetic_noise ? Grade::tidy : Grade::info, view.place_on(part, 0.5),
                  handles, "The curve is straight. Make it a line.");
}

void check_collinear_nodes(const ContourView& view) {
  const double shortest = view.context.threshold(Check::short_segment);
  view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
    if (!before.curve.is_line() || !after.curve.is_line()) return;
    const Vec2 in = before.curve.end_direction();
    const Vec2 out = after.curve.start_direction();
    if (steepest_collinear_turn * dot(in, out) <= std::abs(cross(in, out)) || std::min(norm(in), norm(out)) <= shortest)
      return;
    const Bend bend(in, out);
    if (bend.offset > view.context.threshold(Check::collinear_nodes)) return;
    view.faults.add(Check::collinear_nodes, Grade::tidy, ContourView::start_of(after), bend.offset,
                    "The node lies on a straight line and adds nothing. Delete it.");
  });
}

}  // namespace

void check_needless_nodes(const ContourView& view) {
  check_coincident_nodes(view);
  for (std::size_t i = 0; i < view.parts.size(); ++i) {
    if (!view.stands_alone(i) || check_short_segment(view, i)) continue;
    if (!view.parts[i].curve.is_line()) check_flat_curve(view, view.parts[i]);
  }
  check_collinear_nodes(view);
}

}  // namespace glyphcomb::detail
