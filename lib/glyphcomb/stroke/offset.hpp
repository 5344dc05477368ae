// Curves and shapes at a constant distance from others.
#pragma once

#include "glyphcomb/region/region.hpp"
#include "glyphcomb/stroke/stroke.hpp"

namespace glyphcomb {

/// The curve that runs `distance` to the right of `segment`, or to its left for a negative one, as one open contour.
/// Nothing is trimmed: where the segment bends more tightly than the distance, the offset runs backwards between two
/// cusps, and at a cusp of the segment it goes round in a half circle. A segment that is one point has none.
/// Throws `UsageError` for a tolerance that is not positive.
[[nodiscard]] Outlined offset(const Segment& segment, double distance, double tolerance);

struct OffsetStyle {
  LineJoin join = LineJoin::round;  ///< With round joins the whole edge is at the distance, as a cutter needs it.
  double miter_limit = 4;
  FillRule fill_rule = FillRule::nonzero;
};

/// The filled shape, grown by `distance` or shrunk by a negative one, however its contours run or overlap. Parts and
/// holes that are too narrow vanish. The result has no overlaps, and its outer contours run counter-clockwise.
/// Throws `UsageError` as `stroke` does, and `InputError` where the shape is too tangled.
[[nodiscard]] Outlined offset(std::span<const Contour> contours, double distance, double tolerance,
                              const OffsetStyle& style = {});

}  // namespace glyphcomb
