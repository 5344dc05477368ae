#include "glyphcomb/stroke/offset.hpp"

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/region/detail/combine.hpp"
#include "glyphcomb/stroke/detail/cleaning.hpp"
#include "glyphcomb/stroke/detail/offset_fit.hpp"
#include "glyphcomb/stroke/detail/rim.hpp"

namespace glyphcomb {
namespace {

void reverse_all(std::vector<Contour>& contours) {
  for (Contour& contour : contours) contour = reversed(std::move(contour));
}

/// Whether the leg starts with a handle so short that it may curl into a loop too small to be found.
bool starts_with_hook(const Segment& curve) {
  constexpr double hook_share = 0.01;  // Of the leg's size. A loop has about the square of that.
  return norm(curve.start_direction()) < hook_share * control_box(curve).diagonal();
}

/// At the tip of a thin spike, beside a tiny leg or a hook, and where a curve all but stops, the least change decides
/// on which side the ink lies. A disc there is right in either case.
void round_doubtful_corners(std::span<const detail::Leg> legs, double tolerance, detail::RimBuilder& rim) {
  constexpr double hairpin_cosine = -0.95;  // Edges within 18° of each other.
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const detail::Leg& before = legs[(i + legs.size() - 1) % legs.size()];
    const detail::Leg& after = legs[i];
    const double shorter = std::min(control_box(before.curve).diagonal(), control_box(after.curve).diagonal());
    const bool is_inner = cross(before.end_tangent, after.start_tangent) < 0;
    const bool is_hairpin = dot(before.end_tangent, after.start_tangent) < hairpin_cosine;
    const bool has_hook = starts_with_hook(reversed(before.curve)) || starts_with_hook(after.curve);
    if (after.continues_segment || has_hook || (is_inner && (is_hairpin || shorter < tolerance)))
      rim.add_dot(after.curve.start(), after.start_tangent, LineCap::round);
  }
}

}  // namespace

Outlined offset(const Segment& segment, double distance, double tolerance) {
  if (distance < 0) {
    Outlined result = offset(reversed(segment), -distance, tolerance);
    reverse_all(result.contours);
    return result;
  }
  ContourBuilder builder;
  builder.append(segment);
  const std::vector<Contour> path = builder.finish();
  const detail::ErrorBudget budget(path, distance, tolerance);
  const detail::Legs legs = detail::legs_of(path.front(), budget.negligible(false));
  std::vector<Segment> parts;
  double error = 0;
  double gap = 0;
  for (std::size_t i = 0; i < legs.all.size(); ++i) {
    const detail::Leg& leg = legs.all[i];
    const Vec2 from = distance * detail::right_of(i == 0 ? leg.start_tangent : legs.all[i - 1].end_tangent);
    const Vec2 to = distance * detail::right_of(leg.start_tangent);
    if (norm(to - from) > budget.negligible(false)) {
      const double sweep = angle_between(from, to);
      error = std::max(error, detail::append_arc(leg.curve.start(), from, to, sweep, budget.fit(), parts));
    } else {
      gap = std::max(gap, norm(to - from));
    }
    for (const detail::LegRange& part : detail::ranges_of(leg, distance, budget.negligible(false)))
      error = std::max(error, detail::append_offset(leg, part, distance, budget.fit(), parts));
  }
  for (const Segment& part : parts) builder.append(part);
  // A moved handle also turns the normals, which about doubles its effect.
  return {builder.finish(), error + gap + 2 * legs.error};
}

Outlined offset(std::span<const Contour> contours, double distance, double tolerance, const OffsetStyle& style) {
  const detail::ErrorBudget budget(contours, distance, tolerance);
  detail::RimBuilder rim(std::abs(distance), style.join, style.miter_limit, budget);
  auto boundary = detail::ink_boundary(contours, detail::ink_rule(style.fill_rule));
  if (!boundary) throw InputError("its overlaps could not be resolved, so it cannot be offset");
  if (distance == 0) return {std::move(*boundary)};
  // The paper lies to the right of the boundary. To shrink the ink, the paper is grown into it.
  if (distance < 0) reverse_all(*boundary);
  double path_error = 0;
  for (const Contour& contour : *boundary) {
    const detail::Legs legs = detail::legs_of(contour, budget.negligible(style.join == LineJoin::round));
    path_error = std::max(path_error, legs.error);
    if (legs.all.empty()) {
      rim.add_dot(contour.points.front().position, {1, 0}, LineCap::round);
      continue;
    }
    rim.add_side(legs.all, true, false);
    rim.close();
    if (style.join == LineJoin::round) round_doubtful_corners(legs.all, budget.whole, rim);
  }
  Outlined result = rim.finish();
  result.error += path_error;
  if (distance < 0) reverse_all(result.contours);
  detail::keep_boundary(result, detail::InkRule::positive, budget.crumbs(), budget.whole);
  if (result.overlaps_kept) throw InputError("its offset is too tangled to be resolved");
  return result;
}

}  // namespace glyphcomb
