#include "glyphcomb/sfnt/detail/character_map.hpp"
#include <array>
#include <bit>
#include <vector>
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

std::string character_map(const std::map<char32_t, std::size_t>& glyph_of) {
  std::vector<std::array<std::size_t, 3>> runs;  // First and last character, and first glyph.
  for (const auto& [code, glyph] : glyph_of) {
    const bool continues = !runs.empty() && runs.back()[1] + 1 == code &&
                           runs.back()[2] + code - runs.back()[0] == glyph && code != 0xFFFF;
    if (!continues) runs.push_back({code, code, glyph});
    runs.back()[1] = code;
  }
  auto basic = runs;
  std::erase_if(basic, [](const auto& run) { return run[1] >= 0xFFFF; });
  basic.resize(std::min<std::size_t>(basic.size(), 8000));
  const bool more = basic.size() < runs.size();
  basic.push_back({0xFFFF, 0xFFFF, 0});
  const std::size_t searched = std::bit_floor(basic.size());
  std::string table;
  put16(table, 0, more ? 2 : 1, 3, 1, 0, more ? 20 : 12);
  if (more) put32(table, 0x0003000A, 20 + 16 + 8 * basic.size());
  put16(table, 4, 16 + 8 * basic.size(), 0, 2 * basic.size(), 2 * searched, std::bit_width(searched) - 1,
        2 * (basic.size() - searched));
  for (const auto& run : basic) put16(table, run[1]);
  put16(table, 0);
  for (const auto& run : basic) put16(table, run[0]);
  for (const auto& run : basic) put16(table, run[2] - run[0]);
  table.append(2 * basic.size(), '\0');
  if (!more) return table;
  put32(table, 0x000C0000, 16 + 12 * runs.size(), 0, runs.size());
  for (const auto& run : runs) put32(table, run[0], run[1], run[2]);
  return table;
}

}  // namespace glyphcomb::detail
