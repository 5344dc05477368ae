// The search has two stages. The solver first finds the best spline of the form with its controls anywhere. Then the
// handles are put on grid points that keep to the rules, the other controls follow, and the error is bounded.

#include "glyphcomb/fit/detail/run_fitter.hpp"

#include "glyphcomb/fit/detail/spline_solver.hpp"

namespace glyphcomb::detail {
namespace {

/// How many grid points are tried for each handle, in a normal and in a thorough search.
constexpr std::size_t few_handles = 2;
constexpr std::size_t many_handles = 5;
using GridHandles = InlineVector<Vec2, many_handles>;

/// Up to `most` handles on the grid that the rule allows, the nearest to `ideal` first. None is longer than `longest`.
GridHandles grid_handles(const EndRule& rule, Vec2 ideal, std::size_t most, double longest) {
  // On a slant they lie far apart. Within so many units, any direction has one that is less than half a degree off.
  constexpr int farthest = 120;
  GridHandles found;
  const Vec2 nearest = rule.pin.value_or(on_grid(ideal));
  if (rule.allows(nearest)) found.push_back(nearest);
  if (rule.pin || rule.direction == Vec2{}) return found;
  const Vec2 step = rule.direction / std::max(std::abs(rule.direction.x), std::abs(rule.direction.y));
  const double middle = std::max(1.0, on_grid(dot(ideal, step) / squared_norm(step)));
  const auto try_at = [&](double steps) {
    const Vec2 handle = on_grid(steps * step);
    if (found.size() < most && handle != nearest && rule.allows(handle) && squared_norm(handle) <= longest * longest)
      found.push_back(handle);
  };
  try_at(middle);
  for (int away = 1; away <= farthest && away <= longest && found.size() < most; ++away) {
    try_at(middle + away);
    try_at(middle - away);
  }
  return found;
}

/// What `SplineSearch` is asked for.
struct SearchTask {
  const Run& run;
  const PowerRun& source;
  double size;  ///< Of the run.
  SplineForm form;
  Search search;
  const FitOptions& options;
};

/// A few dozen operations, each off by a rounding error of the run's size, lead to a distance.
template <class Real>
constexpr double noise_of_size = 64 * double{std::numeric_limits<Real>::epsilon()};

template <class Real>
class SplineSearch {
 public:
  explicit SplineSearch(const SearchTask& task)
      : task_(task), rules_(task.run.rules), tolerance_(task.options.tolerance) {}

  SplineFit run() {
    Solver solver(task_.run, task_.source, task_.form);
    if (task_.form.count == 0) {
      consider(solver);
    } else if (!converge(solver)) {
      return best_;
    } else if (!task_.options.round) {
      straighten_handles(solver);
    } else if (task_.form.count == 1) {
      place_only_control(solver);
    } else {
      place_handles(solver);
    }
    return best_;
  }

 private:
  using Solver = SplineSolver<Real>;

  [[nodiscard]] bool gives_up() const { return task_.search == Search::within_tolerance; }
  [[nodiscard]] bool is_thorough() const { return !gives_up() || task_.options.effort == Effort::best; }
  /// How far a control may jump on the grid. At 2, there are three times as many places to judge.
  [[nodiscard]] int reach() const { return is_thorough() ? 2 : 1; }

  /// Working on a spline that is this close saves no point. A thorough search leaves more room for rounding.
  [[nodiscard]] double close_enough() const { return (is_thorough() && task_.options.round ? 0.45 : 0.8) * tolerance_; }

  /// Returns whether the form is worth going on with.
  bool converge(Solver& solver) const {
    const bool best = task_.options.effort == Effort::best;
    // Nearly every spline has settled by then. Three steps would cost 3 points in a thousand.
    const int most_steps = best || task_.form.cubic ? 14 : 5;
    // The guess is seldom so many times worse than the best spline. At 6, fonts get 2% more points.
    constexpr double hopeless_guess = 20;
    // The first step is large, and its estimate of what is possible may be too high by so many tolerances. That falls
    // with the square of the step's number. At 2, fonts get 0.5% more points. A cubic starts from a worse guess.
    const double doubt = task_.form.cubic ? 16 : 8;
    // Within this factor of what is possible, rounding undoes whatever more steps gain.
    const double settled = best ? 1 : 1.25;
    // The grid can take a little off the error, for the solver leaves the slack of smooth handles unused.
    constexpr double hopeless_result = 1.15;
    if (gives_up() && !task_.form.cubic && solver.sampled_error() > hopeless_guess * tolerance_) return false;
    for (int step = 1; step <= most_steps; ++step) {
      const double possible = solver.improve(rules_);
      if (solver.sampled_error() < close_enough()) break;
      if (gives_up() && possible > (1 + doubt / (step * step)) * tolerance_) return false;
      if (step > 1 && solver.sampled_error() < settled * possible) break;
    }
    return !gives_up() || solver.sampled_error() <= hopeless_result * tolerance_;
  }

  void consider(const Solver& solver) {
    const Spline& spline = solver.spline();
    if (!rules_[0].allows(spline.handle(0)) || !rules_[1].allows(spline.handle(1))) return;
    // Equal controls in a row would make a corner of the implied point between them.
    const auto controls = spline.controls();
    if (!spline.cubic && std::adjacent_find(controls.begin(), controls.end()) != controls.end()) return;
    const double sampled = solver.sampled_error();
    if (sampled > (gives_up() ? tolerance_ : best_.error)) return;
    // The bound must settle whether the tolerance holds. Beyond that, it need only be good enough for the report.
    constexpr double overstatement = 1.05;
    constexpr double share_of_tolerance = 0.1;
    const double goal = sampled > tolerance_
                            ? overstatement * sampled
                            : std::min(tolerance_, overstatement * sampled + share_of_tolerance * tolerance_);
    const SplineFit fit = solver.bounded(goal, noise_of_size<Real> * task_.size);
    if (fit.error < best_.error) best_ = fit;
  }

