#include "glyphcomb/fit/detail/run_fitter.hpp"

#include "glyphcomb/fit/detail/solver.hpp"

namespace glyphcomb::detail {
namespace {

/// Up to `most` grid handles that the rule allows, the nearest to `ideal` first. On a slant they may lie far apart,
/// and none is sought beyond `longest`.
InlineVector<Vec2, 5> grid_handles(const EndRule& rule, Vec2 ideal, std::size_t most, double longest) {
  InlineVector<Vec2, 5> found;
  const Vec2 nearest = rule.pin.value_or(on_grid(Point{} + ideal) - Point{});
  if (rule.allows(nearest)) found.push_back(nearest);
  if (rule.pin || rule.direction == Vec2{}) return found;
  const Vec2 step = rule.direction / std::max(std::abs(rule.direction.x), std::abs(rule.direction.y));
  const double middle = std::max(1.0, std::round(dot(ideal, step) / squared_norm(step)));

  for (int i = 0; i < 240 && found.size() < most; ++i) {
    const int outward = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
    if (std::abs(outward) > longest) break;
    const Vec2 handle = on_grid(Point{} + (middle + outward) * step) - Point{};
    if (rule.allows(handle) && handle != nearest && squared_norm(handle) <= longest * longest) found.push_back(handle);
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
    // Half a handle is drawn, so one of over twice the run's size takes the spline too far from it.
    Box box;
    for (const Cubic& curve : run_.curves) box.include(control_box(curve));
    const double longest = 2 * (box.diagonal() + options_.tolerance) + 1;
    const std::array handles{grid_handles(run_.rules[0], ideal.spline().handle(0), width, longest),
                             grid_handles(run_.rules[1], ideal.spline().handle(1), width, longest)};
    for (std::size_t rank = 0; rank + 1 < handles[0].size() + handles[1].size(); ++rank) {
      for (std::size_t i = 0; i <= rank && i < handles[0].size(); ++i) {
        if (rank - i >= handles[1].size()) continue;
        std::array<EndRule, 2> pinned = run_.rules;
        pinned[0].pin = handles[0][i];
        pinned[1].pin = handles[1][rank - i];
        SplineSolver solver = ideal;
        if (ideal.spline().count > 2) solver.improve(pinned);
        for (const std::size_t end : {0U, 1U}) solver.set_handle(end, *pinned[end].pin);
        // Far beyond what a few moves on the grid can mend.
        if (ideal.spline().count > 2 &&
            solver.sampled_error() > 2 * std::max(options_.tolerance, ideal.sampled_error()) + reach)
          continue;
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

/// One of the sixteen ways to lay a run down with its start at the origin. All are exact.
struct RunFitter::Pose {
  Point origin;
  Vec2 signs{1, 1};
  bool swapped = false;
  bool backward = false;

  [[nodiscard]] Vec2 turn(Vec2 v) const { return {signs.x * (swapped ? v.y : v.x), signs.y * (swapped ? v.x : v.y)}; }
  [[nodiscard]] Point apply(Point p) const { return Point{} + turn(p - origin); }
  [[nodiscard]] Point undo(Point p) const {
    const Vec2 v{signs.x * p.x, signs.y * p.y};
    return origin + (swapped ? Vec2{v.y, v.x} : v);
  }

  /// The pose that puts the run's points first in lexical order, which is the same for all its images.
  static Pose standard(const Run& run) {
    Pose best;
    std::array<double, 6> least{std::numeric_limits<double>::infinity()};
    for (const bool backward : {false, true}) {
      const Point origin = run.ends[backward ? 1 : 0];
      const auto& p = (backward ? run.curves.back() : run.curves.front()).points;
      const std::array v{run.ends[backward ? 0 : 1] - origin, p[backward ? 2 : 1] - origin,
                         p[backward ? 1 : 2] - origin};
      // On each axis, the first coordinate that is not zero must be negative.
      const auto sign = [&](double Vec2::*axis) {
        return (v[0].*axis != 0 ? v[0] : v[1].*axis != 0 ? v[1] : v[2]).*axis > 0 ? -1.0 : 1.0;
      };
      const Vec2 signs{sign(&Vec2::x), sign(&Vec2::y)};
      for (const bool swapped : {false, true}) {
        const Pose pose{origin, swapped ? Vec2{signs.y, signs.x} : signs, swapped, backward};
        const std::array w{pose.turn(v[0]), pose.turn(v[1]), pose.turn(v[2])};
        const std::array key{w[0].x, w[0].y, w[1].x, w[1].y, w[2].x, w[2].y};
        if (std::ranges::lexicographical_compare(key, least)) std::tie(least, best) = std::pair(key, pose);
      }
    }
    return best;
  }
};

Run RunFitter::posed(const Run& run, const Pose& pose) {
  curves_.resize(run.curves.size());
  powers_.resize(run.curves.size());
  for (std::size_t i = 0; i < curves_.size(); ++i) {
    const auto& points = run.curves[pose.backward ? curves_.size() - 1 - i : i].points;
    for (std::size_t k = 0; k < 4; ++k) curves_[i].points[k] = pose.apply(points[pose.backward ? 3 - k : k]);
    powers_[i] = {curves_[i], static_cast<double>(i)};
  }
  const auto end = [&](std::size_t which) { return pose.apply(run.ends[pose.backward ? 1 - which : which]); };
  const auto rule = [&](std::size_t which) {
    const EndRule& own = run.rules[pose.backward ? 1 - which : which];
    return EndRule{pose.turn(own.direction), own.slack, own.pin ? std::optional(pose.turn(*own.pin)) : std::nullopt};
  };
  return {curves_, {end(0), end(1)}, {rule(0), rule(1)}, powers_};
}

SplineFit RunFitter::chord(const Run& run) {
  return bound_error(posed(run, {}), {false, 0, {run.ends[0], run.ends[1]}}, std::array{0.0, run.last_place()}, 0);
}

SplineFit RunFitter::fit(const Run& run, bool cubic, std::size_t count, bool persist) {
  const Pose pose = Pose::standard(run);
  SplineFit fit = RunSearch(posed(run, pose), options_, persist).run(cubic, count);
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
