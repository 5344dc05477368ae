// A varying spline with its samples, their feet on the run, and their gaps from there at every probe.
#pragma once

#include "glyphcomb/fit/detail/spline_samples.hpp"
#include "glyphcomb/fit/detail/varying_run.hpp"

namespace glyphcomb::detail {

class SampledSpline {
 public:
  /// The controls start at the run's first node, and there are no feet yet. `cells` must outlive this.
  SampledSpline(const VaryingRun& run, SplineForm form, const Cells& cells)
      : cells_(cells),
        spline_{form, std::vector(form.count + 1, run.ends[0].node)},
        run_(run.layers.size()),
        feet_(batch_count(form)),
        source_(feet_.size() * run_.size()),
        gaps_(feet_.size() * cells.probes().size()),
        layer_gaps_(run_.size()) {
    spline_.points.push_back(run.ends[1].node);
    for (std::size_t layer = 0; layer < run_.size(); ++layer) run_[layer].assign(run.layers[layer]);
    for (std::size_t batch = 0; batch < feet_.size(); ++batch) samples_.emplace_back(form, batch);
  }

  [[nodiscard]] const Cells& cells() const { return cells_; }
  /// After a change to it, the gaps are out of date until `measure_gaps` or `improve_feet`.
  [[nodiscard]] VaryingSpline& spline() { return spline_; }
  [[nodiscard]] const SplineSamples<double>& samples(std::size_t batch) const { return samples_[batch]; }
  /// The run at the feet of a batch.
  [[nodiscard]] const LaneSamples<double>& source(std::size_t batch, std::size_t layer) const {
    return source_[batch * run_.size() + layer];
  }
  /// From the run to the spline.
  [[nodiscard]] LaneVectors<double>& gaps(std::size_t batch, std::size_t probe) {
    return gaps_[batch * cells_.probes().size() + probe];
  }

  [[nodiscard]] Vec2 handle_at(std::size_t end, const Cells::Probe& probe) const {
    const VectorLayers& node = end == 0 ? spline_.points.front() : spline_.points.back();
    const VectorLayers& control = spline_.points[end == 0 ? 1 : spline_.form.count];
    return probe.mix([&](std::size_t layer) { return control[layer] - node[layer]; });
  }

  void set_feet(std::size_t batch, const Lanes<double>& feet) {
    const double last = run_.front().last_place();
    feet_[batch] = smaller(larger(feet, 0), last);
    if (batch + 1 == feet_.size())
      feet_[batch] = where_less(eighths<double>(), 1, feet_[batch], last);  // The ends match.
    for (std::size_t layer = 0; layer < run_.size(); ++layer)
      source_[batch * run_.size() + layer] = run_[layer].at(feet_[batch], feet_[batch]);
  }

  void measure_gaps() {
    for (std::size_t batch = 0; batch < feet_.size(); ++batch) {
      for (std::size_t layer = 0; layer < run_.size(); ++layer) {
        layer_gaps_[layer] = samples_[batch].of([&](std::size_t point) { return spline_.points[point][layer]; }) -
                             source(batch, layer).point;
      }
      for (std::size_t probe = 0; probe < cells_.probes().size(); ++probe)
        gaps(batch, probe) = cells_.probes()[probe].mix([&](std::size_t layer) { return layer_gaps_[layer]; });
    }
  }

  /// One of Newton's steps for each foot. The probes with the larger gaps count for more, for the largest must shrink.
  void improve_feet() {
    measure_gaps();
    for (std::size_t batch = 0; batch < feet_.size(); ++batch) {
      Lanes<double> along = 0;
      Lanes<double> speeds = tiny_square;
      for (std::size_t probe = 0; probe < cells_.probes().size(); ++probe) {
        const auto velocity =
            cells_.probes()[probe].mix([&](std::size_t layer) { return source(batch, layer).velocity; });
        const Lanes<double> weight = square_root(dot(gaps(batch, probe), gaps(batch, probe)));
        along += weight * dot(gaps(batch, probe), velocity);
        speeds += weight * dot(velocity, velocity);
      }
      set_feet(batch, feet_[batch] + smaller(larger(along / speeds, -longest_foot_step), longest_foot_step));
    }
    measure_gaps();
  }

  /// For each sample, among the probes.
  [[nodiscard]] Lanes<double> largest_gaps(std::size_t batch) {
    Lanes<double> squares = 0;
    for (std::size_t probe = 0; probe < cells_.probes().size(); ++probe)
      squares = larger(squares, dot(gaps(batch, probe), gaps(batch, probe)));
    return square_root(squares);
  }
  [[nodiscard]] double largest_gap() {
    Lanes<double> largest = 0;
    for (std::size_t batch = 0; batch < feet_.size(); ++batch) largest = larger(largest, largest_gaps(batch));
    return largest.largest();
  }

  /// The spline with a true bound, which is made no tighter than `goal`.
  [[nodiscard]] VaryingSpline bounded(double goal) const {
    return {spline_.form, spline_.points, bound_everywhere(run_, spline_, feet_, cells_, goal)};
  }

 private:
  const Cells& cells_;
  VaryingSpline spline_;
  std::vector<PowerRun> run_;  ///< For each layer.
  std::vector<SplineSamples<double>> samples_;
  std::vector<Lanes<double>> feet_;
  std::vector<LaneSamples<double>> source_;
  std::vector<LaneVectors<double>> gaps_;
  std::vector<LaneVectors<double>> layer_gaps_;  ///< Of the batch at hand.
};

}  // namespace glyphcomb::detail
