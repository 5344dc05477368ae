// The subtables of `cmap` that a font really has. Where none is for Unicode, FreeType makes one up from glyph names.
#pragma once

#include <map>

#include "glyphcomb/font/detail/freetype.hpp"

namespace glyphcomb::detail {

/// The glyph of each character.
using CharacterCodes = std::map<char32_t, std::size_t>;

/// Whether the face's chosen map is a stored one for Unicode.
[[nodiscard]] bool uses_stored_unicode_map(FT_Face face);

/// Empty where the font stores no subtable in that encoding. The face's choice of map stays.
[[nodiscard]] CharacterCodes stored_codes(FT_Face face, FT_Encoding encoding);

/// The first subtable in a legacy encoding, such as Shift JIS or Macintosh Roman, by Unicode characters.
[[nodiscard]] CharacterCodes legacy_codes(FT_Face face);

}  // namespace glyphcomb::detail
