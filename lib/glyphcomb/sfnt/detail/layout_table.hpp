// GSUB or GPOS, with its scripts and features as plain data and its lookups as they are stored.
#pragma once

#include <functional>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

struct LanguageSystem {
  std::optional<std::size_t> required_feature;
  std::vector<std::size_t> features;
};

/// The language systems of a script by their tags. The default one has the empty tag.
using LayoutScript = std::map<std::string, LanguageSystem>;

struct LayoutFeature {
  std::string tag;
  std::string parameters;
  std::vector<std::size_t> lookups;
};

/// Other lookups for some features, in a part of the design space.
struct FeatureVariation {
  /// A range on an axis, in normalised 2.14 numbers.
  struct Condition {
    std::size_t axis;
    int least;
    int most;
  };
  std::vector<Condition> conditions;
  std::map<std::size_t, LayoutFeature> substitutes;  ///< By the index of the feature that they replace.
};

struct LookupKind {
  unsigned type;
  unsigned extension_type;  ///< 7 in GSUB, and 9 in GPOS.
  unsigned flags;
};

struct LayoutTable {
  LayoutTable() = default;
  /// Throws `InputError` with the bare cause.
  explicit LayoutTable(std::string_view bytes);
  [[nodiscard]] std::string bytes() const;

  [[nodiscard]] std::size_t lookup_count() const { return table_reader(lookup_list).u16(); }
  /// Puts an extension lookup right behind the list, and its subtables at the very end. Returns its index.
  std::size_t append_lookup(LookupKind kind, const std::vector<std::string>& subtables);
  /// Calls `visit` for the features and for their substitutes.
  void each_feature(const std::function<void(LayoutFeature&)>& visit);
  /// Leaves out the features that are not `wanted`, and puts the rest in the order of their tags.
  void arrange_features(const std::function<bool(const LayoutFeature&)>& wanted);

  std::map<std::string, LayoutScript> scripts;
  std::vector<LayoutFeature> features;
  std::vector<FeatureVariation> variations;
  /// The LookupList and all that follows it. Offsets lead only forward, so that holds every lookup.
  std::string lookup_list = std::string(2, '\0');
};

}  // namespace glyphcomb::detail
