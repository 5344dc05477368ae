// The kerning and the features of a Glyphs source, in the form in which UFOs hold them.
#pragma once

#include "glyphcomb/formats/glyphs/detail/glyphs_setup.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// `family` has its masters and glyphs. What a UFO cannot hold as it stands is added to its `unread`.
void read_glyphs_layout(PlistValue font, std::span<const PlistValue> glyphs, const GlyphsSetup& setup,
                        FamilyData& family);

}  // namespace glyphcomb::detail
