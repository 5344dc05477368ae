// Moves the controls of a spline toward a run.
//
// The spline is sampled at fixed parameters, so each sample is a fixed mix of its points. For small moves, a sample's
// distance from the run changes by its move along the normal at its foot. So a step is one least-squares problem
// (Gauss-Newton), and a move on the grid can be judged without finding the feet again. After each step the far samples
// get more weight, which leads from the least squares to the least maximum (Lawson).
#pragma once

#include "glyphcomb/fit/detail/bound.hpp"
#include "glyphcomb/fit/detail/normal_equations.hpp"
#include "glyphcomb/fit/detail/spline_samples.hpp"

namespace glyphcomb::detail {

/// `Real` is the precision of the samples. The controls are always `double`.
template <class Real>
class SplineSolver {
 public:
  /// Starts from a first guess. `run` and `source`, which are the same curves, must outlive the solver.
  SplineSolver(const Run& run, const PowerRun& source, SplineForm form)
      : source_(source), spline_{form}, batch_count_(batch_count(form)) {
    spline_.points[0] = run.ends[0];
    spline_.points[form.count + 1] = run.ends[1];
    if (form.cubic) {
      guess_cubic(run);
    } else {
      guess_quadratics(run);
    }
    for (std::size_t i = 0; i < batch_count_; ++i) start_batch(i);
    constexpr int steps_from_a_guess = 2;
    find_feet(steps_from_a_guess);
  }

  /// Copies only the batches in use.
  SplineSolver(const SplineSolver& other)
      : source_(other.source_),
        spline_(other.spline_),
        sampled_error_(other.sampled_error_),
        batch_count_(other.batch_count_) {
    std::copy_n(other.batches_.begin(), batch_count_, batches_.begin());
  }
  SplineSolver& operator=(const SplineSolver&) = delete;

  [[nodiscard]] const Spline& spline() const { return spline_; }
  [[nodiscard]] const Lanes<Real>& feet(std::size_t batch) const { return batches_[batch].foot; }
  /// The largest distance among the samples when their feet were last found: an estimate, not a bound.
  [[nodiscard]] double sampled_error() const { return sampled_error_; }

  /// One step, with the handles drawn to the directions or pins of `rules`. Returns the weighted root mean square of
  /// the distances. Once the steps are small, no spline of this form comes closer than that.
  double improve(const EndRules& rules) {
    NormalEquations equations(spline_.count);
    const double total_weight = ask_samples_to_reach_run(equations);
    for (const std::size_t end : {0U, 1U}) ask_handle_to_obey(rules[end], end, rule_weight * total_weight, equations);
    equations.solve(sliding_damping * total_weight / static_cast<double>(spline_.count));
    take_step(equations, rules[0].pin || rules[1].pin);
    find_feet();

    Numbers squares = 0;
    const Numbers scale = 1 / (sampled_error_ + tiny_square);
    for (Batch& batch : batches()) {
      squares += batch.weight * batch.distance * batch.distance;
      batch.weight = batch.weight * (least_reweighting + magnitude(batch.distance) * scale);
    }
    return std::sqrt(squares.sum() / total_weight);
  }

  void set_handle(std::size_t end, Vec2 handle) { move_to(spline_.beside(end), spline_.node(end) + handle); }

  /// Rounds the controls. Unless that is `close_enough`, it then moves them about the grid, by up to `reach` units at a
  /// time, while that helps and `rules` allow it.
  void settle_on_grid(const EndRules& rules, int reach, double close_enough) {
    for (std::size_t point = 1; point <= spline_.count; ++point) move_to(point, on_grid(spline_.points[point]));
    const std::size_t most_tries = largest_distance() <= close_enough ? 0 : (2 * reach + 1) * spline_.count;
    // Round and round, until every control has stayed where it is since the last move.
    for (std::size_t tries = 0, still = 0; still < spline_.count && tries < most_tries; ++tries)
      still = move_on_grid(1 + tries % spline_.count, rules, reach) ? 0 : still + 1;
    find_feet();
  }

  /// After controls were moved. One of Newton's steps from the last feet is enough, for a distance is wrong only by the
  /// square of what its foot is.
  void find_feet(int steps = 1) {
    for (Batch& batch : batches()) {
      const Vectors samples = batch.of([&](std::size_t point) { return spline_.points[point]; });
      for (int step = 0; step < steps; ++step) batch.foot = source_.closer(samples, batch.foot);
      const LaneSamples<Real> source = source_.at(batch.foot, batch.foot);
      const Vectors gap = samples - source.point;
      // Beyond an end of the run, or where it has no tangent, the nearest point does not lie on a normal.
      const Numbers is_regular =
          batch.foot * (source_.last_place() - batch.foot) * dot(source.velocity, source.velocity);
      const Vectors normal = where_less(0, is_regular, Vectors(-source.velocity.y, source.velocity.x), gap);
      batch.normal = (1 / square_root(dot(normal, normal) + tiny_square)) * normal;
      batch.distance = dot(batch.normal, gap);
    }
    sampled_error_ = largest_distance();
  }

