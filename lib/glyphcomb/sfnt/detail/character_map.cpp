#include "glyphcomb/sfnt/detail/character_map.hpp"

#include "glyphcomb/font/detail/stored_codes.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {
namespace {

/// FreeType's lists end in a zero, and last only until its next call.
std::vector<char32_t> listed_codes(const FT_UInt32* list) {
  std::vector<char32_t> codes;
  for (; list != nullptr && *list != 0; ++list) codes.push_back(*list);
  return codes;
}

/// Consecutive characters with consecutive glyphs.
struct CharacterRun {
  std::size_t first;
  std::size_t last;
  std::size_t first_glyph;
};

std::vector<CharacterRun> runs_of(const CharacterMap::Codes& codes) {
  std::vector<CharacterRun> runs;
  for (const auto& [code, glyph] : codes) {
    const bool continues = !runs.empty() && runs.back().last + 1 == code &&
                           runs.back().first_glyph + code - runs.back().first == glyph && code != 0xFFFF;
    if (!continues) runs.push_back({code, code, glyph});
    runs.back().last = code;
  }
  return runs;
}

/// The runs that format 4 can hold: those of the basic plane, as many as its 16-bit length allows.
std::vector<CharacterRun> basic_runs(std::vector<CharacterRun> runs) {
  constexpr std::size_t most_runs = 8000;  // At 8 bytes each, a round number that stays below 65,536 bytes.
  std::erase_if(runs, [](const CharacterRun& run) { return run.last >= 0xFFFF; });
  runs.resize(std::min(runs.size(), most_runs));
  return runs;
}

std::string format_4(std::vector<CharacterRun> runs) {
  runs.push_back({0xFFFF, 0xFFFF, 0});  // The format demands this last one.
  std::string table;
  put16(table, 4, 16 + 8 * runs.size(), 0, 2 * runs.size());  // format, length, language, segCountX2
  put_search_fields(table, runs.size(), 2);
  for (const CharacterRun& run : runs) put16(table, run.last);                     // endCode
  put16(table, 0);                                                                 // reservedPad
  for (const CharacterRun& run : runs) put16(table, run.first);                    // startCode
  for (const CharacterRun& run : runs) put16(table, run.first_glyph - run.first);  // idDelta
  return table.append(2 * runs.size(), '\0');                                      // idRangeOffset
}

std::string format_12(const std::vector<CharacterRun>& runs) {
  std::string table;
  put16(table, 12, 0);                                  // format, reserved
  put32(table, 16 + 12 * runs.size(), 0, runs.size());  // length, language, numGroups
  for (const CharacterRun& run : runs) put32(table, run.first, run.last, run.first_glyph);
  return table;
}

std::string format_14(const CharacterMap& map) {
  const std::size_t lists_at = 10 + 11 * map.sequences.size();
  std::string records;
  std::string lists;
  for (const auto& [selector, bases] : map.sequences) {
    put(records, 3, selector);
    for (const bool own_glyph : {false, true}) {
      std::string list;
      std::size_t count = 0;
      for (const auto& [base, glyph] : bases) {
        if (glyph.has_value() != own_glyph) continue;
        put(list, 3, base);
        if (own_glyph) {
          put16(list, *glyph);
        } else {
          put(list, 1, 0);  // additionalCount: sequences with the usual glyph are listed as ranges, here of one.
        }
        ++count;
      }
      put32(records, count == 0 ? 0 : lists_at + lists.size());
      if (count > 0) put32(lists, count);
      lists += list;
    }
  }
  std::string table;
  put16(table, 14);
  put32(table, lists_at + lists.size(), map.sequences.size());
  return table + records + lists;
}

}  // namespace

CharacterMap read_character_map(std::string_view sfnt, std::size_t face_index) {
  FacePool pool(sfnt, face_index);
  const auto loan = pool.borrow();
  FT_Face face = loan.get();
  CharacterMap map{stored_codes(face, FT_ENCODING_UNICODE), stored_codes(face, FT_ENCODING_MS_SYMBOL)};
  if (map.unicode.empty() && map.symbol.empty()) map.unicode = legacy_codes(face);
  for (const char32_t selector : listed_codes(FT_Face_GetVariantSelectors(face))) {
    for (const char32_t base : listed_codes(FT_Face_GetCharsOfVariant(face, selector))) {
      const bool usual = FT_Face_GetCharVariantIsDefault(face, base, selector) == 1;
      map.sequences[selector][base] =
          usual ? std::nullopt : std::optional<std::size_t>(FT_Face_GetCharVariantIndex(face, base, selector));
    }
  }
  return map;
}

std::string character_map_table(const CharacterMap& map) {
  using Encoding = std::pair<int, int>;  // platformID and encodingID.
  constexpr Encoding variation_sequences{0, 5};
  constexpr Encoding windows_symbol{3, 0};
  constexpr Encoding windows_basic_plane{3, 1};
  constexpr Encoding windows_all_planes{3, 10};
  std::map<Encoding, std::string> subtables;
  if (!map.sequences.empty()) subtables[variation_sequences] = format_14(map);
  if (!map.symbol.empty()) subtables[windows_symbol] = format_4(basic_runs(runs_of(map.symbol)));
  const std::vector<CharacterRun> runs = runs_of(map.unicode);
  const std::vector<CharacterRun> basic = basic_runs(runs);
  // A font without characters still needs a subtable, or sanitisers refuse it.
  if (!runs.empty() || map.symbol.empty()) subtables[windows_basic_plane] = format_4(basic);
  if (basic.size() < runs.size()) subtables[windows_all_planes] = format_12(runs);
  std::string table;
  std::string data;
  put16(table, 0, subtables.size());
  for (const auto& [kind, bytes] : subtables) {
    put16(table, kind.first, kind.second);
    put32(table, 4 + 8 * subtables.size() + data.size());
    data += bytes;
  }
  return table + data;
}

}  // namespace glyphcomb::detail
