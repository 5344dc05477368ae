// Glyphs as SVG documents. One user unit is one font unit, y is negated, and the baseline lies at y = 0.
#pragma once

#include "glyphcomb/formats/artwork.hpp"

namespace glyphcomb {

/// One path a glyph. The em, the advance, and a single glyph's name and code points stand in `data-` attributes.
/// `size` is that of the em in points; without one the document has no size of its own.
[[nodiscard]] std::string to_svg(const Artwork& artwork, const SourceInfo& info,
                                 std::optional<double> size = std::nullopt);

}  // namespace glyphcomb
