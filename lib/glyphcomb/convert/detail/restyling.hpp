// The changes of shape that a conversion may ask for: offset, stroke and simplification.
#pragma once

#include "glyphcomb/convert/convert.hpp"

namespace glyphcomb::detail {

[[nodiscard]] inline bool offsets_or_strokes(const ConvertOptions& options) { return options.offset || options.stroke; }
[[nodiscard]] inline bool restyles(const ConvertOptions& options) {
  return offsets_or_strokes(options) || options.simplify;
}

/// What each of those steps may spend of `tolerance`, so that enough is left for fitting and rounding.
[[nodiscard]] double tolerance_of_a_step(const ConvertOptions& options, double tolerance);

/// First the offset and then the stroke, each within `step_tolerance`. For `either`, outer contours run
/// counter-clockwise.
[[nodiscard]] Outlined offset_and_stroked(std::span<const Contour> contours, const ConvertOptions& options,
                                          double units_per_em, OuterDirection direction, double step_tolerance);

}  // namespace glyphcomb::detail
