#include "glyphcomb/formats/detail/file_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

/// Windows takes these for devices, whatever follows the first dot.
bool is_device_name(std::string_view stem) {
  const std::string name = ascii_lowercase(stem.substr(0, stem.find('.')));
  const bool port =
      name.size() == 4 && (name.starts_with("com") || name.starts_with("lpt")) && name[3] >= '1' && name[3] <= '9';
  return port || name == "con" || name == "prn" || name == "aux" || name == "nul" || name == "clock$";
}

}  // namespace

std::string GlyphFileNames::claim(std::string_view glyph_name, std::string_view suffix) {
  constexpr std::string_view forbidden = "\"*+/:<>?[\\]|()";
  constexpr std::size_t longest_stem = 220;  // Leaves room for a number and the suffix within 255 bytes.
  std::string stem;
  for (const char32_t c : decode_utf8(glyph_name)) {
    if (stem.size() >= longest_stem) break;
    if (c >= 0x7F) {  // File systems differ in how they fold and normalise these.
      stem += fmt::format("_{:x}_", std::uint32_t{c});
    } else if (c < 0x20 || forbidden.find(static_cast<char>(c)) != std::string_view::npos ||
               (c == '.' && stem.empty())) {
      stem += '_';
    } else {
      stem += static_cast<char>(c);
      if (c >= 'A' && c <= 'Z') stem += '_';
    }
  }
  if (stem.empty() || is_device_name(stem)) stem.insert(0, "_");
  std::string name = stem + std::string(suffix);
  for (std::size_t number = taken_.size(); !taken_.insert(ascii_lowercase(name)).second; ++number) {
    name = fmt::format("{}{:015}{}", stem, number, suffix);
  }
  return name;
}

}  // namespace glyphcomb::detail
