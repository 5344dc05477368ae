// The characters that a shaper turns to when it sets some others.
#pragma once

#include <set>

#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/sfnt/detail/character_map.hpp"

namespace glyphcomb::detail {

/// Those of `wanted` that the font has, and all that a shaper looks up for any text made of them: by composing,
/// decomposing and mirroring, the dotted circle for a mark without a base, the space for what is invisible.
/// `mapped` is the font's character map.
[[nodiscard]] std::set<char32_t> character_closure(std::string_view sfnt, std::size_t face,
                                                   const CharacterMap::Codes& mapped, const std::set<char32_t>& wanted);

}  // namespace glyphcomb::detail
