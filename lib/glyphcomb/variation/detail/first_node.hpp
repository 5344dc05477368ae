// Where compilers start a contour.
#pragma once

#include <algorithm>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// The index of the first on-curve point, or the number of points where there is none.
[[nodiscard]] inline std::size_t first_node(const Contour& contour) {
  return static_cast<std::size_t>(std::ranges::find_if(contour.points, &StoredPoint::on_curve) -
                                  contour.points.begin());
}

}  // namespace glyphcomb::detail
