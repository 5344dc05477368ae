// A GSUB table that turns typed names into glyphs.
#pragma once

#include <string>
#include <vector>

namespace glyphcomb::detail {

/// By their ids in the new font.
struct Ligature {
  std::vector<std::size_t> letters;  ///< At least two.
  std::size_t glyph = 0;
};

/// With the one feature `liga`, for all scripts. Where one name begins another, the longer is taken.
[[nodiscard]] std::string ligature_table(std::vector<Ligature> ligatures);

}  // namespace glyphcomb::detail
