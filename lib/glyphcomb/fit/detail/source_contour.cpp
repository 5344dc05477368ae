#include "glyphcomb/fit/detail/source_contour.hpp"

#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

/// At a shallow corner or a spike, each handle may take this share of the angle. So neither closes, nor doubles.
constexpr double share_of_shallow_corner = 0.25;

/// Most joins are such corners, which get the full slack. This test spares them an arc tangent.
bool is_plain_corner(Vec2 in, Vec2 out) {
  constexpr double tangent_of_33_degrees = 0.65;
  static_assert(33 * share_of_shallow_corner >= corner_slack_degrees);
  return std::abs(cross(in, out)) > tangent_of_33_degrees * std::abs(dot(in, out));
}

}  // namespace

SourceContour::SourceContour(const Contour& contour, bool round)
    : round_(round), segments_(curves({&contour, 1})), nodes_(size()) {
  // Segments of no length do not hide the join that they sit in.
  std::size_t before = size() - 1;
  while (before > 0 && segment(before).is_point()) --before;
  for (std::size_t i = 0, after = 0; i < size(); ++i) {
    while (after < i || (after + 1 < 2 * size() && segment(after).is_point())) ++after;
    nodes_[i] = node_between(segment(before), segment(after));
    nodes_[i].may_drop = nodes_[i].may_drop && after == i && before == wrapped(i + size() - 1);
    if (after == i) before = i;
  }
  if (!contour.closed) {
    nodes_.front() = {EndRule::along(segments_.front().start_direction(), corner_slack_degrees),
                      EndRule::along(-segments_.back().end_direction(), corner_slack_degrees)};
  }
  cubics_.resize(size());
  for (std::size_t i = 0; i < size(); ++i) {
    if (!segments_[i].is_line()) cubics_[i] = to_cubic(segments_[i]);
  }
  for (std::size_t i = 0; i < size() && nodes_[i].may_drop; ++i) cubics_.push_back(to_cubic(segments_[i]));
}

SourceContour::Node SourceContour::node_between(const Segment& before, const Segment& after) const {
  const Vec2 in = before.end_direction();
  const Vec2 out = after.start_direction();
  const bool smooth = std::abs(cross(in, out)) < slack_of(smooth_join_degrees) * dot(in, out);
  if (before.is_line() && after.is_line()) return {{}, {}, false, smooth};  // Lines need no rules.

  Node node;
  if (smooth) {
    node = smooth_node_between(before, after);
  } else if (is_plain_corner(in, out)) {
    return {EndRule::along(out, corner_slack_degrees), EndRule::along(-in, corner_slack_degrees)};
  } else {
    const Bend bend(in, out);
    const double slack = std::clamp(share_of_shallow_corner * std::min(bend.degrees, 180 - bend.degrees),
                                    smooth_join_degrees, corner_slack_degrees);
    node = {EndRule::along(out, slack), EndRule::along(-in, slack),
            bend.is_rounding() && bend.degrees < widest_droppable_degrees};
  }
  const bool extremum = in.x * out.x <= 0 || in.y * out.y <= 0;
  node.may_drop = node.may_drop && !extremum && !before.is_line() && !after.is_line();
  return node;
}

SourceContour::Node SourceContour::smooth_node_between(const Segment& before, const Segment& after) const {
  const Vec2 in = before.end_direction();
  const Vec2 out = after.start_direction();
  if (before.is_line() || after.is_line()) {  // The curve follows the line as that will be, after rounding.
    const Segment& line = before.is_line() ? before : after;
    const Vec2 rounded = placed(line.end()) - placed(line.start());
    const Vec2 common = rounded == Vec2{} ? in : rounded;
    return {EndRule::along(common, kink_degrees), EndRule::along(-common, kink_degrees), false, true};
  }
  Vec2 common = is_on_axis(in) ? in : out;
  if (!is_on_axis(common)) common = normalized(in) + normalized(out);
  // Each of the two handles gets half of what the join may turn.
  const EndRule leaving = EndRule::along(common, kink_degrees / 2);
  return {leaving, {-leaving.direction, leaving.slack}, !is_on_axis(common) && Bend(in, out).is_rounding(), true};
}

Run SourceContour::run(std::size_t first, std::size_t count) const {
  return {std::span(cubics_).subspan(wrapped(first), count),
          {placed(segment(first).start()), placed(segment(first + count - 1).end())},
          {nodes_[wrapped(first)].leaving, nodes_[wrapped(first + count)].arriving}};
}

}  // namespace glyphcomb::detail
