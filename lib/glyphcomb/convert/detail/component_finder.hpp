// Finds the glyphs that are made of other glyphs.
//
// TrueType cannot mix contours and components, and no glyph is added. So a glyph becomes a composite only if all its
// contours are those of simpler glyphs, each moved as a whole. Bases are never composites themselves.
#pragma once

#include <functional>

#include "glyphcomb/font/detail/varying_glyph.hpp"

namespace glyphcomb::detail {

using FoundComponents = std::map<GlyphId, std::vector<VaryingComponent>>;

/// `outline_of` is called from several threads, and gives an empty outline for a glyph that is to take no part.
/// Contours match if they have the same points in every layer, from any start and to 1/65,536 unit.
[[nodiscard]] FoundComponents find_components(std::span<const GlyphId> glyphs,
                                              const std::function<VaryingOutline(GlyphId)>& outline_of);

}  // namespace glyphcomb::detail
