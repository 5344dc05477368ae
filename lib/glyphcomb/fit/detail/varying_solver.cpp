// Fits one spline to a run at all locations.
//
// The feet start as those of the static solver on the mean of the masters. With the feet fixed, the best controls are a
// least-squares problem that is the same for every layer. Controls, feet and weights are then improved in turn.

#include "glyphcomb/fit/detail/spline_solver.hpp"
#include "glyphcomb/fit/detail/varying_grid.hpp"

namespace glyphcomb::detail {
namespace {

class VaryingSolver {
 public:
  VaryingSolver(const VaryingRun& run, SplineForm form, const Cells& cells)
      : run_(run), cells_(cells), sampled_(run, form, cells), handles_{run.ends[0].handle, run.ends[1].handle} {}

  [[nodiscard]] SampledSpline& sampled() { return sampled_; }

  /// Returns the error of the static fit, which no fit to all masters can beat by much.
  double take_feet_from_mean() {
    const int steps = form().cubic ? 8 : 4;  // As many as the static fitter mostly takes.
    std::vector<Cubic> curves(run_.layers.front().size());
    for (std::size_t curve = 0; curve < curves.size(); ++curve) {
      for (std::size_t i = 0; i < 4; ++i)
        curves[curve].points[i] =
            Point{} + mean([&](std::size_t layer) { return run_.layers[layer][curve].points[i] - Point{}; });
    }
    Run run{curves, {curves.front().points[0], curves.back().points[3]}};
    for (const std::size_t end : {0U, 1U}) {
      const Vec2 tangent = mean([&](std::size_t layer) { return run_.ends[end].tangent[layer]; });
      run.rules[end] = EndRule::along(tangent, handles_[end] == VaryingEnd::Handle::free ? corner_slack_degrees : 0);
    }
    PowerRun source;
    source.assign(curves);
    SplineSolver<double> solver(run, source, form());
    for (int step = 0; step < steps; ++step) solver.improve(run.rules);
    for (std::size_t batch = 0; batch < batch_count(form()); ++batch) sampled_.set_feet(batch, solver.feet(batch));
    return solver.sampled_error();
  }

  /// Returns whether the handles keep to their ends.
  bool solve(double close_enough, double hopeless) {
    constexpr int first_sweeps = 16;  // Each about halves the distance from the solution, which starts far away.
    constexpr int later_sweeps = 3;
    constexpr int most_rounds = 12;  // Thirty would save two points in a thousand.
    constexpr double doubt = 2;      // The error of round n may still fall by a factor of 1 + doubt / n.
    weights_.assign(batch_count(form()), 1);
    for (int round = 0; round < most_rounds; ++round) {
      place_controls(round == 0 ? first_sweeps : later_sweeps);
      for (const std::size_t end : {0U, 1U}) {
        if (handles_[end] == VaryingEnd::Handle::free && !points_ahead(end, corner_slack_degrees))
          handles_[end] = VaryingEnd::Handle::proportional;
      }
      sampled_.improve_feet();
      const double error = sampled_.largest_gap();
      if (round > 0 && (error < close_enough || error > hopeless * (1 + doubt / round))) break;
      // As in the static solver, the far samples gain weight. Here all masters share it, so it changes more gently.
      constexpr double least_reweighting = 0.5;
      for (std::size_t batch = 0; batch < weights_.size(); ++batch)
        weights_[batch] = weights_[batch] * (least_reweighting + sampled_.largest_gaps(batch) / (error + tiny_square));
    }
    return keeps_to(0) && keeps_to(1);
  }

 private:
  [[nodiscard]] SplineForm form() { return sampled_.spline().form; }

  template <class Value>
  [[nodiscard]] Vec2 mean(const Value& value_in_layer) const {
    Vec2 sum;
    for (const Cells::Probe& probe : cells_.probes()) sum = sum + probe.mix(value_in_layer);
    return sum / static_cast<double>(cells_.probes().size());
  }

  [[nodiscard]] bool points_ahead(std::size_t end, double degrees) {
    return std::ranges::all_of(cells_.probes(), [&](const Cells::Probe& probe) {
      const Vec2 tangent = vector_at(probe, run_.ends[end].tangent);
      const Vec2 handle = sampled_.handle_at(end, probe);
      return tangent == Vec2{} ||
             (dot(handle, tangent) > 0 && std::abs(cross(handle, tangent)) <= slack_of(degrees) * dot(handle, tangent));
    });
  }

  /// A lone control has two ends to keep to, and may miss one.
  [[nodiscard]] bool keeps_to(std::size_t end) {
    return points_ahead(end,
                        run_.ends[end].handle == VaryingEnd::Handle::free ? corner_slack_degrees : kink_degrees / 2);
  }

