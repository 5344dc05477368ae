// The names and code points of a font's glyphs. Each table is built when it is first needed.
#pragma once

#include "glyphcomb/font/detail/freetype.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

class GlyphIndex {
 public:
  /// Sets `info.has_glyph_names`.
  GlyphIndex(FacePool& faces, SourceInfo& info);

  /// The stored name, or else "cid00123" in a CID-keyed font and "gid123" in any other; glyph 0 is then ".notdef".
  [[nodiscard]] std::string name(GlyphId id);
  [[nodiscard]] std::vector<char32_t> unicodes(GlyphId id);
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point);

 private:
  void read_names();
  void read_character_map();

  FacePool& faces_;
  std::size_t glyph_count_;
  std::once_flag names_read_;
  std::vector<std::string> names_;
  std::vector<FT_UInt> cids_;
  std::once_flag map_read_;
  std::vector<char32_t> characters_;            ///< Ordered by glyph.
  std::vector<std::uint32_t> first_character_;  ///< For each glyph and one past the last.
};

}  // namespace glyphcomb::detail
