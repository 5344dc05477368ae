// Moves legacy kerning into GPOS, for the specification rules out `kern` beside CFF outlines.
#pragma once

#include "glyphcomb/sfnt/detail/character_map.hpp"
#include "glyphcomb/sfnt/detail/table_account.hpp"

namespace glyphcomb::detail {

/// Gives GPOS, which the font may lack, a kern feature with the pairs of its `kern` table for each language system that
/// has none: those are where a shaper turns to the legacy table.
[[nodiscard]] Renewal kerning_as_feature(const Tables& tables, std::size_t glyph_count,
                                         const CharacterMap::Codes& characters);

}  // namespace glyphcomb::detail
