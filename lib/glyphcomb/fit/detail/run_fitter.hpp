// Searches for the spline of a given form that follows a run best.
#pragma once

#include "glyphcomb/fit/detail/pose.hpp"
#include "glyphcomb/fit/detail/power_curves.hpp"

namespace glyphcomb::detail {

enum class Search : std::uint8_t {
  within_tolerance,  ///< Gives up as soon as the form is seen to miss the tolerance.
  closest,           ///< Looks at more of the grid, and gives the best that it finds, however far off.
};

/// It keeps its memory from one run to the next.
class RunFitter {
 public:
  /// The run's curves must stay until the next call.
  void load(const Run& run);

  /// The spline keeps to the run's rules; the error is infinite if none did. Mirrored, quarter-turned and reversed runs
  /// get the corresponding splines.
  [[nodiscard]] SplineFit fit(SplineForm form, Search search, const FitOptions& options) const;

 private:
  Run run_;
  Pose pose_;
  Run posed_;
  std::vector<Cubic> posed_curves_;
  PowerRun source_;
  double size_ = 0;  ///< The diagonal of the box of the run's points.
};

}  // namespace glyphcomb::detail
