// A font's names and vertical metrics.
#pragma once

#include "glyphcomb/font/detail/freetype.hpp"
#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// Fills in the names, the metrics and the italic angle at `info.location`. `font` is null where there are no tables.
void read_metadata(FT_Face face, hb_font_t* font, SourceInfo& info);

}  // namespace glyphcomb::detail
