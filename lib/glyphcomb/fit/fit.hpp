// Changes the kind of curve that contours are made of, with an error bound that holds.
//
// The bound is on the true two-sided distance between the source and the result, after any rounding. It comes from
// the control points of difference curves, not from samples.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

enum class CurveType : std::uint8_t {
  keep,
  cubic,      ///< Runs of quadratics become the fewest cubics; a tolerance of 0 elevates each exactly.
  quadratic,  ///< Cubics become TrueType splines with the fewest points.
  lines,
};

enum class Effort : std::uint8_t {
  normal,
  best,  ///< Searches more of the grid, and evens out handles so that nodes can be left implied.
};

struct FitOptions {
  CurveType curves = CurveType::keep;
  double tolerance = 1;  ///< In font units, for contours have no em. `default_tolerance.in_units(em)` is the command's.
  bool round = false;    ///< Whether every stored point must lie on the integer grid.
  Effort effort = Effort::normal;
  bool keep_nodes = false;  ///< Whether every node must stay, as where something refers to it by name.
};

/// Contours that stand in for others.
struct Fit {
  std::vector<Contour> contours;
  /// An upper bound on the distance from the source. It passes the tolerance only where the grid cannot meet that.
  double error = 0;
  Point worst;  ///< Where that bound is reached.
};

/// Corners and extrema stay, and a smooth join stays within 1° of smooth wherever the grid allows that within the
/// tolerance. Shapes that are equal but for a whole-number shift get equal fits.
/// Throws `UsageError` for a tolerance of 0 with quadratics or lines, and `LimitError` for one that takes too many
/// points.
[[nodiscard]] Fit fit_curves(std::span<const Contour> contours, const FitOptions& options);

/// Fits the masters of one glyph together, so that the results are point-compatible too.
/// Throws `UsageError` if the masters are not.
[[nodiscard]] std::vector<Fit> fit_masters(std::span<const std::span<const Contour>> masters,
                                           const FitOptions& options);

/// As `fit_masters`, whose bound holds in each master alone. This also measures halfway between each two, and fits more
/// closely where the tolerance is passed there. The first fit's error takes that in.
[[nodiscard]] std::vector<Fit> fit_for_interpolation(std::span<const std::span<const Contour>> masters,
                                                     const FitOptions& options);

}  // namespace glyphcomb
