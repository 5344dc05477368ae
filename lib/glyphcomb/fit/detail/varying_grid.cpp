#include "glyphcomb/fit/detail/varying_grid.hpp"

namespace glyphcomb::detail {
namespace {

class GridSearch {
 public:
  GridSearch(SampledSpline& sampled, const VaryingRun& run, double tolerance)
      : sampled_(sampled), run_(run), cells_(sampled.cells()), form_(sampled.spline().form), tolerance_(tolerance) {}

  /// A handle is rounded as a step from its node, so that one on an axis stays there.
  void round_controls() {
    for (std::size_t control = 1; control <= form_.count; ++control) {
      VectorLayers& point = sampled_.spline().points[control];
      const VectorLayers& node = run_.ends[control == form_.count ? 1 : 0].node;
      for (std::size_t layer = 0; layer < point.size(); ++layer) point[layer] = point[layer] - node[layer];
      cells_.round(point);
      for (std::size_t layer = 0; layer < point.size(); ++layer) point[layer] = point[layer] + node[layer];
    }
  }

  /// Returns whether any control moved.
  bool nudge_controls() {
    bool moved = false;
    for (std::size_t control = 1; control <= form_.count; ++control) {
      for (const Cells::Nudge& nudge : cells_.nudges()) moved = take_best_step(control, nudge) || moved;
    }
    return moved;
  }

 private:
  [[nodiscard]] bool is_beside(std::size_t control, std::size_t end) const {
    return control == (end == 0 ? 1 : form_.count);
  }

  /// `square` is of a gap, in tolerances. A gap within the tolerance costs little, and one beyond it more than any
  /// kink.
  [[nodiscard]] static double cost_of_gap(double square) {
    constexpr double safe = 0.95;  // The bound between the samples is a little larger than they are.
    constexpr double beyond_any_kink = 1000;
    const double fourth = square * square;
    return fourth * fourth + (square > safe ? beyond_any_kink * square : 0);
  }

  /// It is 1 where a handle misses its aim by half of what a smooth join may turn, and then levels off.
  [[nodiscard]] static double cost_of_turn(Vec2 aim, Vec2 handle) {
    constexpr double pointing_back = 100;
    if (aim == Vec2{}) return 0;
    if (dot(aim, handle) <= 0) return pointing_back;
    const double share = std::abs(cross(aim, handle)) / (dot(aim, handle) * slack_of(kink_degrees / 2));
    const double leaves_axis = is_on_axis(aim) && share > 0 ? pointing_back / 2 : 0;  // That would move an extremum.
    return std::min(leaves_axis + (share < 1 ? share * share : 2 * std::sqrt(share)), pointing_back);
  }

  [[nodiscard]] double cost_after(std::size_t control, const Cells::Nudge& nudge, Vec2 step, double enough) {
    const auto [begin, end] = batches_of_controls(form_, control, control);
    double cost = 0;
    for (const auto& [probe, share] : nudge.probes) {
      for (const std::size_t side : {0U, 1U}) {
        if (!is_beside(control, side)) continue;
        cost +=
            cost_of_turn(run_.ends[side].aims[probe], sampled_.handle_at(side, cells_.probes()[probe]) + share * step);
      }
      if (cost >= enough) break;
      Lanes<double> squares = 0;
      for (std::size_t batch = begin; batch < end; ++batch) {
        const auto gaps =
            sampled_.gaps(batch, probe) + sampled_.samples(batch).share_of(control) * LaneVectors<double>(share * step);
        squares = larger(squares, dot(gaps, gaps));
      }
      cost += cost_of_gap(squares.largest() / (tolerance_ * tolerance_));
    }
    return cost;
  }

  /// Whether a handle with one direction at all locations would leave it, where that is an axis.
  [[nodiscard]] bool leaves_axis(std::size_t control, Vec2 step) const {
    const auto leaves_at = [&](std::size_t side) {
      const Vec2 direction = run_.ends[side].direction;
      return is_beside(control, side) && is_on_axis(direction) && cross(direction, step) != 0;
    };
    return leaves_at(0) || leaves_at(1);
  }

  bool take_best_step(std::size_t control, const Cells::Nudge& nudge) {
    constexpr double negligible = 0.05;  // A gap of 0.7 tolerances, or a handle a tenth of a degree off.
    // A tolerance of several units lets a handle look farther for a grid point on its tangent.
    const int reach = static_cast<int>(std::clamp(2 * tolerance_, 1.0, 4.0));
    double least = cost_after(control, nudge, {}, std::numeric_limits<double>::infinity());
    if (least < negligible) return false;
    Vec2 best;
    for (int x = -reach; x <= reach; ++x) {
      for (int y = -reach; y <= reach; ++y) {
        const Vec2 step{1.0 * x, 1.0 * y};
        if (step == Vec2{} || leaves_axis(control, step)) continue;
        if (const double cost = cost_after(control, nudge, step, least); cost < least)
          std::tie(least, best) = std::pair(cost, step);
      }
    }
    if (best == Vec2{}) return false;
    VectorLayers& point = sampled_.spline().points[control];
    for (const LayerWeight& part : nudge.layers) point[part.layer] = point[part.layer] + part.weight * best;
    const auto [begin, end] = batches_of_controls(form_, control, control);
    for (std::size_t batch = begin; batch < end; ++batch) {
      for (const auto& [probe, share] : nudge.probes) {
        LaneVectors<double>& gaps = sampled_.gaps(batch, probe);
        gaps = gaps + sampled_.samples(batch).share_of(control) * LaneVectors<double>(share * best);
      }
    }
    return true;
  }

  SampledSpline& sampled_;
  const VaryingRun& run_;
  const Cells& cells_;
  SplineForm form_;
  double tolerance_;
};

GLYPHCOMB_WIDE void search_grid(SampledSpline& sampled, const VaryingRun& run, double tolerance) {
  constexpr int most_rounds = 3;  // Hardly any control moves in the third.
  GridSearch search(sampled, run, tolerance);
  search.round_controls();
  sampled.improve_feet();
  for (int round = 0; round < most_rounds && search.nudge_controls(); ++round) {
    if (sampled.largest_gap() > tolerance) sampled.improve_feet();
  }
}

}  // namespace

[[gnu::noinline]] void settle_on_grid(SampledSpline& sampled, const VaryingRun& run, double tolerance) {
  search_grid(sampled, run, tolerance);
}

}  // namespace glyphcomb::detail
