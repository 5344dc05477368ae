// Changes the kind of curve of an outline in a variable font, with a bound that holds at every location.
#pragma once

#include "glyphcomb/fit/fit.hpp"
#include "glyphcomb/outline/detail/cells.hpp"

namespace glyphcomb::detail {

struct VaryingFit {
  VaryingOutline outline;  ///< With the regions of the source.
  double error = 0;        ///< An upper bound for all locations.
  Point worst;
  std::size_t worst_probe = 0;
  /// For each point, through all contours: the bound of the curves that it is part of.
  std::vector<double> point_errors;
};

/// To cubics or to quadratics. `cells` are those of the outline's regions, and its contours are closed. With
/// `options.round`, the default and all deltas become whole numbers. For cubics, which CFF2 can store with fractions,
/// that gives way to the tolerance.
[[nodiscard]] VaryingFit fit_varying(const VaryingOutline& outline, const Cells& cells, const FitOptions& options);

}  // namespace glyphcomb::detail
