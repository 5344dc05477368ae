// The CSS properties that bear on a drawing's shape, and which values they take.
#pragma once

#include <string_view>

namespace glyphcomb::detail {

struct PropertyKind {
  enum class Reach : unsigned char {
    inherited,
    own,
    geometry,  ///< Not inherited, and as an attribute it belongs to the shape and not to the style.
  };
  std::string_view name;
  Reach reach;
  /// Either the words that it takes, or a test of its value in lower case. With neither, it takes anything.
  std::string_view keywords{};
  bool (*test)(std::string_view value) = nullptr;

  /// CSS ignores a value that it does not take, so the one of lower rank or the inherited one holds.
  [[nodiscard]] bool takes(std::string_view value) const;
};

/// Null for any other property.
[[nodiscard]] const PropertyKind* property_kind(std::string_view name);

}  // namespace glyphcomb::detail
