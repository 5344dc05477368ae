// The PostScript hints of a font, which `Font` itself does not hand out.
#pragma once

#include "glyphcomb/font/detail/cff_table.hpp"
#include "glyphcomb/font/detail/stem_hints.hpp"
#include "glyphcomb/font/font.hpp"

namespace glyphcomb::detail {

/// The zones and stem widths of a CFF or CFF2 table, at the font's location.
struct PrivateDicts {
  std::vector<CffOperands> dicts;     ///< Only the entries that serve hints.
  std::vector<std::size_t> of_glyph;  ///< The index of each glyph's.
};

/// All is at the font's own location. A font whose FontMatrix scales its outlines has none.
struct FontHints {
  /// For the contours that `font.glyph(id)` gives.
  [[nodiscard]] static StemHints of_glyph(const Font& font, GlyphId id);
  [[nodiscard]] static PrivateDicts private_dicts(const Font& font);
  /// At other `coordinates`, as 2.14 numbers.
  [[nodiscard]] static PrivateDicts private_dicts(const Font& font, const std::vector<int>& coordinates);
};

}  // namespace glyphcomb::detail