  /// The spline with a true bound. That is made no tighter than `goal`. `noise` is as for `ErrorBound`.
  [[nodiscard]] SplineFit bounded(double goal, double noise) const {
    ErrorBound bound(source_, goal);
    double first_foot = 0;
    for (std::size_t i = 0; i < batch_count_; ++i) {
      Numbers feet = batches_[i].foot;
      if (i + 1 == batch_count_)
        feet = where_less(eighths<Real>(), 1, feet, source_.last_place());  // The ends must match.
      bound.add_eighths(spline_.piece(piece_of_batch(spline_, i)), range_of_batch(spline_, i), first_foot, feet, noise);
      first_foot = feet.last();
    }
    return {spline_, bound.error(), bound.worst()};
  }

 private:
  using Numbers = Lanes<Real>;
  using Vectors = LaneVectors<Real>;

  /// What a rule weighs, beside all samples together. It must outweigh them, and leave the equations well conditioned.
  static constexpr double rule_weight = 1e5;
  /// Sliding along the run costs nothing to first order, so a control of a flat curve would fly off without this. Much
  /// more would slow the sliding that saves points.
  static constexpr double sliding_damping = 2e-5;
  /// A sample that lies on the run keeps this share of its weight. With none, it could never count again.
  static constexpr double least_reweighting = 0.15;

  struct Batch : SplineSamples<Real> {
    Numbers foot;
    Vectors normal;
    Numbers distance;  ///< Signed, along the normal.
    Numbers weight;
  };

  [[nodiscard]] std::span<Batch> batches() { return {batches_.data(), batch_count_}; }
  /// Those that depend on both of two controls, of which `first` is not the later.
  [[nodiscard]] std::span<Batch> batches_of(std::size_t first, std::size_t second) {
    const auto [begin, end] = batches_of_controls(spline_, first, second);
    return batches().subspan(begin, end - begin);
  }

  [[nodiscard]] double largest_distance() {
    Numbers largest = 0;
    for (const Batch& batch : batches()) largest = larger(largest, magnitude(batch.distance));
    return largest.largest();
  }

  [[nodiscard]] Point source_at_share(double share) const { return source_.at(source_.place_at_share(share)); }

  /// Handles of a third of the length, as those of a flat arc are.
  void guess_cubic(const Run& run) {
    double length = 0;
    for (const double third : {0.0, 1.0, 2.0})
      length += distance(source_at_share(third / 3), source_at_share((third + 1) / 3));
    spline_.points[1] = run.ends[0] + length / 3 * normalized(Segment(run.curves.front()).start_direction());
    spline_.points[2] = run.ends[1] - length / 3 * normalized(Segment(run.curves.back()).end_direction());
  }

  /// For each equal part of the run, the quadratic through its ends and its middle.
  void guess_quadratics(const Run& run) {
    const double part = 1 / static_cast<double>(spline_.piece_count());
    Point start = source_.at(0);
    for (std::size_t i = 1; i <= spline_.count; ++i) {
      const Point middle = source_at_share((static_cast<double>(i) - 0.5) * part);
      const Point end = source_at_share(static_cast<double>(i) * part);
      spline_.points[i] = middle + (middle - midpoint(std::exchange(start, end), end));
    }
    for (std::size_t end = 0; end < 2 && spline_.count > 1; ++end) {
      const EndRule& rule = run.rules[end];
      const double ahead = dot(spline_.handle(end), rule.direction);
      if (rule.is_tight() && ahead > 0)
        spline_.points[spline_.beside(end)] = spline_.node(end) + ahead * rule.direction;
    }
  }

  void start_batch(std::size_t index) {
    Batch& batch = batches_[index];
    static_cast<SplineSamples<Real>&>(batch) = {spline_, index};
    batch.foot = source_.is_one_curve()
                     ? batch.progress
                     : Numbers::each([&](std::size_t i) { return source_.place_at_share(batch.progress[i]); });
    batch.weight = 1;
  }

  /// Returns the sum of the weights.
  double ask_samples_to_reach_run(NormalEquations& equations) {
    for (std::size_t first = 1; first <= spline_.count; ++first) {
      Vectors pull(Vec2{});
      for (const Batch& batch : batches_of(first, first))
        pull = pull - batch.weight * batch.share_of(first) * batch.distance * batch.normal;
      equations.add_right_side(first - 1, {pull.x.sum(), pull.y.sum()});
      for (std::size_t second = first; second <= std::min(first + 2, spline_.count); ++second) {
        Numbers xx = 0;
        Numbers xy = 0;
        Numbers yy = 0;
        for (const Batch& batch : batches_of(first, second)) {
          const Vectors weighted = batch.weight * batch.share_of(first) * batch.share_of(second) * batch.normal;
          xx += weighted.x * batch.normal.x;
          xy += weighted.x * batch.normal.y;
          yy += weighted.y * batch.normal.y;
        }
        equations.add_block(first - 1, second - 1, xx.sum(), xy.sum(), yy.sum());
      }
    }
    Numbers total = 0;
    for (const Batch& batch : batches()) total += batch.weight;
    return total.sum();
  }

