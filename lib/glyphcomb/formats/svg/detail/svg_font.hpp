// The `font` element of SVG 1.1.
#pragma once

#include "glyphcomb/formats/svg/detail/drawings.hpp"

namespace glyphcomb::detail {

/// Adds the glyphs, which are drawn with y up from the baseline, and what the font says of itself.
void read_font_element(SvgDocument& document, const XmlElement& font, const SvgOptions& options, SvgFile& result);

}  // namespace glyphcomb::detail
