// Shapes one line of text: FriBidi orders it, and HarfBuzz shapes each run of one direction and script.
#pragma once

#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// A direction in `options` holds for the whole line, as in hb-shape. Throws `UsageError` for a malformed option.
[[nodiscard]] std::vector<PlacedGlyph> shape_line(hb_font_t* font, std::string_view text,
                                                  const ShapingOptions& options);

}  // namespace glyphcomb::detail