  /// Without a grid, smooth handles go exactly onto their tangents.
  void straighten_handles(Solver& solver) {
    const auto onto_tangent = [&](std::size_t end) {
      return dot(solver.spline().handle(end), rules_[end].direction) * rules_[end].direction;
    };
    if (task_.form.count == 1 && rules_[0].is_tight() && rules_[1].is_tight()) {  // Where the two tangents meet.
      const Vec2 chord = task_.run.ends[1] - task_.run.ends[0];
      if (const double turn = cross(rules_[0].direction, rules_[1].direction); turn != 0)
        solver.set_handle(0, cross(chord, rules_[1].direction) / turn * rules_[0].direction);
      // Rounding may have left the control a hair off the other end's axis.
      if (rules_[1].slack == 0) solver.set_handle(1, onto_tangent(1));
    } else {
      for (const std::size_t end : {0U, 1U}) {
        if (rules_[end].is_tight()) solver.set_handle(end, rules_[end].pin.value_or(onto_tangent(end)));
      }
    }
    solver.find_feet();
    consider(solver);
  }

  /// Tries pairs of handles on the grid, the nearest to the ideal ones first, until one holds the tolerance.
  void place_handles(const Solver& ideal) {
    const std::size_t most = is_thorough() ? many_handles : few_handles;
    // The spline passes through the middle of a handle or near it, so a longer one takes it too far from the run.
    const double longest = 2 * (task_.size + tolerance_) + 1;
    const GridHandles first = grid_handles(rules_[0], ideal.spline().handle(0), most, longest);
    const GridHandles last = grid_handles(rules_[1], ideal.spline().handle(1), most, longest);
    for (std::size_t rank = 0; rank + 1 < first.size() + last.size(); ++rank) {
      for (std::size_t i = 0; i <= rank && i < first.size(); ++i) {
        if (rank - i < last.size()) try_handles(ideal, {first[i], last[rank - i]});
        if (best_.error <= tolerance_) return;
      }
    }
  }

  void try_handles(const Solver& ideal, const std::array<Vec2, 2>& handles) {
    Solver solver = ideal;
    const double moved = std::max(squared_norm(handles[0] - ideal.spline().handle(0)),
                                  squared_norm(handles[1] - ideal.spline().handle(1)));
    // The inner controls make up for where the handles went, unless those went no farther than one step.
    constexpr double square_of_a_diagonal_step = 2;
    if (task_.form.count > 2 && moved > square_of_a_diagonal_step) {
      EndRules pinned = rules_;
      for (const std::size_t end : {0U, 1U}) pinned[end].pin = handles[end];
      solver.improve(pinned);
      const double beyond_mending = 2 * std::max(tolerance_, ideal.sampled_error()) + reach();
      if (solver.sampled_error() > beyond_mending) return;
    }
    for (const std::size_t end : {0U, 1U}) solver.set_handle(end, handles[end]);
    settle(solver, reach());
  }

  void settle(Solver& solver, int reach) {
    solver.settle_on_grid(rules_, reach, close_enough());
    consider(solver);
  }

  /// One control must suit both ends. The search starts from the nearest grid point that does, in growing squares.
  void place_only_control(Solver& solver) {
    const int own_reach = reach() + 1;
    const Point centre = on_grid(solver.spline().points[1]);
    for (int ring = 0; ring <= 2 * own_reach; ++ring) {
      for (int x = -ring; x <= ring; ++x) {
        for (int y = -ring; y <= ring; y += std::abs(x) == ring ? 1 : 2 * ring) {
          const Point control = centre + Vec2{1.0 * x, 1.0 * y};
          if (!rules_[0].allows(control - task_.run.ends[0]) || !rules_[1].allows(control - task_.run.ends[1]))
            continue;
          solver.set_handle(0, control - task_.run.ends[0]);
          settle(solver, own_reach);
          return;
        }
      }
    }
  }

  const SearchTask& task_;
  const EndRules& rules_;
  double tolerance_;
  SplineFit best_;
};

GLYPHCOMB_WIDE SplineFit search_in_single_precision(const SearchTask& task) { return SplineSearch<float>(task).run(); }

}  // namespace

void RunFitter::load(const Run& run) {
  run_ = run;
  pose_ = Pose(run);
  posed_ = pose_.applied(run, posed_curves_);
  source_.assign(posed_curves_);
  Box box{{}, {}};
  for (const Cubic& curve : posed_curves_) box.include(control_box(curve));
  size_ = box.diagonal();
}

SplineFit RunFitter::fit(SplineForm form, Search search, const FitOptions& options) const {
  // Single precision is the faster, and serves where its noise takes no more than this share of the tolerance.
  constexpr double most_noise = 0.01;
  constexpr Interval float_sizes{1e-3, 1e6};  // Their squares, and `tiny_square`, stay apart and within range.
  const SearchTask task{posed_, source_, size_, form, search, options};
  const bool single = noise_of_size<float> * size_ <= most_noise * options.tolerance && size_ > float_sizes.from &&
                      size_ < float_sizes.to;
  SplineFit fit = single ? search_in_single_precision(task) : SplineSearch<double>(task).run();
  if (std::isfinite(fit.error)) pose_.undo(fit, run_);
  return fit;
}

}  // namespace glyphcomb::detail
