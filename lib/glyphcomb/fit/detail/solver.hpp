// Moves the controls of a spline toward a run.
//
// Samples of the spline are linear in its controls, and their distances from the run are linear in the samples for
// small moves. So a step is one least-squares problem (Gauss-Newton), reweighted toward the least maximum (Lawson),
// and a move on the grid can be judged without projecting again.
#pragma once

#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

class SplineSolver {
 public:
  SplineSolver(const Run& run, bool cubic, std::size_t count);

  [[nodiscard]] const Spline& spline() const { return spline_; }
  /// The largest distance among the samples: an estimate, not a bound.
  [[nodiscard]] double sampled_error() const;

  /// One step, with the handles drawn to the directions or pins of `rules`.
  void improve(const std::array<EndRule, 2>& rules);
  /// Puts the handle at one end in place.
  void set_handle(std::size_t end, Vec2 handle);
  /// Rounds the controls, and then moves them about the grid while that helps and `rules` allow it.
  void settle_on_grid(const std::array<EndRule, 2>& rules, int reach);
  /// Finds the samples' feet again, after controls were moved.
  void project();

  [[nodiscard]] SplineFit bounded(double tolerance) const;

 private:
  struct Sample {
    std::size_t first;  ///< The index in `Spline::points` of the first of three or four that it depends on.
    std::array<double, 4> shares;
    double place;
    Vec2 normal;
    double distance;  ///< Signed, along the normal.
    double weight;
  };

  void add_samples();
  void guess_controls();
  [[nodiscard]] Point position_of(const Sample& sample) const;
  [[nodiscard]] static double share_of(const Sample& sample, std::size_t point);
  void move(std::size_t point, Vec2 step);
  [[nodiscard]] double cost_of_move(std::size_t point, Vec2 step) const;
  bool try_moves(std::size_t point, const std::array<EndRule, 2>& rules, int reach);

  const Run* run_;
  Spline spline_;
  std::size_t per_piece_;
  std::vector<Sample> samples_;
};

}  // namespace glyphcomb::detail
