#include "glyphcomb/sfnt/detail/layout_table.hpp"

#include <fmt/format.h>

namespace glyphcomb::detail {
namespace {

constexpr std::size_t no_required_feature = 0xFFFF;

class LayoutReader {
 public:
  explicit LayoutReader(std::string_view bytes) : table_(bytes, "it") {}

  std::map<std::string, LayoutScript> scripts(std::size_t start) {
    std::map<std::string, LayoutScript> all;
    for (const auto& [tag, script_at] : tagged_list(start, 0)) {
      LayoutScript script;
      if (const std::size_t usual = table_.at(script_at).u16(); usual != 0)
        script[""] = language_system(script_at + usual);
      for (const auto& [language, at] : tagged_list(script_at, 2)) script.try_emplace(language, language_system(at));
      all.try_emplace(tag, std::move(script));
    }
    return all;
  }

  std::vector<LayoutFeature> features(std::size_t start) {
    std::vector<LayoutFeature> all;
    for (const auto& [tag, at] : tagged_list(start, 0)) all.push_back(feature(tag, at));
    return all;
  }

  std::vector<FeatureVariation> variations(std::size_t start, const std::vector<LayoutFeature>& features) {
    std::vector<FeatureVariation> all;
    ByteReader records = table_.at(start + 4);
    for (std::size_t left = counted(records.u32()); left > 0; --left) {
      FeatureVariation& variation = all.emplace_back();
      if (const std::size_t offset = records.u32(); offset != 0) variation.conditions = conditions(start + offset);
      const std::size_t offset = records.u32();
      ByteReader list = table_.at(start + offset + 4);
      for (std::size_t count = offset == 0 ? 0 : counted(list.u16()); count > 0; --count) {
        const std::size_t index = list.u16();
        const std::size_t at = start + offset + list.u32();
        if (index < features.size()) variation.substitutes.try_emplace(index, feature(features[index].tag, at));
      }
    }
    return all;
  }

 private:
  std::size_t counted(std::size_t count) {
    require_few_offsets(entries_ += count);
    return count;
  }

  /// Tags with the places that they lead to. Their count stands `skipped` bytes into the subtable at `start`.
  std::vector<std::pair<std::string, std::size_t>> tagged_list(std::size_t start, std::size_t skipped) {
    if (start == 0) return {};
    ByteReader list = table_.at(start + skipped);
    std::vector<std::pair<std::string, std::size_t>> all(counted(list.u16()));
    for (auto& [tag, at] : all) {
      tag = list.bytes(4);
      at = start + list.u16();
    }
    return all;
  }

  std::vector<std::size_t> indices(ByteReader list) {
    std::vector<std::size_t> all(counted(list.u16()));
    for (std::size_t& index : all) index = list.u16();
    return all;
  }

  LanguageSystem language_system(std::size_t start) {
    const std::size_t required = table_.at(start + 2).u16();
    return {required == no_required_feature ? std::nullopt : std::optional(required), indices(table_.at(start + 4))};
  }

  LayoutFeature feature(const std::string& tag, std::size_t start) {
    LayoutFeature result{tag, {}, indices(table_.at(start + 2))};
    const std::size_t offset = table_.at(start).u16();
    if (offset == 0) return result;
    // Only the tag tells how long the parameters are.
    ByteReader parameters = table_.at(start + offset);
    if (tag == "size") result.parameters = parameters.bytes(10);
    if (tag.starts_with("ss")) result.parameters = parameters.bytes(4);
    if (tag.starts_with("cv"))
      result.parameters = parameters.bytes(14 + 3 * counted(table_.at(start + offset + 12).u16()));
    return result;
  }

  std::vector<FeatureVariation::Condition> conditions(std::size_t start) {
    std::vector<FeatureVariation::Condition> all;
    ByteReader list = table_.at(start);
    for (std::size_t left = counted(list.u16()); left > 0; --left) {
      ByteReader condition = table_.at(start + list.u32());
      if (const unsigned format = condition.u16(); format != 1)
        throw InputError(fmt::format("it has a condition of format {}, which cannot be read", format));
      all.push_back({condition.u16(), condition.i16(), condition.i16()});
    }
    return all;
  }

  ByteReader table_;
  std::size_t entries_ = 0;
};

/// A subtable that is being written. Its `own` fields have a size that is known beforehand, and the subtables that its
/// offsets lead to follow them. Equal ones are stored once.
class Parent {
 public:
  explicit Parent(std::size_t own_size) : own_size_(own_size) {}

  void link(const std::string& child, std::size_t offset_size = 2) {
    const auto [entry, is_new] = offsets_.try_emplace(child, own_size_ + children_.size());
    if (is_new) children_ += child;
    if (offset_size == 2 && entry->second > 0xFFFF) throw InputError("its offsets overflow when it is rewritten");
    put(own, offset_size, entry->second);
  }
  void link_nothing() { put16(own, 0); }
  [[nodiscard]] std::string bytes() const { return own + children_; }

  std::string own;

