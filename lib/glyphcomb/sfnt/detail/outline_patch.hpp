// Replaces some outlines of a static font, and leaves the bytes of all other glyphs as they are.
#pragma once

#include "glyphcomb/outline/source.hpp"
#include "glyphcomb/sfnt/detail/table_account.hpp"

namespace glyphcomb::detail {

struct GlyphPatch {
  Glyph glyph;                 ///< With the advance that it had, and otherwise as `compile_glyph` needs it.
  bool is_renumbered = false;  ///< Whether its points have new numbers. TrueType instructions then no longer fit.
};

/// The tables of outlines and metrics. `patches` must hold every composite of a glyph in it, and `old` draws `tables`.
[[nodiscard]] Renewal patched_outlines(const Tables& tables, const GlyphSource& old,
                                       const std::map<GlyphId, GlyphPatch>& patches);

/// A CFF table in which some glyphs have other charstrings, each given as `compile_glyph` makes it, with its advance.
[[nodiscard]] std::string with_charstrings(std::string_view cff,
                                           const std::map<GlyphId, std::pair<std::string, int>>& replaced);

}  // namespace glyphcomb::detail
