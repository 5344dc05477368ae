// Where a TrueType component must stand so that its base, as that is written, draws the source's contours.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

struct ComponentPlacement {
  Affine transform;  ///< With a whole offset.
  std::vector<Contour> contours;
  double error = 0;  ///< An upper bound on their distance from the source's.
  Point worst;
};

/// Whether the matrix is made of 2.14 numbers.
[[nodiscard]] bool has_storable_scales(const Affine& transform);

/// `base` lies within `base_error` of the glyph that `transform` maps onto `wanted`. The offset is the nearest whole
/// one or, where that passes the tolerance, the best of the four around it.
[[nodiscard]] ComponentPlacement place_component(std::span<const Contour> wanted, const Affine& transform,
                                                 const std::vector<Contour>& base, double base_error, double tolerance);

}  // namespace glyphcomb::detail
