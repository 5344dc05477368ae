#include "glyphcomb/sfnt/detail/private_dict.hpp"

#include <numeric>

#include "glyphcomb/font/detail/postscript_info.hpp"

namespace glyphcomb::detail {
namespace {

/// The entries that are stated or measured together. One of the first two shows that a font has them.
struct EntryGroup {
  std::array<int, 2> leading;
  std::vector<int> lengths;  ///< All that hold lengths.
};

constexpr int blue_scale_key = 1209;

const std::array<EntryGroup, 3>& entry_groups() {
  static const std::array<EntryGroup, 3> groups{{
      {{6, 6}, {6, 7, 8, 9}},    // BlueValues, OtherBlues, FamilyBlues and FamilyOtherBlues
      {{10, 1212}, {10, 1212}},  // StdHW and StemSnapH
      {{11, 1213}, {11, 1213}},  // StdVW and StemSnapV
  }};
  return groups;
}

/// An array is stored as the differences of its numbers.
void round_array(std::vector<double>& steps) {
  std::partial_sum(steps.begin(), steps.end(), steps.begin());
  for (double& value : steps) value = std::floor(value + 0.5);
  std::adjacent_difference(steps.begin(), steps.end(), steps.begin());
}

}  // namespace

CffOperands private_operands(const Properties& stated) {
  CffOperands dict;
  for (const PostScriptEntry& entry : private_entries) {
    const auto found = stated.find(entry.ufo_key);
    if (found == stated.end()) continue;
    if (entry.kind != PostScriptEntry::Kind::array) {
      dict[entry.cff_operator] = {found->second.number};
      continue;
    }
    std::vector<double> values;
    for (const Property& item : found->second.items) values.push_back(item.number);
    if (values.empty()) continue;
    if (const auto* const stem = std::ranges::find(standard_stems, entry.ufo_key, &StandardStem::list_key);
        stem != standard_stems.end()) {
      dict[stem->cff_operator] = {values.front()};
      std::ranges::sort(values);
    }
    std::adjacent_difference(values.begin(), values.end(), values.begin());
    dict[entry.cff_operator] = std::move(values);
  }
  return dict;
}

void round_private_dict(CffOperands& dict) {
  for (const EntryGroup& group : entry_groups()) {
    for (const int key : group.lengths) {
      if (dict.contains(key)) round_array(dict[key]);
    }
  }
}

void complete_private_dict(CffOperands& dict, const std::function<const CffOperands&()>& measured) {
  for (const EntryGroup& group : entry_groups()) {
    if (dict.contains(group.leading[0]) || dict.contains(group.leading[1])) continue;
    for (const int key : group.lengths) {
      dict.erase(key);
      if (measured().contains(key)) dict[key] = measured().at(key);
    }
    if (&group == &entry_groups().front()) dict[blue_scale_key] = measured().at(blue_scale_key);
  }
}

PrivateDicts private_dicts_for(const PrivateDicts& all, std::span<const std::optional<GlyphId>> glyphs, bool only_one) {
  const auto dict_of = [&](std::optional<GlyphId> id) { return id ? all.of_glyph.at(index_of(*id)) : 0; };
  std::map<std::size_t, std::size_t> uses;
  for (const auto id : glyphs) ++uses[dict_of(id)];
  if (only_one) {
    const auto most = std::ranges::max_element(uses, {}, [](const auto& entry) { return entry.second; });
    return {{all.dicts.at(most->first)}, std::vector<std::size_t>(glyphs.size())};
  }
  PrivateDicts used;
  std::map<std::size_t, std::size_t> new_index;
  for (const auto& entry : uses) {
    new_index[entry.first] = used.dicts.size();
    used.dicts.push_back(all.dicts.at(entry.first));
  }
  for (const auto id : glyphs) used.of_glyph.push_back(new_index[dict_of(id)]);
  return used;
}

}  // namespace glyphcomb::detail
