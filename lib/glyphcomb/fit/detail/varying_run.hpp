// A run and its spline in a variable font, where each is a default and layers of deltas.
//
// To hold a bound in each master is not enough: if a point of the spline slides along the run by another amount in
// each, their mix leaves the run. So here every sample of the spline has one foot for all locations. Its gap from the
// run is then made of a default and deltas like everything else, and `Cells` can bound it.
#pragma once

#include "glyphcomb/fit/detail/power_curves.hpp"
#include "glyphcomb/outline/detail/cells.hpp"

namespace glyphcomb::detail {

/// One vector for each layer.
using VectorLayers = std::vector<Vec2>;

[[nodiscard]] inline Vec2 vector_at(const Cells::Probe& probe, std::span<const Vec2> layers) {
  return probe.mix([&](std::size_t layer) { return layers[layer]; });
}

struct VaryingEnd {
  enum class Handle : std::uint8_t {
    free,  ///< At a corner. It may turn a little, and have any length.
    /// It has the same `direction` at all locations, as at an extremum. Any length keeps the join smooth.
    fixed_direction,
    /// It is the same multiple of the source's at all locations, and so points the same way between the masters too.
    proportional,
  };

  VectorLayers node;     ///< Of the result, from the origin.
  VectorLayers tangent;  ///< The source's handle.
  Handle handle = Handle::free;
  Vec2 direction;  ///< Of length 1.
  /// For each probe, the way that the rounded handle should point to make the join as smooth as in the source. It is
  /// zero where that has a corner.
  std::vector<Vec2> aims;
};

struct VaryingRun {
  std::vector<std::vector<Cubic>> layers;
  std::array<VaryingEnd, 2> ends;
};

/// An upper bound on a distance at all locations, with where it is reached.
struct VaryingError {
  double everywhere = 0;
  double at_probes = 0;  ///< Less only where the probes are not complete.
  Point worst;
  std::size_t probe = 0;

  void include(const VaryingError& other) {
    const double most_at_probes = std::max(at_probes, other.at_probes);
    if (other.everywhere > everywhere) *this = other;
    at_probes = most_at_probes;
  }
};

struct VaryingSpline {
  SplineForm form;
  std::vector<VectorLayers> points;  ///< The start, the controls and the end, from the origin.
  VaryingError error;

  [[nodiscard]] Spline layer(std::size_t index) const {
    Spline spline{form};
    for (std::size_t i = 0; i < points.size(); ++i) spline.points[i] = Point{} + points[i][index];
    return spline;
  }
};

/// The spline of that form, or nothing where it cannot keep to the ends or is seen to miss the tolerance. With
/// `closest` the tolerance does not count.
[[nodiscard]] std::optional<VaryingSpline> fit_varying_run(const VaryingRun& run, SplineForm form, const Cells& cells,
                                                           const FitOptions& options, bool closest = false);

/// As `ErrorBound`, for all locations. `feet` are those of the spline's samples, as `SplineSamples` takes them.
[[nodiscard]] VaryingError bound_everywhere(std::span<const PowerRun> run, const VaryingSpline& spline,
                                            std::span<const Lanes<double>> feet, const Cells& cells, double goal);

}  // namespace glyphcomb::detail
