// Moves legacy kerning into GPOS, for the specification rules out `kern` beside CFF outlines.
#pragma once

#include "glyphcomb/sfnt/detail/character_map.hpp"
#include "glyphcomb/sfnt/detail/kern_table.hpp"

namespace glyphcomb::detail {

/// `gpos`, which may be empty, with a kern feature of these pairs for each language system that has none: those are
/// where a shaper turns to the legacy table. Throws `InputError` with the bare cause.
[[nodiscard]] std::string with_kern_feature(std::string_view gpos, const KerningPairs& pairs,
                                            const CharacterMap::Codes& characters);

}  // namespace glyphcomb::detail
