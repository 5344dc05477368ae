// Searches for the spline of a given form that follows a run best.
#pragma once

#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

/// Keeps its room from one run to the next.
class RunFitter {
 public:
  explicit RunFitter(const FitOptions& options) : options_(options) {}

  /// The best spline of that form that was found, which keeps to the run's rules; its error is infinite if none did.
  /// The search gives up early on a form that is hopeless, unless `persist`.
  /// Mirrored, quarter-turned and reversed runs get the corresponding splines.
  [[nodiscard]] SplineFit fit(const Run& run, bool cubic, std::size_t count, bool persist);
  /// The line between the run's ends, whatever the rules.
  [[nodiscard]] SplineFit chord(const Run& run);

 private:
  struct Pose;
  [[nodiscard]] Run posed(const Run& run, const Pose& pose);

  const FitOptions& options_;
  std::vector<Cubic> curves_;
  std::vector<PowerCubic> powers_;
};

}  // namespace glyphcomb::detail
