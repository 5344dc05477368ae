// Text as glyphcomb's messages and options have it, for programs that stand in front of the library. None of it depends
// on the locale.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace glyphcomb::strings {

/// Valid UTF-8 with no control characters, which are written as \x1b and so on: safe on a terminal and in XML.
[[nodiscard]] std::string printable(std::string_view text);
/// The trimmed parts between any of `separators`, without the empty ones.
[[nodiscard]] std::vector<std::string_view> split_list(std::string_view text, std::string_view separators);
[[nodiscard]] std::string ascii_lowercase(std::string_view text);

/// The finite number that all of `text` spells.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);
/// "1 glyph", "1,234 glyphs".
[[nodiscard]] std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});
/// "1,234".
[[nodiscard]] std::string grouped(std::size_t count);

/// "the nearest are 'a', 'b', 'c'": up to three `candidates` by edit distance.
[[nodiscard]] std::string nearest_names(std::string_view wanted, std::span<const std::string> candidates);

}  // namespace glyphcomb::strings
