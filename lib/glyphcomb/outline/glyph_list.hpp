// Glyphs that are already in memory, as a source.
#pragma once

#include <map>
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// Their ids become their places in the list.
class GlyphList final : public GlyphSource {
 public:
  GlyphList(SourceInfo info, std::vector<Glyph> glyphs);

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override { return glyphs_.at(index_of(id)).name; }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override;

 private:
  [[nodiscard]] Glyph load(GlyphId id, const Location& location) const override;

  SourceInfo info_;
  std::vector<Glyph> glyphs_;
  std::map<char32_t, GlyphId> by_code_point_;
};

}  // namespace glyphcomb
