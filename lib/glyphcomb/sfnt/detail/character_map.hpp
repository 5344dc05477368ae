// The `cmap` table.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace glyphcomb::detail {

struct CharacterMap {
  using Codes = std::map<char32_t, std::size_t>;

  Codes unicode;
  Codes symbol;  ///< Of a Windows symbol font, whose codes lie at U+F000.
  /// By variation selector and base character. Without a glyph, the sequence takes the base's usual one.
  std::map<char32_t, std::map<char32_t, std::optional<std::size_t>>> sequences;
};

/// A map in a legacy encoding becomes one of Unicode. Throws `InputError` with the bare cause.
[[nodiscard]] CharacterMap read_character_map(std::string_view sfnt, std::size_t face);

/// Format 4 for the basic plane as far as it fits, format 12 where that is not all, and format 14 for sequences.
[[nodiscard]] std::string character_map_table(const CharacterMap& map);

}  // namespace glyphcomb::detail
