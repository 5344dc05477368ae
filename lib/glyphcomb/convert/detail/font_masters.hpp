// Recovers masters from a variable font, which stores only differences.
#pragma once

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

struct RecoveredFamily {
  /// With the chosen glyphs and their bases, running counter-clockwise.
  FamilyData family;
  /// For each glyph, how far its interpolation was found from the font between the masters. That is 0 for a font that
  /// was compiled from masters.
  std::vector<Deviation> deviations;
};

/// Throws `InputError` for a glyph that cannot be read.
[[nodiscard]] RecoveredFamily recover_masters(const GlyphSource& font, const Selection& selection);

}  // namespace glyphcomb::detail
