#include "glyphcomb/outline/glyph_list.hpp"

namespace glyphcomb {

GlyphList::GlyphList(SourceInfo info, std::vector<Glyph> glyphs) : info_(std::move(info)), glyphs_(std::move(glyphs)) {
  info_.glyph_count = glyphs_.size();
  for (std::size_t i = 0; i < glyphs_.size(); ++i) {
    glyphs_[i].id = glyph_id(i);
    for (const char32_t code_point : glyphs_[i].unicodes) by_code_point_.try_emplace(code_point, glyph_id(i));
  }
}

std::optional<GlyphId> GlyphList::find(char32_t code_point) const {
  const auto found = by_code_point_.find(code_point);
  return found == by_code_point_.end() ? std::nullopt : std::optional(found->second);
}

Glyph GlyphList::load(GlyphId id, const Location& /*location*/) const { return glyphs_[index_of(id)]; }

}  // namespace glyphcomb
