#include "glyphcomb/fit/detail/bound.hpp"

namespace glyphcomb::detail {

void ErrorBound::add_part(const Cubic& part, Interval places, int halvings_left) {
  constexpr int newton_steps = 2;  // A part is short and nearly straight, so more change nothing.
  if (const auto node = node_within(places)) {
    const PowerCubic own(part);
    double t = (*node - places.from) / places.length();
    for (int step = 0; step < 2 * newton_steps; ++step)
      t = std::clamp(t + own.step_toward(run_.at(*node), t), 0.0, 1.0);
    const auto halves = split(part, t);
    add_part(halves.first, {places.from, *node}, halvings_left);
    add_part(halves.second, {*node, places.to}, halvings_left);
    return;
  }
  const double middle = places.at(0.5);
  const PowerCubic& curve = run_.curve_at(middle);
  const Interval range{places.from - run_.curve_start(middle), places.to - run_.curve_start(middle)};
  const double third = range.length() / 3;
  const auto& p = part.points;
  const Vec2 start = p[0] - curve.at(range.from);
  const Vec2 end = p[3] - curve.at(range.to);
  const double at_ends = std::max(squared_norm(start), squared_norm(end));
  const double bound =
      std::sqrt(std::max({at_ends, squared_norm(start + (p[1] - p[0]) - third * curve.velocity(range.from)),
                          squared_norm(end + (p[2] - p[3]) + third * curve.velocity(range.to))}));
  // Halving cannot bring the bound below the gaps at the ends, and gains nothing below what other parts have reached.
  constexpr double as_good_as_equal = 1.002;
  if (bound <= std::max({goal_, largest_, as_good_as_equal * std::sqrt(at_ends)}) || halvings_left == 0) {
    note(bound, middle);
    return;
  }
  const auto halves = split(part, 0.5);
  double foot = middle;
  for (int step = 0; step < newton_steps; ++step) foot = run_.closer(halves.second.points[0], foot);
  add_part(halves.first, {places.from, foot}, halvings_left - 1);
  add_part(halves.second, {foot, places.to}, halvings_left - 1);
}

}  // namespace glyphcomb::detail
