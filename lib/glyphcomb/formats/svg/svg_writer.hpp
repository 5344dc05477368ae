// Glyphs as SVG documents. One user unit is one font unit, y is negated, and the baseline lies at y = 0.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// A glyph with the place of its origin.
struct PositionedGlyph {
  Glyph glyph;
  Point origin;
};

/// The view spans the advance and the font's ascender and descender, and grows to hold all the ink.
/// The name, code points, advance and em stand in `data-` attributes.
[[nodiscard]] std::string to_svg(const Glyph& glyph, const SourceInfo& info);

/// A line of text, one path a glyph. `end` is where the pen stops.
[[nodiscard]] std::string to_svg(std::span<const PositionedGlyph> line, Point end, const SourceInfo& info);

}  // namespace glyphcomb
