#include "glyphcomb/sfnt/detail/item_variations.hpp"

#include <bit>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {
namespace {

/// Adds one metric of every glyph to the store, and returns the DeltaSetIndexMap that leads to them.
std::string mapped_metric(std::span<const MetricVariations> glyphs, double MetricDelta::*metric,
                          ItemVariationWriter& store) {
  std::vector<std::uint32_t> items;
  std::uint32_t all_bits = 0;
  for (const MetricVariations& glyph : glyphs) {
    std::map<VariationRegion, int> deltas;
    for (const auto& [region, delta] : glyph) {
      if (delta.*metric != 0) deltas[region] = short_value(delta.*metric);
    }
    all_bits |= items.emplace_back(store.add_item(deltas));
  }
  while (items.size() > 1 && items.back() == items.rbegin()[1]) items.pop_back();  // The last serves all after it.
  const auto inner_bits = static_cast<unsigned>(std::bit_width((all_bits & 0xFFFFU) | 1U));
  const std::size_t entry_size = (inner_bits + static_cast<unsigned>(std::bit_width(all_bits >> 16U)) + 7) / 8;
  std::string map;
  put16(map, (entry_size - 1) << 4U | (inner_bits - 1), items.size());
  for (const std::uint32_t item : items) put(map, entry_size, (item >> 16U) << inner_bits | (item & 0xFFFFU));
  return map;
}

/// `maps` stand in the order of their offsets, and an empty one is left out.
std::string metric_table(const ItemVariationWriter& store, std::initializer_list<std::string> maps) {
  std::string header;
  std::string rest = store.bytes();
  const std::size_t header_size = 8 + 4 * maps.size();
  put16(header, 1, 0);
  put32(header, header_size);
  for (const std::string& map : maps) {
    put32(header, map.empty() ? 0 : header_size + rest.size());
    rest += map;
  }
  return header + rest;
}

}  // namespace

std::size_t ItemVariationWriter::data_for(const std::vector<VariationRegion>& regions) {
  const auto [entry, is_new] = data_by_regions_.try_emplace(regions, data_.size());
  if (!is_new) return entry->second;
  Data& data = data_.emplace_back();
  for (const VariationRegion& region : regions) {
    data.regions.push_back(static_cast<std::size_t>(std::ranges::find(regions_, region) - regions_.begin()));
    if (data.regions.back() == regions_.size()) regions_.push_back(region);
    require_within(regions_.size(), limits::masters, "masters");
  }
  return entry->second;
}

std::uint32_t ItemVariationWriter::add_item(const std::map<VariationRegion, int>& deltas) {
  std::vector<VariationRegion> regions;
  std::vector<int> row;
  for (const auto& [region, delta] : deltas) {
    regions.push_back(region);
    row.push_back(delta);
  }
  const std::size_t outer = data_for(regions);
  auto& rows = data_[outer].rows;
  const std::size_t inner = rows.try_emplace(row, rows.size()).first->second;
  if (outer >= 0xFFFF || inner >= 0xFFFF) throw InputError("its metrics vary in more ways than a font can store");
  return static_cast<std::uint32_t>(outer << 16U | inner);
}

std::string ItemVariationWriter::bytes() const {
  std::string header;
  const std::size_t header_size = 8 + 4 * data_.size();
  put16(header, 1);
  put32(header, header_size);
  put16(header, data_.size());
  std::string rest;
  put16(rest, axis_count_, regions_.size());
  for (const VariationRegion& region : regions_) {
    for (const auto& [start, peak, end] : region) put16(rest, start, peak, end);
  }
  for (const Data& data : data_) {
    std::vector<const std::vector<int>*> rows(data.rows.size());
    std::size_t word_count = 0;
    for (const auto& [row, index] : data.rows) {
      rows[index] = &row;
      for (std::size_t i = word_count; i < row.size(); ++i) word_count = std::abs(row[i]) > 127 ? i + 1 : word_count;
    }
    put32(header, header_size + rest.size());
    put16(rest, rows.size(), word_count, data.regions.size());
    for (const std::size_t region : data.regions) put16(rest, region);
    for (const std::vector<int>* const row : rows) {
      for (std::size_t i = 0; i < row->size(); ++i) put(rest, i < word_count ? 2 : 1, (*row)[i]);
    }
  }
  return header + rest;
}

std::string hvar_table(std::span<const MetricVariations> glyphs, std::size_t axis_count) {
  ItemVariationWriter store(axis_count);
  return metric_table(store, {mapped_metric(glyphs, &MetricDelta::advance, store), "", ""});
}

std::string vvar_table(std::span<const MetricVariations> glyphs, std::size_t axis_count) {
  ItemVariationWriter store(axis_count);
  return metric_table(store, {mapped_metric(glyphs, &MetricDelta::vertical_advance, store), "", "",
                              mapped_metric(glyphs, &MetricDelta::vertical_origin, store)});
}

}  // namespace glyphcomb::detail
