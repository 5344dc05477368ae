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
  const auto neighbour = [&](std::size_t from, std::size_t step) {
    for (std::size_t left = size(); left > 1 && part(from).is_point(); --left) from += step;
    return part(from);
  };
  nodes_.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) {
    nodes_.push_back(node_between(neighbour(i + size() - 1, size() - 1), neighbour(i, 1)));
    nodes_.back().may_drop = nodes_.back().may_drop && !part(i).is_point() && !part(i + size() - 1).is_point();
  }
  if (!contour.closed) {
    nodes_.front() = {{rule_along(parts_.front().start_direction(), corner_slack),
                       rule_along(-parts_.back().end_direction(), corner_slack)}};
  }
}

Point SourceContour::placed(Point point) const { return round_ ? on_grid(point) : point; }

SourceContour::Node SourceContour::node_between(const Segment& before, const Segment& after) const {
  const Vec2 in = before.end_direction();
  const Vec2 out = after.start_direction();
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
  Run result{{},
             {placed(part(first).start()), placed(part(first + count - 1).end())},
             {nodes_[first % size()].rules[0], nodes_[(first + count) % size()].rules[1]}};
  result.curves.reserve(count);
  for (std::size_t i = first; i < first + count; ++i) result.curves.push_back(to_cubic(part(i)));
  return result;
}

}  // namespace glyphcomb::detail
