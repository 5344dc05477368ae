#include "glyphcomb/core/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::strings {
namespace {

/// Levenshtein's distance, in which a change of case alone costs less than any other edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const std::string folded_a = ascii_lowercase(a);
  const std::string folded_b = ascii_lowercase(b);
  std::vector<std::size_t> row(b.size() + 1);
  for (std::size_t j = 0; j < row.size(); ++j) row[j] = 2 * j;
  for (std::size_t i = 0; i < a.size(); ++i) {
    std::size_t diagonal = row[0];
    row[0] += 2;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t change =
          static_cast<std::size_t>(a[i] != b[j]) + static_cast<std::size_t>(folded_a[i] != folded_b[j]);
      const std::size_t best = std::min({diagonal + change, row[j] + 2, row[j + 1] + 2});
      diagonal = row[j + 1];
      row[j + 1] = best;
    }
  }
  return row.back();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const char32_t c = detail::take_code_point(text);
    if (c < 0x20 || (c >= 0x7F && c < 0xA0)) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned>(c));
    } else {
      detail::append_utf8(result, c == 0xFFFE || c == 0xFFFF ? detail::replacement_character : c);
    }
  }
  return result;
}

std::vector<std::string_view> split_list(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto part = detail::trimmed(text.substr(0, end)); !part.empty()) parts.push_back(part);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

std::string ascii_lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
  if (result.ec != std::errc() || result.ptr != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
  if (count != 1 && !plural.empty()) return fmt::format("{} {}", grouped(count), plural);
  return fmt::format("{} {}{}", grouped(count), singular, count == 1 ? "" : "s");
}

std::string grouped(std::size_t count) {
  std::string text = std::to_string(count);
  for (std::size_t at = text.size(); at > 3; at -= 3) text.insert(at - 3, 1, ',');
  return text;
}

std::string nearest_names(std::string_view wanted, std::span<const std::string> candidates) {
  std::vector<std::pair<std::size_t, std::size_t>> ranked;
  ranked.reserve(candidates.size());
  for (const std::string& name : candidates)
    ranked.emplace_back(edit_distance(wanted.substr(0, 64), std::string_view(name).substr(0, 64)), ranked.size());
  std::ranges::sort(ranked);
  ranked.resize(std::min<std::size_t>(ranked.size(), 3));
  if (ranked.empty()) return "there are none";
  std::string text = ranked.size() == 1 ? "the nearest is " : "the nearest are ";
  for (const auto& entry : ranked) text += fmt::format("'{}', ", printable(candidates[entry.second]));
  text.resize(text.size() - 2);
  return text;
}

}  // namespace glyphcomb::strings
