// OpenType's item variation stores.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/outline/detail/varying_outline.hpp"

namespace glyphcomb::detail {

/// The region list of the item variation store that starts `store`.
[[nodiscard]] std::vector<VariationRegion> store_regions(std::string_view store);

/// The deltas of one item of that store, each with the index of its region. An index that the store lacks has none.
[[nodiscard]] std::vector<std::pair<std::size_t, int>> stored_deltas(std::string_view store, std::size_t outer,
                                                                     std::size_t inner);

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
