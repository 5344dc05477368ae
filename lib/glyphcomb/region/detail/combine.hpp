// The steps that overlap removal, Boolean operations, strokes and SVG's painting are made of.
#pragma once

#include "glyphcomb/region/detail/arrangement.hpp"
#include "glyphcomb/region/overlaps.hpp"

namespace glyphcomb::detail {

/// What becomes of an outline that has no overlaps.
enum class WithoutOverlaps : std::uint8_t {
  leave_untouched,
  orient,  ///< It is traced like any other, so that its contours run in the direction that is asked for.
};

/// Traces the boundary of what `rule` fills, at one tolerance after another until a result passes verification.
[[nodiscard]] OverlapRemoval resolve_overlaps(std::span<const Contour> contours, InkRule rule, OuterDirection direction,
                                              WithoutOverlaps without_overlaps);

/// The same non-zero fill with no negative winding number, so that it can be added to others without cancelling them.
/// Where reversing all contours or none is enough, nothing else is done, and the outcome is `untouched`.
[[nodiscard]] OverlapRemoval wound_counter_clockwise(std::span<const Contour> contours);

/// The verified boundary of what `rule` fills, with the ink on its left; nothing where that cannot be found.
[[nodiscard]] std::optional<std::vector<Contour>> ink_boundary(std::span<const Contour> contours, InkRule rule);

}  // namespace glyphcomb::detail
