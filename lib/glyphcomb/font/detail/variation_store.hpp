// OpenType's regions and item variation stores, evaluated at one location.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "glyphcomb/core/detail/byte_reader.hpp"

namespace glyphcomb::detail {

/// The start, peak and end of a region on each axis, as 2.14 numbers.
using VariationRegion = std::vector<std::array<int, 3>>;

/// OpenType's scalar of a region: the product over the axes of a tent that is 1 at the peak.
[[nodiscard]] double region_weight(const VariationRegion& region, std::span<const int> coordinates);

class VariationStore {
 public:
  /// A store in which every delta is zero.
  VariationStore() = default;
  /// `bytes` start with the store, and must outlive this. Damage is an `InputError`.
  VariationStore(std::string_view bytes, std::span<const int> coordinates);

  /// Rounded half up, as shapers and fontTools do. An index that the store lacks gives zero.
  [[nodiscard]] double delta(std::size_t outer, std::size_t inner) const;

 private:
  std::string_view bytes_;
  std::vector<float> weights_;  ///< Of each region.
};

/// The outer and inner index for `index` in the DeltaSetIndexMap that starts `map`, which may be empty.
[[nodiscard]] std::array<std::size_t, 2> mapped_index(std::string_view map, std::uint32_t index);

}  // namespace glyphcomb::detail
