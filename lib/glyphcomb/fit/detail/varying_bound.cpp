// The bound of bound.hpp, with each control vector of a difference curve made of layers.

#include "glyphcomb/fit/detail/spline_samples.hpp"
#include "glyphcomb/fit/detail/varying_run.hpp"

namespace glyphcomb::detail {
namespace {

class VaryingBound {
 public:
  VaryingBound(std::span<const PowerRun> run, const Cells& cells, double goal)
      : run_(run), cells_(cells), goal_(goal), piece_(run.size()) {
    vectors_.fill(VectorLayers(run.size()));
  }

  void set_piece(std::span<const Spline> layers, std::size_t index) {
    for (std::size_t layer = 0; layer < layers.size(); ++layer) piece_[layer] = PowerCubic(layers[layer].piece(index));
  }

  /// For the parameters `range` of the piece, matched with the run between `places`.
  void add_part(Interval range, Interval places, int halvings_left) {
    const double node = std::floor(std::min(places.from, places.to)) + 1;
    if (node < std::max(places.from, places.to)) {
      double t = range.at((node - places.from) / places.length());
      for (int step = 0; step < newton_steps; ++step) t = std::clamp(t - step_on_spline(t, node), range.from, range.to);
      add_part({range.from, t}, {places.from, node}, halvings_left);
      add_part({t, range.to}, {node, places.to}, halvings_left);
      return;
    }
    const double start = run_.front().curve_start(places.at(0.5));
    for (std::size_t layer = 0; layer < run_.size(); ++layer) {
      const PowerCubic& own = piece_[layer];
      const PowerCubic& source = run_[layer].curve_at(places.at(0.5));
      const auto third = [&](double t, double place) {
        return (range.length() * own.velocity(t) - places.length() * source.velocity(place - start)) / 3;
      };
      vectors_[0][layer] = own.at(range.from) - source.at(places.from - start);
      vectors_[1][layer] = vectors_[0][layer] + third(range.from, places.from);
      vectors_[3][layer] = own.at(range.to) - source.at(places.to - start);
      vectors_[2][layer] = vectors_[3][layer] - third(range.to, places.to);
    }
    const VaryingError at_ends = longest_of(vectors_[0], vectors_[3]);
    VaryingError all = longest_of(vectors_[1], vectors_[2]);
    all.include(at_ends);
    // Halving cannot bring the bound below the gaps at the ends.
    if (all.at_probes > goal_ && at_ends.at_probes <= goal_ && halvings_left > 0) {
      const double t = range.at(0.5);
      const double foot = std::clamp(places.at(0.5) + step_on_run(t, places.at(0.5)), 0.0, run_.front().last_place());
      add_part({range.from, t}, {places.from, foot}, halvings_left - 1);
      add_part({t, range.to}, {foot, places.to}, halvings_left - 1);
      return;
    }
    all.worst = Point{} + cells_.probes()[all.probe].mix(
                              [&](std::size_t layer) { return run_[layer].at(places.at(0.5)) - Point{}; });
    error_.include(all);
  }

  [[nodiscard]] const VaryingError& error() const { return error_; }

 private:
  static constexpr int newton_steps = 2;  // A part is short and nearly straight, so more change nothing.

  [[nodiscard]] VaryingError longest_of(const VectorLayers& first, const VectorLayers& second) const {
    VaryingError error;
    for (const VectorLayers* const layers : {&first, &second}) {
      const Cells::Longest longest = cells_.longest(*layers);
      const double at_probes = cells_.are_complete() ? longest.length : cells_.longest_at_probes(*layers).length;
      error.include({longest.length, at_probes, {}, longest.probe});
    }
    return error;
  }

  /// The gap at all probes, in steps of a `velocity`: the least-squares step that closes it.
  template <class Velocity>
  [[nodiscard]] double gap_along(double t, double place, const Velocity& velocity) const {
    double along = 0;
    double speeds = tiny_square;
    for (const Cells::Probe& probe : cells_.probes()) {
      const Vec2 heading = probe.mix(velocity);
      along += dot(probe.mix([&](std::size_t layer) { return piece_[layer].at(t) - run_[layer].at(place); }), heading);
      speeds += squared_norm(heading);
    }
    return std::clamp(along / speeds, -longest_foot_step, longest_foot_step);
  }
  [[nodiscard]] double step_on_spline(double t, double place) const {
    return gap_along(t, place, [&](std::size_t layer) { return piece_[layer].velocity(t); });
  }
  [[nodiscard]] double step_on_run(double t, double place) const {
    const double within = place - run_.front().curve_start(place);
    return gap_along(t, place, [&](std::size_t layer) { return run_[layer].curve_at(place).velocity(within); });
  }

  std::span<const PowerRun> run_;
  const Cells& cells_;
  double goal_;
  std::vector<PowerCubic> piece_;        ///< In each layer.
  std::array<VectorLayers, 4> vectors_;  ///< The control vectors of the part at hand.
  VaryingError error_;
};

}  // namespace

VaryingError bound_everywhere(std::span<const PowerRun> run, const VaryingSpline& spline,
                              std::span<const Lanes<double>> feet, const Cells& cells, double goal) {
  constexpr int most_halvings = 2;  // They take fifteen sixteenths off what the bound overstates.
  std::vector<Spline> layers;
  for (std::size_t layer = 0; layer < run.size(); ++layer) layers.push_back(spline.layer(layer));
  VaryingBound bound(run, cells, goal);
  double from = 0;
  for (std::size_t batch = 0; batch < feet.size(); ++batch) {
    bound.set_piece(layers, piece_of_batch(spline.form, batch));
    const Interval range = range_of_batch(spline.form, batch);
    for (std::size_t i = 0; i < lane_count; ++i) {
      const bool is_last = batch + 1 == feet.size() && i + 1 == lane_count;
      const double to = is_last ? run.front().last_place() : feet[batch][i];
      const auto eighth = [&](std::size_t count) { return range.at(static_cast<double>(count) / lane_count); };
      bound.add_part({eighth(i), eighth(i + 1)}, {std::exchange(from, to), to}, most_halvings);
    }
  }
  return bound.error();
}

}  // namespace glyphcomb::detail
