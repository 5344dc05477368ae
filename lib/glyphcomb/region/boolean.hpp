// Union, intersection, difference and exclusive or of filled shapes, and whether a point lies in one.
#pragma once

#include "glyphcomb/region/region.hpp"

namespace glyphcomb {

enum class BooleanOperation : std::uint8_t {
  unite,
  intersect,
  subtract,  ///< The first shape without the second.
  exclusive_or,
};

/// The boundary of the result, with outer contours counter-clockwise. Each shape is what `rule` fills, however its
/// contours run or overlap, and an open contour is closed by its chord. The result is made of the original curves, cut
/// where they meet, and is verified as that of `remove_overlaps` is.
/// There is none where the shapes are too tangled, or no result passed verification.
[[nodiscard]] std::optional<std::vector<Contour>> combine(std::span<const Contour> first,
                                                          std::span<const Contour> second, BooleanOperation operation,
                                                          FillRule rule = FillRule::nonzero);

enum class Containment : std::uint8_t { outside, on_boundary, inside };

/// Where a point lies. It is on the boundary within `tolerance` of an edge of the ink; an edge that is buried in the
/// ink is inside.
[[nodiscard]] Containment containment(std::span<const Contour> contours, Point point, FillRule rule = FillRule::nonzero,
                                      double tolerance = 1e-9);

}  // namespace glyphcomb
