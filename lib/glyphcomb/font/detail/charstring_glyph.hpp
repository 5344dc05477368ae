// Makes a glyph of what its charstring draws.
#pragma once

#include "glyphcomb/font/detail/charstring.hpp"
#include "glyphcomb/font/detail/freetype.hpp"

namespace glyphcomb::detail {

/// FontMatrix as a map to font units. A scale that differs from 1 / em only by how it was printed becomes exact.
[[nodiscard]] Affine to_font_units(Affine font_matrix, double units_per_em);

/// Fills in `glyph` from what `run` makes of its charstring, and of those of its base and accent if it has them.
/// Returns their hints.
StemHints assemble_glyph(const std::function<CharstringResult(GlyphId)>& run, const Affine& matrix, FacePool& faces,
                         Glyph& glyph);

}  // namespace glyphcomb::detail
