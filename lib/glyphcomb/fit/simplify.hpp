// Few smooth cubics for many points, or for many segments.
#pragma once

#include "glyphcomb/fit/fit.hpp"

namespace glyphcomb {

struct SimplifyOptions {
  double tolerance = 1;  ///< In font units.
  /// A turn of at least so many degrees at one place is a corner, and stays sharp.
  double corner_angle = 40;
};

/// One contour of lines and cubics that passes each of the points, in their order, within the tolerance. Its nodes are
/// some of the points, and are smooth but for corners. The error is the largest distance of a point from it.
/// Throws `UsageError` for a tolerance that is negative.
[[nodiscard]] Fit fit_points(std::span<const Point> points, bool closed, const SimplifyOptions& options);

/// Replaces as many segments in a row as the tolerance allows by one line or cubic, and so on along each contour.
/// The nodes that are left are nodes of the source, so no contour gets more segments than it had. The error bounds the
/// two-sided distance. Throws `UsageError` for a tolerance that is negative.
[[nodiscard]] Fit simplify(std::span<const Contour> contours, const SimplifyOptions& options);

}  // namespace glyphcomb
