// Adobe's standard encoding, whose glyph names are also CFF's first standard strings.
#pragma once

#include <optional>
#include <string>

namespace glyphcomb::detail {

/// The glyph name for a code, or "-" where it has none.
[[nodiscard]] std::string standard_encoding_name(double code);
/// The string id from 1 to 149 that CFF gives the name.
[[nodiscard]] std::optional<std::size_t> standard_string_id(std::string_view name);

}  // namespace glyphcomb::detail
