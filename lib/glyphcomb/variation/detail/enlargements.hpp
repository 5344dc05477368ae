// How much components magnify what is done to their bases.
#pragma once

#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// The most that the transform lengthens any vector.
[[nodiscard]] inline double stretch_of(const Affine& m) {
  return (std::hypot(m.xx + m.yy, m.yx - m.xy) + std::hypot(m.xx - m.yy, m.yx + m.xy)) / 2;
}

/// For each glyph, the most that any `chosen` composite enlarges it, and at least 1. Its error is enlarged as much.
[[nodiscard]] std::vector<double> enlargements(const std::vector<FamilyGlyph>& glyphs, const std::vector<bool>& chosen);

}  // namespace glyphcomb::detail
