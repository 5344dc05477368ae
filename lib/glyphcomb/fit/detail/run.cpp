#include "glyphcomb/fit/detail/run.hpp"

#include "glyphcomb/fit/detail/solver.hpp"

namespace glyphcomb::detail {
namespace {

/// One of the sixteen ways to lay a run down with its start at the origin. All are exact.
struct Pose {
  Point origin;
  Affine turn;
  bool backward = false;

  [[nodiscard]] Point apply(Point p) const { return Point{} + turn(p - origin); }
  [[nodiscard]] Point undo(Point p) const { return origin + Affine{turn.xx, turn.xy, turn.yx, turn.yy}(p - Point{}); }
};

/// The pose that puts the run's points first in lexical order, which is the same for all its images.
Pose standard_pose(const Run& run) {
  Pose best;
  std::array<double, 6> least{std::numeric_limits<double>::infinity()};
  for (unsigned code = 0; code < 16; ++code) {
    const double x = (code & 1U) != 0 ? -1 : 1;
    const double y = (code & 2U) != 0 ? -1 : 1;
    const bool backward = (code & 8U) != 0;
    const Pose pose{run.ends[backward ? 1 : 0], (code & 4U) != 0 ? Affine{0, y, x, 0} : Affine{x, 0, 0, y}, backward};
    const auto& p = (backward ? run.curves.back() : run.curves.front()).points;
    const std::array mapped{pose.apply(run.ends[backward ? 0 : 1]), pose.apply(p[backward ? 2 : 1]),
                            pose.apply(p[backward ? 1 : 2])};
    const std::array key{mapped[0].x, mapped[0].y, mapped[1].x, mapped[1].y, mapped[2].x, mapped[2].y};
    if (key < least) std::tie(least, best) = std::pair(key, pose);
  }
  return best;
}

Run posed(Run run, const Pose& pose) {
  if (pose.backward) {
    std::ranges::reverse(run.curves);
    for (Cubic& curve : run.curves) curve = reversed(curve);
    std::swap(run.ends[0], run.ends[1]);
    std::swap(run.rules[0], run.rules[1]);
  }
  for (Cubic& curve : run.curves) curve = transformed(curve, [&](Point p) { return pose.apply(p); });
  for (const std::size_t end : {0U, 1U}) {
    run.ends[end] = pose.apply(run.ends[end]);
    run.rules[end].direction = pose.turn(run.rules[end].direction);
    if (run.rules[end].pin) run.rules[end].pin = pose.turn(*run.rules[end].pin);
  }
  return run;
}

/// Up to `most` grid handles that the rule allows, the nearest to `ideal` first. On a slant they may lie far apart.
std::vector<Vec2> grid_handles(const EndRule& rule, Vec2 ideal, std::size_t most) {
  if (rule.pin) return {*rule.pin};
  const Vec2 nearest = on_grid(Point{} + ideal) - Point{};
  if (rule.direction == Vec2{} || (most == 1 && rule.allows(nearest))) return {nearest};
  const Vec2 step = rule.direction / std::max(std::abs(rule.direction.x), std::abs(rule.direction.y));
  const double middle = std::max(1.0, std::round(dot(ideal, step) / squared_norm(step)));
  std::vector<Vec2> found;
  if (rule.allows(nearest)) found.push_back(nearest);
  for (int i = 0; i < 240 && found.size() < most; ++i) {
    const int outward = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
    const Vec2 handle = on_grid(Point{} + (middle + outward) * step) - Point{};
    if (rule.allows(handle) && handle != nearest) found.push_back(handle);
  }
  return found;
}

class RunSearch {
 public:
  RunSearch(const Run& run, const FitOptions& options, bool persist)
      : run_(run), options_(options), persist_(persist) {}

  SplineFit run(bool cubic, std::size_t count) {
    SplineSolver solver(run_, cubic, count);
    if (count == 0) {
      consider(solver);
      return best_;
    }
    const double tolerance = options_.tolerance;
    const int steps = options_.effort == Effort::best ? 14 : 7;
    for (int step = 0; step < steps; ++step) {
      solver.improve(run_.rules);
      const double error = solver.sampled_error();
      if (!persist_ && step >= 1 && error > (1.1 + 4.0 / step / step) * tolerance) return best_;
      if (step >= 1 && error < (options_.round ? 0.45 : 0.8) * tolerance) break;
    }
    if (!persist_ && solver.sampled_error() > 1.15 * tolerance) return best_;
    options_.round ? search_grid(solver) : straighten_handles(solver);
    return best_;
  }

