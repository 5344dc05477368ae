#include "glyphcomb/fit/detail/implied_nodes.hpp"

namespace glyphcomb::detail {

bool is_implied(const Link& before, const Link& after) {
  if (before.controls() == 0 || after.controls() == 0) return false;
  for (std::size_t m = 0; m < after.masters.size(); ++m) {
    const Spline& next = after.masters[m].fit.spline;
    if (midpoint(before.masters[m].fit.spline.controls().back(), next.points[1]) != next.points[0]) return false;
  }
  return true;
}

void even_out_handles(Link& before, Link& after, LinkFitter& fitter) {
  constexpr double widest_turn = 0.02;  // A tangent: about 1°, as at a smooth node.
  // The difference of the handles over their sum. Beyond this one is over 2.6 times the other, and no try succeeds.
  constexpr double most_unevenness = 0.45;
  if (before.controls() == 0 || after.controls() == 0 || !fitter.holds(before) || !fitter.holds(after)) return;
  const Vec2 in = -before.masters.front().fit.spline.handle(1);
  const Vec2 out = after.masters.front().fit.spline.handle(0);
  if (std::abs(cross(in, out)) > widest_turn * dot(in, out) || norm(in - out) > most_unevenness * norm(in + out))
    return;
  const EndRule& rule = after.masters.front().run.rules[0];
  for (const double share : {0.5, 0.0, 1.0, 0.25, 0.75}) {
    const Vec2 between = interpolate(in, out, share);
    const Vec2 handle = fitter.options().round ? on_grid(between) : between;
    if (rule.slack == 0 && !rule.allows(handle)) continue;  // A handle that leaves its axis would move an extremum.
    Link first = before;
    Link second = after;
    first.masters.front().run.rules[1].pin = -handle;
    second.masters.front().run.rules[0].pin = handle;
    const auto refits = [&](Link& link) {
      const std::size_t controls = link.controls();
      link.masters.front().fit = {};
      return fitter.fit(link, controls, controls);
    };
    if (!refits(first) || !refits(second)) continue;
    before = std::move(first);
    after = std::move(second);
    return;
  }
}

}  // namespace glyphcomb::detail
