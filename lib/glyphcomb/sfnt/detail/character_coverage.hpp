// The fields of `OS/2` that say which characters a font has.
#pragma once

#include "glyphcomb/sfnt/detail/character_map.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"

namespace glyphcomb::detail {

/// Sets the Unicode ranges, the code pages, and the first and last character.
void state_coverage(Os2Table& os2, const CharacterMap& map);

/// The same for a subset, which claims nothing that its source did not.
void narrow_coverage(Os2Table& os2, const CharacterMap& map);

}  // namespace glyphcomb::detail