  /// Gauss-Seidel on the normal equations: each control in turn goes where it is best, as far as its end allows.
  void place_controls(int sweeps) {
    constexpr std::size_t band = 5;  // A control shares samples with two on each side.
    std::vector<VectorLayers>& points = sampled_.spline().points;
    const std::size_t count = form().count;
    const std::size_t layers = run_.layers.size();
    std::array<std::array<double, band>, most_controls + 1> overlaps{};
    pulls_.assign((count + 1) * layers, {});
    for (std::size_t control = 1; control <= count; ++control) {
      const auto [begin, end] = batches_of_controls(form(), control, control);
      for (std::size_t batch = begin; batch < end; ++batch) {
        const SplineSamples<double>& samples = sampled_.samples(batch);
        const Lanes<double> weighted = weights_[batch] * samples.share_of(control);
        for (std::size_t other = samples.first_point; other < samples.first_point + samples.size; ++other)
          overlaps[control][other + band / 2 - control] += (weighted * samples.share_of(other)).sum();
        for (std::size_t layer = 0; layer < layers; ++layer) {
          const LaneVectors<double> pull = weighted * sampled_.source(batch, layer).point;
          pulls_[control * layers + layer] = pulls_[control * layers + layer] + Vec2{pull.x.sum(), pull.y.sum()};
        }
      }
    }
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (std::size_t control = 1; control <= count; ++control) {
        for (std::size_t layer = 0; layer < layers; ++layer) {
          Vec2 rest = pulls_[control * layers + layer];
          for (std::size_t other = std::max<std::size_t>(control, 2) - 2; other <= std::min(control + 2, count + 1);
               ++other) {
            if (other != control) rest = rest - overlaps[control][other + band / 2 - control] * points[other][layer];
          }
          points[control][layer] = rest / overlaps[control][band / 2];
        }
        hold_to_ends(control);
      }
    }
  }

  void hold_to_ends(std::size_t control) {
    using enum VaryingEnd::Handle;
    VectorLayers& point = sampled_.spline().points[control];
    const std::array beside{control == 1, control == form().count};
    for (const std::size_t end : {0U, 1U}) {
      if (beside[end] && handles_[end] == proportional) make_proportional(point, run_.ends[end]);
    }
    const double turn = cross(run_.ends[0].direction, run_.ends[1].direction);
    const bool has_two_directions = beside[0] && beside[1] && turn != 0;
    for (const std::size_t end : {0U, 1U}) {
      if (!beside[end] || handles_[end] != fixed_direction) continue;
      const VaryingEnd& own = run_.ends[end];
      const VaryingEnd& other = run_.ends[1 - end];
      for (std::size_t layer = 0; layer < point.size(); ++layer) {
        const double length = has_two_directions ? cross(other.node[layer] - own.node[layer], other.direction) /
                                                       cross(own.direction, other.direction)
                                                 : dot(point[layer] - own.node[layer], own.direction);
        point[layer] = own.node[layer] + length * own.direction;
      }
    }
  }

  void make_proportional(VectorLayers& point, const VaryingEnd& end) const {
    double along = 0;
    double squares = tiny_square;
    for (const Cells::Probe& probe : cells_.probes()) {
      const Vec2 tangent = vector_at(probe, end.tangent);
      along += dot(probe.mix([&](std::size_t layer) { return point[layer] - end.node[layer]; }), tangent);
      squares += squared_norm(tangent);
    }
    for (std::size_t layer = 0; layer < point.size(); ++layer)
      point[layer] = end.node[layer] + along / squares * end.tangent[layer];
  }

  const VaryingRun& run_;
  const Cells& cells_;
  SampledSpline sampled_;
  std::array<VaryingEnd::Handle, 2> handles_;  ///< A free one that turns too far becomes proportional.
  std::vector<Lanes<double>> weights_;
  std::vector<Vec2> pulls_;  ///< The right side of the equations, for each control and layer.
};

GLYPHCOMB_WIDE bool solve_and_round(VaryingSolver& solver, const VaryingRun& run, const FitOptions& options,
                                    bool closest) {
  // The mean is one outline among many, and its error can be a little above that of the masters.
  constexpr double hopeless_mean = 1.2;
  // A spline this close leaves enough room for rounding.
  const double close_enough = options.round ? 0.4 : 0.8;
  const double limit = closest ? std::numeric_limits<double>::infinity() : options.tolerance;
  if (solver.take_feet_from_mean() > hopeless_mean * limit) return false;
  if (!solver.solve(close_enough * options.tolerance, limit) || !(solver.sampled().largest_gap() <= limit))
    return false;
  if (options.round) settle_on_grid(solver.sampled(), run, options.tolerance);
  return solver.sampled().largest_gap() <= limit;
}

}  // namespace

std::optional<VaryingSpline> fit_varying_run(const VaryingRun& run, SplineForm form, const Cells& cells,
                                             const FitOptions& options, bool closest) {
  VaryingSolver solver(run, form, cells);
  if (!solve_and_round(solver, run, options, closest)) return std::nullopt;
  return solver.sampled().bounded(options.tolerance);
}

}  // namespace glyphcomb::detail
