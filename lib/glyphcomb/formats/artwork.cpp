#include "glyphcomb/formats/artwork.hpp"

#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {

Artwork Artwork::of(Glyph glyph) {
  Artwork artwork{{}, {glyph.advance, 0}};
  artwork.glyphs.push_back({std::move(glyph), {}});
  return artwork;
}

Box Artwork::view(const SourceInfo& info) const {
  Box box{{}, {}};
  box.include(end);
  if (end.y == 0) {
    box.include(Point{0, info.metrics.ascender.value_or(0)});
    box.include(Point{0, info.metrics.descender.value_or(0)});
  }
  for (const PositionedGlyph& entry : glyphs) {
    const Vec2 shift = entry.origin - Point{};
    if (const Box ink = tight_box(entry.glyph.contours); !ink.empty())
      box.include(Box{ink.min + shift, ink.max + shift});
  }
  const Point corner{std::floor(box.min.x), std::floor(box.min.y)};
  return {corner, {std::max(std::ceil(box.max.x), corner.x + 1), std::max(std::ceil(box.max.y), corner.y + 1)}};
}

}  // namespace glyphcomb
