// The names and code points of a font's glyphs.
#pragma once

#include "glyphcomb/font/detail/stored_codes.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// A symbol font maps the codes 0 to 255 here.
inline constexpr char32_t symbol_area = 0xF000;

/// The 123 of "cid00123" or "gid123".
[[nodiscard]] std::optional<std::size_t> number_in_made_up_name(std::string_view name);

class GlyphIndex {
 public:
  /// Sets `info.has_glyph_names`.
  GlyphIndex(FacePool& faces, SourceInfo& info);

  /// The stored name, or else "cid00123" in a CID-keyed font and "gid123" in any other; glyph 0 is then ".notdef".
  [[nodiscard]] std::string name(GlyphId id);
  [[nodiscard]] std::vector<char32_t> unicodes(GlyphId id);
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point);

 private:
  void read_character_map();

  FacePool& faces_;
  std::size_t glyph_count_;
  bool has_names_ = false;
  CharacterCodes other_codes_;  ///< Of an OpenType font that has no map for Unicode, but another.
  bool is_symbol_font_ = false;
  std::once_flag map_read_;
  std::vector<char32_t> first_characters_;                     ///< For each glyph its lowest plus 1, or 0.
  std::vector<std::pair<FT_UInt, char32_t>> more_characters_;  ///< Sorted.
};

}  // namespace glyphcomb::detail
