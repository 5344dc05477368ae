// Gives the glyphs of a variable font the other kind of curve, or other components, at all its locations at once.
#pragma once

#include <mutex>

#include "glyphcomb/convert/detail/component_finder.hpp"
#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/outline/detail/cells.hpp"
#include "glyphcomb/sfnt/detail/font_builder.hpp"

namespace glyphcomb::detail {

/// Safe to call from several threads.
class VariableGlyphs {
 public:
  struct Written {
    CompiledGlyph compiled;
    GlyphChange change;
    VaryingOutline outline;  ///< As readers will see it.
  };

  /// `options` are those of the fit: cubics for CFF2, or quadratics on the grid. The arguments must outlive this.
  VariableGlyphs(const Font& font, const FontBuilder& builder, const ConvertOptions& options);

  /// For a glyph of the source that is in the new font.
  [[nodiscard]] std::shared_ptr<const Written> written(GlyphId id) const;

 private:
  [[nodiscard]] std::shared_ptr<const Cells> cells_of(const std::vector<VariationRegion>& regions) const;
  [[nodiscard]] std::string location_text(const Cells::Probe& probe) const;
  void turn_contours(VaryingOutline& outline, const Cells& cells) const;
  [[nodiscard]] Written as_contours(VaryingGlyph source) const;
  [[nodiscard]] std::optional<Written> as_components(const VaryingGlyph& source,
                                                     std::span<const VaryingComponent> parts) const;

  const Font& font_;
  const ConvertOptions& options_;
  VaryingGlyphReader reader_;
  double tolerance_;
  bool to_truetype_;
  bool keeps_extents_;
  std::map<GlyphId, GlyphId> new_ids_;
  FoundComponents found_;
  std::set<GlyphId> found_bases_;

  mutable std::mutex mutex_;  ///< For the three below.
  mutable std::map<std::vector<VariationRegion>, std::shared_ptr<const Cells>> cells_;
  mutable std::map<std::vector<int>, std::string> location_texts_;
  mutable std::map<GlyphId, std::shared_ptr<const Written>> bases_;
};

}  // namespace glyphcomb::detail
