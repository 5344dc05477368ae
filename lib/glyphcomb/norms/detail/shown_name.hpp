// What people call a glyph. A font without names gets made-up ones, such as gid203, which tell them nothing.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// The first code point of a glyph whose name is made up.
[[nodiscard]] std::optional<char32_t> character_for_name(const SourceInfo& info, const Glyph& glyph);

/// The character as it can stand in a line, a mark on a dotted circle. Empty for a control or a space, which would show
/// nothing or reorder the line.
[[nodiscard]] std::string character_text(char32_t code);

/// The character where there is one that shows, and otherwise the name.
[[nodiscard]] std::string shown_name(const std::string& name, std::optional<char32_t> character);
[[nodiscard]] inline std::string shown_name(const SourceInfo& info, const Glyph& glyph) {
  return shown_name(glyph.name, character_for_name(info, glyph));
}

}  // namespace glyphcomb::detail
