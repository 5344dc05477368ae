// Brings glyphs of different ems to one size.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// The glyph of `source`, scaled to an em of `units_per_em`. An empty location is the source's own.
[[nodiscard]] Glyph glyph_in_em(const GlyphSource& source, GlyphId id, const Location& location, double units_per_em);

}  // namespace glyphcomb::detail
