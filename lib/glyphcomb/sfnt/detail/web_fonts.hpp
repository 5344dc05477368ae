// Packs a font as WOFF or WOFF2.
#pragma once

#include "glyphcomb/font/detail/web_font.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

enum class FontContainer : std::uint8_t { sfnt, woff, woff2 };

[[nodiscard]] std::string woff_bytes(const Tables& tables, const WebFontBlocks& blocks);
[[nodiscard]] std::string woff2_bytes(Tables tables, const WebFontBlocks& blocks);

}  // namespace glyphcomb::detail
