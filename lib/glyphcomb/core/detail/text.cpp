#include "glyphcomb/core/detail/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace glyphcomb::detail {

char32_t take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < more) return replacement_character;
  char32_t value = lead & (0x3FU >> more);
  for (const char byte : text.substr(0, more)) {
    if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80) return replacement_character;
    value = value << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  if (value < least[more] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000)) return replacement_character;
  text.remove_prefix(more);
  return value;
}

std::u32string decode_utf8(std::string_view text) {
  std::u32string result;
  while (!text.empty()) result += take_code_point(text);
  return result;
}

void append_utf8(std::string& out, char32_t code_point) {
  if (code_point > 0x10FFFF || (code_point >= 0xD800 && code_point < 0xE000)) code_point = replacement_character;
  if (code_point < 0x80) {
    out += static_cast<char>(code_point);
    return;
  }
  unsigned more = code_point >= 0x10000 ? 3 : code_point >= 0x800 ? 2 : 1;
  out += static_cast<char>((0xFF80U >> more) | (code_point >> (6 * more)));
  while (more-- > 0) out += static_cast<char>(0x80U | ((code_point >> (6 * more)) & 0x3FU));
}

std::string xml_escaped(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  constexpr std::array<std::string_view, 5> entities{"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
  std::string result;
  for (const char c : printable(text)) {
    const std::size_t at = special.find(c);
    result += at == std::string_view::npos ? std::string_view(&c, 1) : entities[at];
  }
  return result;
}

std::string xml_lines_escaped(std::string_view text) {
  std::string out;
  while (true) {
    const std::size_t end = text.find_first_of("\n\r\t");
    out += xml_escaped(text.substr(0, end));
    if (end == std::string_view::npos) return out;
    out += text[end] == '\r' ? "&#13;" : text.substr(end, 1);  // A parser would turn a bare one into a line feed.
    text.remove_prefix(end + 1);
  }
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blank = " \t\r\n\f";
  text.remove_prefix(std::min(text.find_first_not_of(blank), text.size()));
  return text.substr(0, text.find_last_not_of(blank) + 1);
}

std::optional<char32_t> parse_code_point(std::string_view text) {
  std::uint32_t value = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), value, 16);
  if (result.ec != std::errc() || result.ptr != text.data() + text.size() || value > 0x10FFFF) return std::nullopt;
  return value;
}

std::optional<char32_t> spelled_character(std::string_view name) {
  const std::u32string characters = decode_utf8(name);
  if (characters.size() == 1) return characters.front();
  for (const std::string_view prefix : {"uni", "U+", "u+", "u"}) {
    if (name.starts_with(prefix) && name.size() >= prefix.size() + 4 && name.size() <= prefix.size() + 6)
      return parse_code_point(name.substr(prefix.size()));
  }
  return std::nullopt;
}

void append_number(std::string& out, double value) {
  std::array<char, 32> digits{};
  // Most coordinates are whole, and integers are much quicker to write.
  const bool whole = std::abs(value) < 1e15 && static_cast<double>(static_cast<long long>(value)) == value;
  char* const last = digits.data() + digits.size();
  const auto result = whole ? std::to_chars(digits.data(), last, static_cast<long long>(value))
                            : std::to_chars(digits.data(), last, value);
  out.append(digits.data(), result.ptr);
}

std::string number_text(double value) {
  std::string text;
  append_number(text, value);
  return text;
}

std::string rounded_text(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

bool matches_wildcards(std::string_view pattern, std::string_view text) {
  // On a mismatch, let the last * take one more character: O(n m), where plain recursion is exponential.
  std::optional<std::pair<std::string_view, std::string_view>> retry;
  while (!text.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      retry = {pattern, text};
    } else if (pattern.starts_with('?')) {
      pattern.remove_prefix(1);
      take_code_point(text);
    } else if (pattern.starts_with(text.front())) {
      pattern.remove_prefix(1);
      text.remove_prefix(1);
    } else if (retry) {
      take_code_point(retry->second);
      std::tie(pattern, text) = *retry;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace glyphcomb::detail
