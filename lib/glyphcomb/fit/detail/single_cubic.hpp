// The one cubic that comes nearest to a row of points.
#pragma once

#include <optional>

#include "glyphcomb/bezier/segment.hpp"

namespace glyphcomb::detail {

struct CubicThrough {
  Cubic curve;
  double error = 0;  ///< No point lies farther from it.
};

/// It starts and ends at the first and last of at least two `points`, along the unit tangents where those are given.
/// The search stops early once the error is below `good_enough`.
[[nodiscard]] CubicThrough cubic_through(std::span<const Point> points, std::optional<Vec2> start_tangent,
                                         std::optional<Vec2> end_tangent, double good_enough);

}  // namespace glyphcomb::detail
