// A family as one of its masters sees it.
#pragma once

#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// Has the metrics of `location`, and gives glyphs as they are stored: bracket layers are glyphs of their own. The
/// family must outlive it.
class MasterView final : public GlyphSource {
 public:
  MasterView(const Family& family, const Location& location) : family_(family), info_(family.info_at(location)) {}

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override { return family_.glyph_name(id); }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override { return family_.find(code_point); }

 private:
  [[nodiscard]] Glyph load(GlyphId id, const Location& location) const override {
    return family_.stored_glyph(id, location);
  }

  const Family& family_;
  SourceInfo info_;
};

}  // namespace glyphcomb::detail
