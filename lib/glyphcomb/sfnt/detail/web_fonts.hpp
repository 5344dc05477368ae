// Packs a font as WOFF or WOFF2.
#pragma once

#include <string>
#include <string_view>

namespace glyphcomb::detail {

[[nodiscard]] std::string woff_bytes(std::string_view sfnt);
[[nodiscard]] std::string woff2_bytes(std::string_view sfnt);

}  // namespace glyphcomb::detail
