#include "glyphcomb/diff/detail/scaling.hpp"

namespace glyphcomb::detail {

Glyph glyph_in_em(const GlyphSource& source, GlyphId id, const Location& location, double units_per_em) {
  Glyph glyph = location.empty() ? source.glyph(id) : source.glyph(id, location);
  const double scale = units_per_em / source.info().units_per_em;
  if (scale == 1) return glyph;
  glyph.contours = transformed(std::move(glyph.contours), Affine::scaling(scale, scale));
  for (Component& part : glyph.components) {
    part.transform.dx *= scale;
    part.transform.dy *= scale;
  }
  for (Anchor& anchor : glyph.anchors) anchor.position = Affine::scaling(scale, scale)(anchor.position);
  glyph.advance *= scale;
  return glyph;
}

}  // namespace glyphcomb::detail
