// Works out what a Glyphs layer draws: with its corners and caps fitted, and its smart components made into contours.
#pragma once

#include "glyphcomb/formats/glyphs/detail/glyphs_glyph.hpp"

namespace glyphcomb::detail {

class LayerResolver {
 public:
  /// The arguments must outlive it.
  LayerResolver(const GlyphsSetup& setup, std::span<const GlyphsGlyph> glyphs);

  /// What goes wrong becomes the drawing's `error`. Throws `LimitError` where all layers together grow too large.
  [[nodiscard]] StoredDrawing resolved(const GlyphsGlyph::Layer& layer);
  /// Counts points that the file does not store towards that limit.
  void count_derived(std::size_t points);
  /// Null where there is no glyph of that name.
  [[nodiscard]] const GlyphsGlyph* find(const std::string& name) const;

 private:
  StoredDrawing resolve(const GlyphsGlyph::Layer& layer, std::size_t depth);
  void fit_attachments(const GlyphsGlyph::Layer& layer, StoredDrawing& drawing);
  [[nodiscard]] Glyph piece_for(const GlyphsGlyph& piece, const GlyphsGlyph::Layer& host) const;
  /// Nothing where the base has only one layer for that master, and so is a plain component.
  std::optional<Glyph> smart_instance(const GlyphsGlyph& base, std::size_t master,
                                      const std::map<std::string, double>& values, std::size_t depth);

  const GlyphsSetup& setup_;
  std::map<std::string_view, const GlyphsGlyph*> by_name_;
  std::size_t derived_points_ = 0;
};

}  // namespace glyphcomb::detail
