// Turns the stroke of a path into a shape that can be filled.
//
// The stroke is as SVG defines it: what a line of the stroke's width sweeps while it stays across the path, with the
// joins and the caps. That holds also where the path bends more tightly than half the width.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

enum class LineJoin : std::uint8_t {
  miter,  ///< Past the limit, a bevel.
  round,
  bevel,
  miter_clip,  ///< Past the limit, a mitre that is cut off there.
  arcs,        ///< Each edge goes on with its own curvature until the two meet, and is cut off at the limit.
};

enum class LineCap : std::uint8_t { butt, round, square };

/// The defaults are SVG's.
struct StrokeStyle {
  double width = 1;
  LineJoin join = LineJoin::miter;
  LineCap cap = LineCap::butt;
  double miter_limit = 4;  ///< The longest mitre, in widths.
  /// The lengths of dashes and gaps in turn. An odd list is taken twice, and one that sums to zero is a solid line.
  std::vector<double> dashes = {};
  double dash_offset = 0;  ///< How far into the pattern each contour starts.
};

enum class Overlaps : std::uint8_t {
  remove,
  keep,  ///< Several times quicker. The contours then fill the stroke under the non-zero rule only.
};

/// Lines and cubics that stand for a stroke or an offset.
struct Outlined {
  std::vector<Contour> contours;
  /// How far an edge may lie from the true one. It is within the tolerance, unless that is below about 1e-10 of the
  /// coordinates. Where edges cross, `Region`'s own tolerance comes on top.
  double error = 0;
  /// Whether overlaps are left that should have gone, for the shape is too tangled.
  bool overlaps_kept = false;
};

/// Outer contours run counter-clockwise. A contour of no length gives a dot or a square by its cap, but a lone point
/// of an open contour gives nothing. A hole narrower than the tolerance may be closed.
/// Throws `UsageError` for a tolerance that is not positive, a negative width or dash, or a mitre limit below 1; and
/// `LimitError` for more than `limits::dashes`.
[[nodiscard]] Outlined stroke(std::span<const Contour> contours, const StrokeStyle& style, double tolerance,
                              Overlaps overlaps = Overlaps::remove);

[[nodiscard]] inline Outlined stroke(const Contour& contour, const StrokeStyle& style, double tolerance,
                                     Overlaps overlaps = Overlaps::remove) {
  return stroke(std::span(&contour, 1), style, tolerance, overlaps);
}

/// The dashes alone, as open contours of the original curves. On a closed contour, a dash runs on through the start.
/// Throws as `stroke` does.
[[nodiscard]] std::vector<Contour> dashed(std::span<const Contour> contours, std::span<const double> dashes,
                                          double dash_offset = 0);

}  // namespace glyphcomb
