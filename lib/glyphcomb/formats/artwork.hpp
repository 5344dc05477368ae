// Glyphs arranged for a format that holds a picture and not a font.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// A glyph with the place of its origin.
struct PositionedGlyph {
  Glyph glyph;
  Point origin;
};

/// One glyph, or a line of text.
struct Artwork {
  std::vector<PositionedGlyph> glyphs;
  Point end;  ///< Where the pen stops.
  bool is_text = false;

  [[nodiscard]] static Artwork of(Glyph glyph);

  /// In whole font units: the advance, the font's ascender and descender, and all the ink. Never without area.
  [[nodiscard]] Box view(const SourceInfo& info) const;
};

}  // namespace glyphcomb
