// Writes item variation stores, and HVAR and VVAR, which hold one each.
#pragma once

#include "glyphcomb/font/detail/varying_glyph.hpp"

namespace glyphcomb::detail {

class ItemVariationWriter {
 public:
  explicit ItemVariationWriter(std::size_t axis_count) : axis_count_(axis_count) {}

  /// The index of variation data for those regions, which is added if it is new. CFF2 needs no more than that.
  std::size_t data_for(const std::vector<VariationRegion>& regions);
  /// Returns the item's outer index times 65,536, plus its inner one.
  std::uint32_t add_item(const std::map<VariationRegion, int>& deltas);

  [[nodiscard]] std::string bytes() const;

 private:
  struct Data {
    std::vector<std::size_t> regions;
    std::map<std::vector<int>, std::size_t> rows;  ///< Each with its inner index.
  };

  std::size_t axis_count_;
  std::vector<VariationRegion> regions_;
  std::vector<Data> data_;
  std::map<std::vector<VariationRegion>, std::size_t> data_by_regions_;
};

/// `glyphs` has an entry for each glyph of the font. VVAR gets the vertical origins as well as the advances.
[[nodiscard]] std::string hvar_table(std::span<const MetricVariations> glyphs, std::size_t axis_count);
[[nodiscard]] std::string vvar_table(std::span<const MetricVariations> glyphs, std::size_t axis_count);

}  // namespace glyphcomb::detail
