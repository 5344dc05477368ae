// Text and numbers as text, the same in every locale.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace glyphcomb::detail {

inline constexpr char32_t replacement_character = 0xFFFD;

/// Removes one character from the front of `text`, which must not be empty. A stray byte gives U+FFFD.
char32_t take_code_point(std::string_view& text);
[[nodiscard]] std::u32string decode_utf8(std::string_view text);
void append_utf8(std::string& out, char32_t code_point);

/// Valid UTF-8 with no control characters, which are written as \x1b and so on: safe on a terminal and in XML.
[[nodiscard]] std::string printable(std::string_view text);
/// `printable` text, for an XML attribute or element.
[[nodiscard]] std::string xml_escaped(std::string_view text);
/// The same for running text such as a licence, whose line ends and tabs stay.
[[nodiscard]] std::string xml_lines_escaped(std::string_view text);

[[nodiscard]] std::string_view trimmed(std::string_view text);
/// The trimmed parts between any of `separators`, without the empty ones.
[[nodiscard]] std::vector<std::string_view> split_list(std::string_view text, std::string_view separators);
[[nodiscard]] std::string ascii_lowercase(std::string_view text);

/// The finite number that all of `text` spells.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);
/// The code point that all of `text` spells in hexadecimal.
[[nodiscard]] std::optional<char32_t> parse_code_point(std::string_view text);
/// The character that a glyph name spells: "é", "uni00E9", "u1F600" or "U+00E9".
[[nodiscard]] std::optional<char32_t> spelled_character(std::string_view name);
/// The shortest decimal that reads back as `value`; never "-0".
void append_number(std::string& out, double value);
[[nodiscard]] std::string number_text(double value);
/// Rounded to at most `decimals`, without trailing zeros.
[[nodiscard]] std::string rounded_text(double value, int decimals);
/// "1 glyph", "1,234 glyphs".
[[nodiscard]] std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});
/// "1,234".
[[nodiscard]] std::string grouped(std::size_t count);

/// Whether `text` fits `pattern`, in which * stands for any run of characters and ? for one.
[[nodiscard]] bool matches_wildcards(std::string_view pattern, std::string_view text);
/// "the nearest are 'a', 'b', 'c'": up to three `candidates` by edit distance.
[[nodiscard]] std::string nearest_names(std::string_view wanted, std::span<const std::string> candidates);

}  // namespace glyphcomb::detail
