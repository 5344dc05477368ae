// The tables of a font that is made from a source without any: a UFO, Type 1, bare CFF, or drawings.
#pragma once

#include "glyphcomb/sfnt/detail/character_map.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"
#include "glyphcomb/sfnt/detail/statements.hpp"
#include "glyphcomb/sfnt/detail/table_account.hpp"

namespace glyphcomb::detail {

/// `head`, `hhea`, `OS/2`, `name`, `cmap` and `post`, and where the source states them `vhea`, `meta` and for TrueType
/// `gasp`. The fields that follow from the outlines are still to be set. Throws `InputError` with the bare cause.
[[nodiscard]] Renewal new_font_tables(const SourceInfo& info, Statements& stated, std::span<const CompiledGlyph> glyphs,
                                      const CharacterMap& characters, FontOutlines outlines);

}  // namespace glyphcomb::detail