  void ask_handle_to_obey(const EndRule& rule, std::size_t end, double weight, NormalEquations& equations) const {
    constexpr double usable_slack = 0.8;  // The rest is kept for rounding.
    constexpr double at_the_edge = 0.98;  // A handle that was held there lies a little within.
    const Vec2 handle = spline_.handle(end);
    const auto hold = [&](Vec2 axis, double wanted) {
      equations.hold(spline_.beside(end) - 1, axis, wanted - dot(axis, handle), weight);
    };
    if (rule.pin) {
      hold({1, 0}, rule.pin->x);
      hold({0, 1}, rule.pin->y);
    } else if (rule.direction != Vec2{}) {
      // A handle with slack is left alone until it reaches the edge of that.
      const double edge = rule.is_tight() ? 0 : usable_slack * rule.slack * std::max(dot(handle, rule.direction), 0.0);
      const double aside = cross(rule.direction, handle);
      if (std::abs(aside) >= at_the_edge * edge) hold(perpendicular(rule.direction), std::copysign(edge, aside));
    }
  }

  /// A step is shortened to where the linear model can be trusted, unless it must be taken `whole` to reach a pin.
  void take_step(const NormalEquations& equations, bool whole) {
    constexpr double trusted_share = 0.3;  // Of the longer handle. Beyond it, samples get other feet.
    constexpr double absurd_square = 1e20;
    double longest = 0;
    for (std::size_t i = 0; i < spline_.count; ++i) {
      const double square = squared_norm(equations.step(i));
      if (!(square < absurd_square)) return;  // The equations of a run of no size are singular.
      longest = std::max(longest, square);
    }
    const double trusted =
        trusted_share * trusted_share * std::max(squared_norm(spline_.handle(0)), squared_norm(spline_.handle(1)));
    const double share = whole || longest <= trusted ? 1 : std::sqrt(trusted / longest);
    for (std::size_t i = 0; i < spline_.count; ++i)
      spline_.points[i + 1] = spline_.points[i + 1] + share * equations.step(i);
  }

  /// The distances follow by the linear model.
  void move_to(std::size_t point, Point target) {
    const Vec2 step = target - std::exchange(spline_.points[point], target);
    if (step == Vec2{}) return;
    for (Batch& batch : batches_of(point, point))
      batch.distance += batch.share_of(point) * dot(batch.normal, Vectors(step));
  }

  /// The eighth power stands in for the maximum, and still rewards a gain elsewhere. `scale` keeps it within a `float`.
  [[nodiscard]] static Numbers cost_of(const Numbers& distance, const Numbers& scale) {
    const Numbers square = (distance * scale) * (distance * scale);
    const Numbers fourth = square * square;
    return fourth * fourth;
  }

  [[nodiscard]] bool may_move(std::size_t point, Point target, const EndRules& rules) const {
    for (const std::size_t end : {0U, 1U}) {
      if (point == spline_.beside(end) && !rules[end].allows(target - spline_.node(end))) return false;
    }
    return target != spline_.points[point - 1] && target != spline_.points[point + 1];
  }

  /// Takes the best step of one control, and returns whether there was one.
  bool move_on_grid(std::size_t point, const EndRules& rules, int reach) {
    constexpr double least_gain = 0.999;  // So that noise cannot move a control to and fro.
    const std::span<const Batch> own = batches_of(point, point);
    const Numbers scale = 1 / std::max(sampled_error_, 1.0);
    const auto cost_after = [&](Vec2 step) {
      Numbers costs = 0;
      for (const Batch& batch : own)
        costs += cost_of(batch.distance + batch.share_of(point) * dot(batch.normal, Vectors(step)), scale);
      return costs.sum();
    };
    const Point here = spline_.points[point];
    Point best = here;
    double least = least_gain * cost_after({});
    for (int x = -reach; x <= reach; ++x) {
      for (int y = -reach; y <= reach; ++y) {
        const Vec2 step{1.0 * x, 1.0 * y};
        if (!may_move(point, here + step, rules)) continue;
        if (const double cost = cost_after(step); cost < least) std::tie(least, best) = std::pair(cost, here + step);
      }
    }
    move_to(point, best);
    return best != here;
  }

  const PowerRun& source_;
  Spline spline_;
  double sampled_error_ = 0;
  std::size_t batch_count_;
  std::array<Batch, most_controls> batches_;
};

}  // namespace glyphcomb::detail
