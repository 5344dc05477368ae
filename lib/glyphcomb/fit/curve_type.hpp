// Changes the kind of curve that contours are made of.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

/// Contours that stand in for others.
struct Fit {
  std::vector<Contour> contours;
  double error = 0;  ///< An upper bound on the two-sided distance from the source.
  Point worst;       ///< Where that bound is reached.
};

/// Every quadratic as the cubic that equals it. Exact; lines stay lines.
[[nodiscard]] std::vector<Contour> elevate_to_cubics(std::span<const Contour> contours);

/// Straight lines within `tolerance`, which must be positive. Nodes and extrema stay where they are.
/// The error exceeds the tolerance only where a segment would need more than `limits::flattening_steps` lines.
[[nodiscard]] Fit flatten(std::span<const Contour> contours, double tolerance);

}  // namespace glyphcomb
