// Makes a family of the glyphs of a Glyphs file.
#pragma once

#include "glyphcomb/formats/glyphs/detail/openstep.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// `glyphs` are in the file's order. Brace layers become sparse masters, and the bracket layers of a glyph further
/// glyphs that replace it. Throws `InputError`, with the file and the line.
[[nodiscard]] FamilyData glyphs_family(PlistValue font, std::span<const PlistValue> glyphs, const std::string& file,
                                       const Observer& observer);

}  // namespace glyphcomb::detail