 private:
  void consider(const SplineSolver& solver) {
    const Spline& spline = solver.spline();
    if (!run_.rules[0].allows(spline.handle(0)) || !run_.rules[1].allows(spline.handle(1))) return;
    // Equal controls in a row would make a corner of the implied point between them.
    if (!spline.cubic &&
        std::adjacent_find(spline.controls().begin(), spline.controls().end()) != spline.controls().end())
      return;
    if (solver.sampled_error() > (persist_ ? best_.error : options_.tolerance)) return;
    if (const SplineFit fit = solver.bounded(options_.tolerance); fit.error < best_.error) best_ = fit;
  }

  /// Without a grid, smooth handles go exactly onto their tangents.
  void straighten_handles(SplineSolver& solver) {
    const auto& rules = run_.rules;
    const auto held = [&](std::size_t end) { return rules[end].direction != Vec2{} && rules[end].slack <= 0.05; };
    const double turn = cross(rules[0].direction, rules[1].direction);
    if (solver.spline().count == 1 && held(0) && held(1)) {
      if (turn != 0)
        solver.set_handle(0, cross(run_.ends[1] - run_.ends[0], rules[1].direction) / turn * rules[0].direction);
      // Rounding may have left the control a hair off the other end's axis.
      if (rules[1].slack == 0)
        solver.set_handle(1, dot(solver.spline().handle(1), rules[1].direction) * rules[1].direction);
    } else {
      for (const std::size_t end : {0U, 1U}) {
        if (held(end))
          solver.set_handle(end, rules[end].pin.value_or(dot(solver.spline().handle(end), rules[end].direction) *
                                                         rules[end].direction));
      }
    }
    solver.project();
    consider(solver);
  }

  void search_grid(const SplineSolver& ideal) {
    const bool thorough = options_.effort == Effort::best || persist_;
    const int reach = thorough ? 2 : 1;
    if (ideal.spline().count == 1) return search_one_control(ideal, reach + 1);
    const std::size_t width = thorough ? 5 : 2;
    const std::array handles{grid_handles(run_.rules[0], ideal.spline().handle(0), width),
                             grid_handles(run_.rules[1], ideal.spline().handle(1), width)};
    for (std::size_t rank = 0; rank + 1 < handles[0].size() + handles[1].size(); ++rank) {
      for (std::size_t i = 0; i <= rank && i < handles[0].size(); ++i) {
        if (rank - i >= handles[1].size()) continue;
        std::array<EndRule, 2> pinned = run_.rules;
        pinned[0].pin = handles[0][i];
        pinned[1].pin = handles[1][rank - i];
        SplineSolver solver = ideal;
        if (ideal.spline().count > 2) solver.improve(pinned);
        for (const std::size_t end : {0U, 1U}) solver.set_handle(end, *pinned[end].pin);
        solver.settle_on_grid(run_.rules, reach);
        consider(solver);
        if (best_.error <= options_.tolerance) return;
      }
    }
  }

  /// One control must suit both ends.
  void search_one_control(const SplineSolver& ideal, int reach) {
    const Point centre = on_grid(ideal.spline().points[1]);
    for (int ring = 0; ring <= 2 * reach; ++ring) {
      for (int x = -ring; x <= ring; ++x) {
        for (int y = -ring; y <= ring; y += std::abs(x) == ring ? 1 : 2 * ring) {
          const Point control = centre + Vec2{1.0 * x, 1.0 * y};
          if (!run_.rules[0].allows(control - run_.ends[0]) || !run_.rules[1].allows(control - run_.ends[1])) continue;
          SplineSolver solver = ideal;
          solver.set_handle(0, control - run_.ends[0]);
          solver.settle_on_grid(run_.rules, reach);
          return consider(solver);
        }
      }
    }
  }

  const Run& run_;
  const FitOptions& options_;
  bool persist_;
  SplineFit best_;
};

}  // namespace

SplineFit fit_run(const Run& run, bool cubic, std::size_t count, const FitOptions& options, bool persist) {
  const Pose pose = standard_pose(run);
  SplineFit fit = RunSearch(posed(run, pose), options, persist).run(cubic, count);
  if (!std::isfinite(fit.error)) return fit;
  const auto points = std::span(fit.spline.points).first(count + 2);
  for (Point& point : points) point = pose.undo(point);
  if (pose.backward) std::ranges::reverse(points);
  // Without a grid the shift back rounds, but a handle on an axis must stay exactly on it.
  for (const std::size_t end : {0U, 1U}) {
    (end == 0 ? points.front() : points.back()) = run.ends[end];
    Point& control = points[end == 0 ? 1 : count];
    if (count == 0 || run.rules[end].slack != 0 || run.rules[end].direction == Vec2{}) continue;
    if (run.rules[end].direction.x == 0) control.x = run.ends[end].x;
    if (run.rules[end].direction.y == 0) control.y = run.ends[end].y;
  }
  fit.worst = pose.undo(fit.worst);
  return fit;
}

}  // namespace glyphcomb::detail
