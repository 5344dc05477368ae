// Writes the `cmap` table.
#pragma once

#include <map>
#include <string>

namespace glyphcomb::detail {

/// Format 4 for the basic plane if it fits, and format 12 where that is not all.
[[nodiscard]] std::string character_map(const std::map<char32_t, std::size_t>& glyph_of);

}  // namespace glyphcomb::detail
