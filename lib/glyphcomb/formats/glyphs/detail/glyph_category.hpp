// Glyphs knows what a glyph is from a list of names that its files do not hold. This tells as much from the file.
#pragma once

#include "glyphcomb/formats/glyphs/detail/layer_resolver.hpp"

namespace glyphcomb::detail {

/// Glyphs shows a non-spacing mark with a width to work in, and exports it without. `glyphs` finds the font's others.
[[nodiscard]] bool is_non_spacing(const GlyphsGlyph& glyph, const LayerResolver& glyphs);

}  // namespace glyphcomb::detail
