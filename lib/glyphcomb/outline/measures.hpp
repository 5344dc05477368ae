// Area, length, bounds and moments of outlines.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

/// An open contour is closed by its chord for the area and the moments, but not for the length.
/// A contour of one point draws nothing, and counts for nothing.
struct Measures {
  double area = 0;  ///< Exact and signed: positive counter-clockwise, with overlaps counted twice.
  double length = 0;
  Box bounds;  ///< Tight.
  /// Absent where the signed area is zero to within rounding.
  std::optional<Point> centroid;
  std::optional<Covariance> covariance;
};

/// The length is good to a millionth of a unit a segment; the rest is exact to rounding.
[[nodiscard]] Measures measure(std::span<const Contour> contours);

[[nodiscard]] inline Measures measure(const Contour& contour) { return measure(std::span(&contour, 1)); }

[[nodiscard]] double signed_area(const Contour& contour);
[[nodiscard]] Box tight_box(std::span<const Contour> contours);
/// The box of all stored points, off-curve ones too.
[[nodiscard]] Box control_box(std::span<const Contour> contours);

}  // namespace glyphcomb