 private:
  std::size_t own_size_;
  std::string children_;
  std::map<std::string, std::size_t> offsets_;
};

void put_indices(std::string& out, const std::vector<std::size_t>& indices) {
  put16(out, indices.size());
  for (const std::size_t index : indices) put16(out, index);
}

std::string language_system_bytes(const LanguageSystem& language) {
  std::string out;
  put16(out, 0, language.required_feature.value_or(no_required_feature));
  put_indices(out, language.features);
  return out;
}

std::string script_bytes(const LayoutScript& script) {
  const std::size_t count = script.size() - script.count("");
  Parent table(4 + 6 * count);
  if (script.contains("")) {
    table.link(language_system_bytes(script.at("")));
  } else {
    table.link_nothing();
  }
  put16(table.own, count);
  for (const auto& [tag, language] : script) {
    if (tag.empty()) continue;
    table.own += tag;
    table.link(language_system_bytes(language));
  }
  return table.bytes();
}

std::string feature_bytes(const LayoutFeature& feature) {
  Parent table(4 + 2 * feature.lookups.size());
  if (feature.parameters.empty()) {
    table.link_nothing();
  } else {
    table.link(feature.parameters);
  }
  put_indices(table.own, feature.lookups);
  return table.bytes();
}

std::string variations_bytes(const std::vector<FeatureVariation>& variations) {
  constexpr std::uint32_t version = 0x00010000;
  Parent table(8 + 8 * variations.size());
  put32(table.own, version, variations.size());
  for (const FeatureVariation& variation : variations) {
    Parent conditions(2 + 4 * variation.conditions.size());
    put16(conditions.own, variation.conditions.size());
    for (const auto& condition : variation.conditions) {
      std::string range;
      put16(range, 1, condition.axis, condition.least, condition.most);
      conditions.link(range, 4);
    }
    table.link(conditions.bytes(), 4);
    Parent substitutes(6 + 6 * variation.substitutes.size());
    put32(substitutes.own, version);
    put16(substitutes.own, variation.substitutes.size());
    for (const auto& [index, feature] : variation.substitutes) {
      put16(substitutes.own, index);
      substitutes.link(feature_bytes(feature), 4);
    }
    table.link(substitutes.bytes(), 4);
  }
  return table.bytes();
}

}  // namespace

LayoutTable::LayoutTable(std::string_view bytes) {
  ByteReader header = ByteReader(bytes, "it").at(2);
  const unsigned minor_version = header.u16();
  LayoutReader reader(bytes);
  scripts = reader.scripts(header.u16());
  features = reader.features(header.u16());
  if (const std::size_t start = header.u16(); start != 0) {
    header.at(start).skip(2);
    lookup_list = bytes.substr(start);
  }
  if (const std::size_t start = minor_version > 0 ? header.u32() : 0; start != 0)
    variations = reader.variations(start, features);
}

std::string LayoutTable::bytes() const {
  Parent script_list(2 + 6 * scripts.size());
  put16(script_list.own, scripts.size());
  for (const auto& [tag, script] : scripts) {
    script_list.own += tag;
    script_list.link(script_bytes(script));
  }
  Parent feature_list(2 + 6 * features.size());
  put16(feature_list.own, features.size());
  for (const LayoutFeature& feature : features) {
    feature_list.own += feature.tag;
    feature_list.link(feature_bytes(feature));
  }
  Parent table(variations.empty() ? 10 : 14);
  put16(table.own, 1, variations.empty() ? 0 : 1);
  table.link(script_list.bytes());
  table.link(feature_list.bytes());
  table.link(lookup_list);
  if (!variations.empty()) table.link(variations_bytes(variations), 4);
  return table.bytes();
}

void LayoutTable::each_feature(const std::function<void(LayoutFeature&)>& visit) {
  std::ranges::for_each(features, visit);
  for (FeatureVariation& variation : variations) {
    for (auto& substitute : variation.substitutes) visit(substitute.second);
  }
}

void LayoutTable::arrange_features(const std::function<bool(const LayoutFeature&)>& wanted) {
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (wanted(features[i])) order.push_back(i);
  }
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return features[index].tag; });
  std::map<std::size_t, std::size_t> new_index;
  std::vector<LayoutFeature> arranged;
  for (const std::size_t index : order) {
    new_index[index] = arranged.size();
    arranged.push_back(std::move(features[index]));
  }
  features = std::move(arranged);
  const auto renumbered = [&](const LanguageSystem& language) {
    LanguageSystem result;
    if (language.required_feature && new_index.contains(*language.required_feature))
      result.required_feature = new_index[*language.required_feature];
    for (const std::size_t index : language.features) {
      if (new_index.contains(index)) result.features.push_back(new_index[index]);
    }
    return result;
  };
  for (auto& script : scripts) {
    for (auto& language : script.second) language.second = renumbered(language.second);
  }
  for (FeatureVariation& variation : variations) {
    std::map<std::size_t, LayoutFeature> kept;
    for (auto& [index, feature] : variation.substitutes) {
      if (new_index.contains(index)) kept[new_index[index]] = std::move(feature);
    }
    variation.substitutes = std::move(kept);
  }
}

std::size_t LayoutTable::append_lookup(LookupKind kind, const std::vector<std::string>& subtables) {
  constexpr std::size_t extension_size = 8;
  ByteReader old(lookup_list, "it");
  const std::size_t count = old.u16();
  const std::size_t list_size = 4 + 2 * count;
  const std::size_t lookup_size = 6 + 2 * subtables.size();
  const std::size_t growth = 2 + lookup_size + extension_size * subtables.size();
  std::string list;
  put16(list, count + 1);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t offset = old.u16();
    if (offset + growth > 0xFFFF) throw InputError("it has no room for one more lookup");
    put16(list, offset == 0 ? 0 : offset + growth);
  }
  put16(list, list_size, kind.extension_type, kind.flags, subtables.size());
  for (std::size_t i = 0; i < subtables.size(); ++i) put16(list, lookup_size + extension_size * i);
  std::string rest = lookup_list.substr(old.position());
  rest.resize(rest.size() + rest.size() % 2);
  for (std::size_t i = 0; i < subtables.size(); ++i) {
    put16(list, 1, kind.type);
    put32(list, extension_size * (subtables.size() - i) + rest.size());
    rest += subtables[i];
  }
  lookup_list = list + rest;
  return count;
}

}  // namespace glyphcomb::detail
