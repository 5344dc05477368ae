// Moves the controls of a spline toward a run.
//
// Samples of the spline are linear in its controls, and their distances from the run are linear in the samples for
// small moves. So a step is one least-squares problem (Gauss-Newton), reweighted toward the least maximum (Lawson),
// and a move on the grid can be judged without projecting again.
#pragma once

#include "glyphcomb/fit/detail/lanes.hpp"
#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

class SplineSolver {
 public:
  SplineSolver(const Run& run, bool cubic, std::size_t count);
  /// Copies only the batches in use.
  SplineSolver(const SplineSolver& other);
  SplineSolver& operator=(const SplineSolver&) = delete;

  [[nodiscard]] const Spline& spline() const { return spline_; }
  /// The largest distance among the samples at the last projection: an estimate, not a bound.
  [[nodiscard]] double sampled_error() const { return sampled_error_; }

  /// One step, with the handles drawn to the directions or pins of `rules`.
  void improve(const std::array<EndRule, 2>& rules);
  /// Puts the handle at one end in place.
  void set_handle(std::size_t end, Vec2 handle);
  /// Rounds the controls, and then moves them about the grid while that helps and `rules` allow it.
  void settle_on_grid(const std::array<EndRule, 2>& rules, int reach);
  /// Finds the samples' feet again, after controls were moved.
  void project();

  [[nodiscard]] SplineFit bounded(double tolerance) const;

  /// How much each of three or four points in a row counts in each sample.
  using Shares = std::array<Lanes, 4>;

  /// The samples of one quadratic piece, or of half a cubic. The last of an inner piece is its end.
  struct Batch {
    alignas(64) Lanes place;
    Lanes normal_x;
    Lanes normal_y;
    Lanes distance;  ///< Signed, along the normal.
    Lanes weight;
    const Shares* shares;
    std::size_t first;  ///< The index in `Spline::points` of the first that it depends on.
  };

 private:
  [[nodiscard]] std::span<Batch> batches() { return {batches_.data(), batch_count_}; }
  /// Those that depend on a control.
  [[nodiscard]] std::span<Batch> batches_of(std::size_t point);
  void add_samples();
  void guess_controls();
  void move_to(std::size_t point, Point target);
  bool try_moves(std::size_t point, const std::array<EndRule, 2>& rules, int reach);

  const Run* run_;
  Spline spline_;
  double sampled_error_ = 0;
  std::size_t batch_count_;
  std::array<Batch, most_controls> batches_;
};

}  // namespace glyphcomb::detail
