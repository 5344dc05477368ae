// Makes clean contours of the parts of a stroke.
#pragma once

#include "glyphcomb/region/detail/arrangement.hpp"
#include "glyphcomb/stroke/stroke.hpp"

namespace glyphcomb::detail {

/// Draws the parts with lines across their gaps. Parts and gaps no larger than `crumb` are left out, and lines that
/// continue each other become one; `error` rises to the largest move. There is no contour where no area is left.
[[nodiscard]] std::optional<Contour> closed_contour(std::span<const Segment> parts, double crumb, double& error);

/// Keeps the boundary of what `rule` fills, without slivers, crumbs and needless nodes; or else sets `overlaps_kept`.
/// The shape's error must leave room for `crumb` within `tolerance`.
void keep_boundary(Outlined& shape, InkRule rule, double crumb, double tolerance);

}  // namespace glyphcomb::detail
