// Glyphs that are already in memory, as a source.
#pragma once

#include <map>
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// Where a glyph stands in a text source.
struct ContourLines {
  std::string file;
  std::vector<std::size_t> lines;  ///< One for each contour.
};

/// Their ids become their places in the list. A component stays one only if the list has a glyph of its name that
/// still draws its contours. Throws `UsageError` for a contour whose off-curve points cannot stand as they do.
class GlyphList final : public GlyphSource {
 public:
  GlyphList(SourceInfo info, std::vector<Glyph> glyphs);
  /// With an entry of `places` for each glyph.
  GlyphList(SourceInfo info, std::vector<Glyph> glyphs, std::vector<ContourLines> places)
      : GlyphList(std::move(info), std::move(glyphs)) {
    places_ = std::move(places);
  }

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override {
    require(id);
    return glyphs_[index_of(id)].name;
  }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override;
  [[nodiscard]] std::optional<TextPlace> place_of(GlyphId id, const Location& location, std::size_t contour,
                                                  std::size_t point) const override;

 private:
  [[nodiscard]] Glyph load(GlyphId id, const Location& location) const override;
  [[nodiscard]] std::optional<GlyphId> find_named(std::string_view name) const override;

  void relink_components();

  SourceInfo info_;
  std::vector<Glyph> glyphs_;
  std::vector<ContourLines> places_;
  std::map<char32_t, GlyphId> by_code_point_;
  std::map<std::string, GlyphId, std::less<>> by_name_;
};

}  // namespace glyphcomb
