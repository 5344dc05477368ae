// spike: a node at which the outline doubles back, as a needle of ink or a crack in it.
//
// The opening is measured along the shorter side, and not at the tip, for a crotch between two curves starts with no
// angle at all and then opens out.

#include "glyphcomb/check/detail/outline/contour_view.hpp"

namespace glyphcomb::detail {
namespace {

// In degrees.
constexpr double widest_needle = 10;
/// A wider needle may be the hairline end of a stroke.
constexpr double widest_accidental_needle = 5;
/// An ink trap is wider.
constexpr double widest_crack = 2;

/// A shorter spike is lost in the edge.
constexpr double shortest_visible_spike = 5;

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
  if (opening > (needle ? widest_needle : widest_crack)) return;
  const Grade grade = opening > widest_accidental_needle                   ? Grade::info
                      : size < shortest_visible_spike * view.context.mille ? Grade::tidy
                                                                           : Grade::warning;
  view.faults.add(Check::spike, grade, ContourView::start_of(after), size,
                  "The outline doubles back for {}, {:.1f}° wide. Remove the spike, or blunt it.", units(size),
                  opening);
}

}  // namespace

void check_spikes(const ContourView& view) {
  constexpr double widest_tip = 1.0 / 3;  // As a tangent: about 18°, which is well over any spike.
  view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
    const Vec2 in = before.curve.end_direction();
    const Vec2 out = after.curve.start_direction();
    if (-widest_tip * dot(in, out) > std::abs(cross(in, out))) check_spike(view, before, after);
  });
}

}  // namespace glyphcomb::detail
