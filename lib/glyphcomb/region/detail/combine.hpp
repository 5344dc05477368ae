// The steps that Boolean operations, strokes and SVG's painting are made of.
#pragma once

#include "glyphcomb/region/detail/arrangement.hpp"
#include "glyphcomb/region/overlaps.hpp"

namespace glyphcomb::detail {

/// The same non-zero fill with no negative winding number, so that it can be added to others without cancelling them.
/// Contours are only reversed where that is enough, and then the outcome is `untouched`.
[[nodiscard]] OverlapRemoval wound_counter_clockwise(std::span<const Contour> contours);

/// The verified boundary of what `rule` fills, with the ink on its left; nothing where that cannot be found.
[[nodiscard]] std::optional<std::vector<Contour>> ink_boundary(std::span<const Contour> contours, InkRule rule);

}  // namespace glyphcomb::detail
