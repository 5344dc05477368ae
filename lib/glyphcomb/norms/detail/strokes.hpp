// The widths of stems, bowls and bars, and the slant of stems. All are measured across the ink, so it does not matter
// whether overlaps are removed, or whether a stem's sides are lines or curves.
#pragma once

#include "glyphcomb/norms/detail/letter.hpp"
#include "glyphcomb/norms/detail/shapes.hpp"

namespace glyphcomb::detail {

/// One of `stroke_shapes`, as an alphabet draws it. A letter with two such strokes has two readings.
struct StrokeWidths {
  const StrokeShapes* shapes = nullptr;
  const Alphabet* alphabet = nullptr;
  Readings widths;
};

[[nodiscard]] std::vector<StrokeWidths> measure_strokes(const Alphabet& alphabet, bool slanted, double mille);

/// The lean of the stems as x per y; absent where the alphabet has too few.
[[nodiscard]] std::optional<double> measure_slope(const Alphabet& alphabet);

/// Widths that differ by no more are the same, in thousandths of the em: both sides of a stroke are rounded.
inline constexpr double same_width = 1.01;

}  // namespace glyphcomb::detail
