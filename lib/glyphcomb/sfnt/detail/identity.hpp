// The tables that say what a font is: made new for a source that has none, or made over for an instance.
#pragma once

#include "glyphcomb/sfnt/detail/outline_tables.hpp"

namespace glyphcomb::detail {

/// `head`, `hhea`, `OS/2`, `name`, `cmap` and `post`. Throws `InputError` for an em that a font cannot have.
[[nodiscard]] Tables new_tables(const SourceInfo& info, std::span<const CompiledGlyph> glyphs);

/// Sets the names, weight, width, slant and style bits to those of `info`, at its location.
void name_instance(Tables& tables, const SourceInfo& info);

}  // namespace glyphcomb::detail
