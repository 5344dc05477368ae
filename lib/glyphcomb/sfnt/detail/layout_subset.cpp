// Stand-in feature number n lists the lookups whose index plus one has bit n set. The features in which a lookup of
// the subset stands then spell its old index.

#include "glyphcomb/sfnt/detail/layout_subset.hpp"

#include <set>

namespace glyphcomb::detail {
namespace {

constexpr std::size_t index_bits = 16;

/// These mean something even without a lookup.
constexpr std::array<std::string_view, 9> features_that_stay{"fina", "init", "isol", "kern", "mark",
                                                             "medi", "size", "vert", "vkrn"};

}  // namespace

std::string with_stand_in_features(std::string_view source) {
  LayoutTable layout(source);
  std::set<std::size_t> used;
  layout.each_feature(
      [&](const LayoutFeature& feature) { used.insert(feature.lookups.begin(), feature.lookups.end()); });
  layout.variations.clear();
  layout.features.clear();
  layout.scripts.clear();
  for (std::size_t bit = 0; bit < index_bits; ++bit) {
    LayoutFeature& feature =
        layout.features.emplace_back(LayoutFeature{std::string("bit") + static_cast<char>('a' + bit)});
    for (const std::size_t lookup : used) {
      if (lookup < layout.lookup_count() && ((lookup + 1) >> bit & 1U) != 0) feature.lookups.push_back(lookup);
    }
    layout.scripts["DFLT"][""].features.push_back(bit);
  }
  return layout.bytes();
}

std::string with_source_features(std::string_view source, std::string_view subset) {
  LayoutTable cut = subset.empty() ? LayoutTable() : LayoutTable(subset);
  std::map<std::size_t, std::size_t> spelled;  // For each lookup of the subset, its old index plus one.
  for (const LayoutFeature& feature : cut.features) {
    for (const std::size_t lookup : feature.lookups) spelled[lookup] |= std::size_t{1} << (feature.tag.back() - 'a');
  }
  std::map<std::size_t, std::size_t> new_index;
  for (const auto& [lookup, number] : spelled) new_index[number - 1] = lookup;

  LayoutTable layout(source);
  layout.lookup_list = std::move(cut.lookup_list);
  std::set<std::string> tags(features_that_stay.begin(), features_that_stay.end());
  layout.each_feature([&](LayoutFeature& feature) {
    std::erase_if(feature.lookups, [&](std::size_t lookup) { return !new_index.contains(lookup); });
    for (std::size_t& lookup : feature.lookups) lookup = new_index[lookup];
    if (!feature.lookups.empty()) tags.insert(feature.tag);
  });
  layout.arrange_features([&](const LayoutFeature& feature) { return tags.contains(feature.tag); });
  return layout.bytes();
}

}  // namespace glyphcomb::detail
