#include "glyphcomb/fit/detail/nodes.hpp"

#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

/// A handle on an axis marks an extremum, and stays on it.
EndRule rule_along(Vec2 direction, double degrees) {
  const bool on_axis = (direction.x == 0) != (direction.y == 0);
  return {normalized(direction), on_axis ? 0 : std::tan(to_radians(degrees))};
}

/// At a corner a handle may turn by so much, in degrees, and the corner looks the same.
constexpr double corner_slack = 8;

}  // namespace

SourceContour::SourceContour(const Contour& contour, const FitOptions& options)
    : round_(options.round), parts_(curves({&contour, 1})) {
  // Segments of no length do not hide the join that they sit in.
  std::size_t before = size() - 1;
  while (before > 0 && part(before).is_point()) --before;
  nodes_.resize(size());
  for (std::size_t i = 0, after = 0; i < size(); ++i) {
    while (after < i || (after + 1 < 2 * size() && part(after).is_point())) ++after;
    if (!part(before).is_line() || !part(after).is_line()) nodes_[i] = node_between(part(before), part(after));
    nodes_[i].may_drop = nodes_[i].may_drop && after == i && before == wrapped(i + size() - 1);
    if (after == i) before = i;
  }
  cubics_.resize(size());
  for (std::size_t i = 0; i < size(); ++i) {
    if (!parts_[i].is_line()) cubics_[i] = to_cubic(parts_[i]);
  }
  for (std::size_t i = 0; i < size() && contour.closed && nodes_[i].may_drop; ++i)
    cubics_.push_back(to_cubic(parts_[i]));
  if (!contour.closed) {
    nodes_.front() = {{rule_along(parts_.front().start_direction(), corner_slack),
                       rule_along(-parts_.back().end_direction(), corner_slack)}};
  }
}

SourceContour::Node SourceContour::node_between(const Segment& before, const Segment& after) const {
  const Vec2 in = before.end_direction();
  const Vec2 out = after.start_direction();
  // Most joins are plain corners, over 33° from straight on and from straight back.
  if (std::abs(cross(in, out)) > 0.65 * std::abs(dot(in, out)))
    return {{rule_along(out, corner_slack), rule_along(-in, corner_slack)}};
  const Bend bend(in, out);
  const bool between_curves = !before.is_line() && !after.is_line();
  const bool extremum = in.x * out.x <= 0 || in.y * out.y <= 0;
  Node node{{}, between_curves && !extremum && bend.is_rounding() && bend.degrees < 3};
  if (bend.degrees >= 0.5 || in == Vec2{} || out == Vec2{}) {
    // A join that is nearly smooth may get no worse by much, and a spike may not close.
    const double slack = std::clamp(std::min(bend.degrees, 180 - bend.degrees) / 4, 0.5, corner_slack);
    node.rules = {rule_along(out, slack), rule_along(-in, slack)};
  } else if (between_curves) {  // Together the two handles stay within 1°.
    const auto on_axis = [](Vec2 v) { return v.x * v.y == 0; };
    const Vec2 common = on_axis(in) ? in : on_axis(out) ? out : normalized(in) + normalized(out);
    node.rules = {rule_along(common, 0.495), rule_along(-common, 0.495)};
  } else {  // The curve follows the line as that will be, after rounding.
    const Segment& line = before.is_line() ? before : after;
    const Vec2 rounded = placed(line.end()) - placed(line.start());
    const Vec2 common = rounded == Vec2{} ? in : rounded;
    node.rules = {rule_along(common, 0.99), rule_along(-common, 0.99)};
  }
  return node;
}

Run SourceContour::run(std::size_t first, std::size_t count) const {
  return {std::span(cubics_).subspan(wrapped(first), count),
          {placed(part(first).start()), placed(part(first + count - 1).end())},
          {nodes_[wrapped(first)].rules[0], nodes_[wrapped(first + count)].rules[1]}};
}

}  // namespace glyphcomb::detail
