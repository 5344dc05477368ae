// Text and numbers as text, the same in every locale.
#pragma once

#include "glyphcomb/core/strings.hpp"

namespace glyphcomb::detail {

using strings::ascii_lowercase;
using strings::counted;
using strings::grouped;
using strings::nearest_names;
using strings::parse_number;
using strings::printable;
using strings::split_list;

inline constexpr char32_t replacement_character = 0xFFFD;

/// Removes one character from the front of `text`, which must not be empty. A stray byte gives U+FFFD.
char32_t take_code_point(std::string_view& text);
[[nodiscard]] std::u32string decode_utf8(std::string_view text);
void append_utf8(std::string& out, char32_t code_point);

/// `printable` text, for an XML attribute or element.
[[nodiscard]] std::string xml_escaped(std::string_view text);
/// The same for running text such as a licence, whose line ends and tabs stay.
[[nodiscard]] std::string xml_lines_escaped(std::string_view text);

[[nodiscard]] std::string_view trimmed(std::string_view text);

/// The code point that all of `text` spells in hexadecimal.
[[nodiscard]] std::optional<char32_t> parse_code_point(std::string_view text);
/// The character that a glyph name spells: "é", "uni00E9", "u1F600" or "U+00E9".
[[nodiscard]] std::optional<char32_t> spelled_character(std::string_view name);
/// The shortest decimal that reads back as `value`; never "-0".
void append_number(std::string& out, double value);
[[nodiscard]] std::string number_text(double value);
/// Rounded to at most `decimals`, without trailing zeros.
[[nodiscard]] std::string rounded_text(double value, int decimals);

/// Whether `text` fits `pattern`, in which * stands for any run of characters and ? for one.
[[nodiscard]] bool matches_wildcards(std::string_view pattern, std::string_view text);

}  // namespace glyphcomb::detail
