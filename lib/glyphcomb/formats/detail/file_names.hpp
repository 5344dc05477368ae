// File names for glyphs.
#pragma once

#include <set>
#include <string>

namespace glyphcomb::detail {

/// Follows the UFO convention: an underscore follows each capital and replaces each character that a file system
/// forbids or treats specially. No name leads out of its folder, and no two are equal when case is ignored.
class GlyphFileNames {
 public:
  /// A new name that ends in `suffix`, such as ".svg".
  [[nodiscard]] std::string claim(std::string_view glyph_name, std::string_view suffix);

 private:
  std::set<std::string> taken_;
};

}  // namespace glyphcomb::detail
