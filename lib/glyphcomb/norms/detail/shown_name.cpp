#include "glyphcomb/norms/detail/shown_name.hpp"

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/unicode.hpp"

namespace glyphcomb::detail {

std::optional<char32_t> character_for_name(const SourceInfo& info, const Glyph& glyph) {
  if (info.has_glyph_names || glyph.unicodes.empty()) return std::nullopt;
  return glyph.unicodes.front();
}

std::string character_text(char32_t code) {
  const bool is_mark = kind_of(code) == CharacterKind::combining_mark;
  std::string text = is_mark ? "◌" : "";
  if (is_mark || stands_alone(code)) append_utf8(text, code);
  return text;
}

std::string shown_name(const std::string& name, std::optional<char32_t> character) {
  const std::string text = character ? character_text(*character) : "";
  return text.empty() ? name : text;
}

}  // namespace glyphcomb::detail
