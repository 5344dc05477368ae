#include "glyphcomb/sfnt/detail/ligature_feature.hpp"

#include "glyphcomb/sfnt/detail/layout_table.hpp"

namespace glyphcomb::detail {
namespace {

/// A LigatureSubst subtable of format 1, for ligatures in the order of their first letters.
std::string ligature_subtable(std::span<const Ligature> ligatures) {
  std::map<std::size_t, std::vector<const Ligature*>> sets;
  for (const Ligature& ligature : ligatures) sets[ligature.letters.front()].push_back(&ligature);
  const std::size_t coverage_at = 6 + 2 * sets.size();
  std::string table;
  std::string rest;
  put16(table, 1, coverage_at, sets.size());  // substFormat, coverageOffset, ligatureSetCount
  put16(rest, 1, sets.size());                // coverageFormat, glyphCount
  for (const auto& set : sets) put16(rest, set.first);
  for (const auto& set : sets) {
    put16(table, coverage_at + rest.size());
    put16(rest, set.second.size());
    std::string records;
    for (const Ligature* const ligature : set.second) {
      put16(rest, 2 + 2 * set.second.size() + records.size());
      put16(records, ligature->glyph, ligature->letters.size());
      for (const std::size_t letter : std::span(ligature->letters).subspan(1)) put16(records, letter);
    }
    rest += records;
  }
  return table + rest;
}

}  // namespace

std::string ligature_table(std::vector<Ligature> ligatures) {
  // A shaper takes the first that matches, also across subtables.
  std::ranges::stable_sort(ligatures, [](const Ligature& a, const Ligature& b) {
    return a.letters.front() != b.letters.front() ? a.letters.front() < b.letters.front()
                                                  : a.letters.size() > b.letters.size();
  });
  // A ligature takes at most 10 bytes and 2 a letter. So many bytes keep a subtable within its 16-bit offsets.
  constexpr std::size_t most_bytes = 60'000;
  std::vector<std::string> subtables;
  for (std::span<const Ligature> rest = ligatures; !rest.empty();) {
    std::size_t count = 0;
    for (std::size_t bytes = 0; count < rest.size() && bytes < most_bytes; ++count)
      bytes += 10 + 2 * rest[count].letters.size();
    subtables.push_back(ligature_subtable(rest.first(count)));
    rest = rest.subspan(count);
  }
  LayoutTable layout;
  constexpr LookupKind ligature_lookup{.type = 4, .extension_type = 7, .flags = 0};
  layout.features.push_back({"liga", {}, {layout.append_lookup(ligature_lookup, subtables)}});
  for (const char* const script : {"DFLT", "latn"}) layout.scripts[script][""].features = {0};
  return layout.bytes();
}

}  // namespace glyphcomb::detail
