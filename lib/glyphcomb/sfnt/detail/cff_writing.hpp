// The two containers of a CFF table: the INDEX and the DICT.
#pragma once

#include <fmt/format.h>

#include "glyphcomb/sfnt/detail/charstring_operators.hpp"

namespace glyphcomb::detail {

/// The operators that `font_info_entries` and `private_entries` do not list. Two-byte ones are 1200 and their second
/// byte.
namespace dict_key {
inline constexpr int font_box = 5;
inline constexpr int charset = 15;
inline constexpr int encoding = 16;
inline constexpr int charstrings = 17;
inline constexpr int private_dict = 18;
inline constexpr int subroutines = 19;
inline constexpr int default_width = 20;
inline constexpr int nominal_width = 21;
inline constexpr int blend = 23;
inline constexpr int variation_store = 24;
inline constexpr int font_matrix = 1207;
inline constexpr int cid_count = 1234;
inline constexpr int subfonts = 1236;
inline constexpr int subfont_ranges = 1237;
}  // namespace dict_key

/// CFF2 gives the count four bytes.
[[nodiscard]] inline std::string cff_index(std::span<const std::string> items, std::size_t count_size = 2) {
  std::string out;
  put(out, count_size, items.size());
  if (items.empty()) return out;
  std::size_t end = 1;
  for (const std::string& item : items) end += item.size();
  const std::size_t width = end < 0x100 ? 1 : end < 0x10000 ? 2 : end < 0x1000000 ? 3 : 4;
  out.reserve(out.size() + 1 + (items.size() + 1) * width + end);
  put(out, 1, width);
  put(out, width, end = 1);
  for (const std::string& item : items) put(out, width, end += item.size());
  for (const std::string& item : items) out += item;
  return out;
}

class DictWriter {
 public:
  DictWriter& number(double value) {
    if (value == std::floor(value) && std::abs(value) <= 32767) {
      put_charstring_integer(bytes_, static_cast<int>(value));
      return *this;
    }
    if (value == std::floor(value) && value > 0 && value <= 0x7FFFFFFF) return offset(static_cast<std::size_t>(value));
    std::vector<std::size_t> nibbles;
    for (const char c : fmt::format("{:.12f}", value))
      nibbles.push_back(c == '.' ? 10 : c == '-' ? 14 : static_cast<std::size_t>(c - '0'));
    while (nibbles.back() == 0) nibbles.pop_back();
    nibbles.resize(nibbles.size() / 2 * 2 + 2, 15);
    put(bytes_, 1, 30);
    for (std::size_t i = 0; i < nibbles.size(); i += 2) put(bytes_, 1, nibbles[i] << 4U | nibbles[i + 1]);
    return *this;
  }
  /// Always five bytes, so that a dictionary's size is known before its offsets are.
  DictWriter& offset(std::size_t value) {
    put(bytes_, 1, 29);
    put32(bytes_, value);
    return *this;
  }
  /// Two-byte operators are 1200 and their second byte.
  DictWriter& key(int op) {
    put(bytes_, op >= 1200 ? 2 : 1, op >= 1200 ? 0x0C00 + op - 1200 : op);
    return *this;
  }
  /// The last entry of a private dictionary whose subroutines follow it.
  DictWriter& subroutines_after() {
    constexpr std::size_t own_size = 6;
    return offset(bytes_.size() + own_size).key(dict_key::subroutines);
  }
  /// An em of 1000 needs none.
  DictWriter& font_matrix(double units_per_em) {
    const double scale = 1 / units_per_em;
    if (units_per_em != 1000)
      number(scale).number(0).number(0).number(scale).number(0).number(0).key(dict_key::font_matrix);
    return *this;
  }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

}  // namespace glyphcomb::detail
