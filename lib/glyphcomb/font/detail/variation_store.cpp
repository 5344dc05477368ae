#include "glyphcomb/font/detail/variation_store.hpp"

#include <cmath>

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::string_view store_name = "an item variation store";

int signed_number(ByteReader& reader, std::size_t size) {
  return size == 1 ? static_cast<std::int8_t>(reader.u8()) : size == 2 ? reader.i16() : reader.i32();
}

}  // namespace

std::vector<VariationRegion> store_regions(std::string_view store) {
  const ByteReader header(store, store_name);
  const std::size_t list_at = header.at(2).u32();
  if (list_at == 0) return {};
  ByteReader list = header.at(list_at);
  const std::size_t axis_count = list.u16();
  std::vector<VariationRegion> regions;
  for (std::size_t left = list.u16(); left > 0; --left) {
    for (auto& axis : regions.emplace_back(axis_count)) axis = {list.i16(), list.i16(), list.i16()};
  }
  return regions;
}

std::vector<std::pair<std::size_t, int>> stored_deltas(std::string_view store, std::size_t outer, std::size_t inner) {
  constexpr unsigned long_words = 0x8000;
  const ByteReader header(store, store_name);
  if (outer >= header.at(6).u16()) return {};
  const std::size_t data_at = header.at(8 + 4 * outer).u32();
  ByteReader regions = header.at(data_at);
  if (data_at == 0 || inner >= regions.u16()) return {};
  const unsigned word_field = regions.u16();
  const std::size_t wide_count = word_field & ~long_words;
  const std::size_t narrow = (word_field & long_words) != 0 ? 2 : 1;
  const std::size_t count = regions.u16();
  require_within(count, limits::masters, "masters");
  ByteReader row = regions.at(regions.position() + 2 * count + inner * narrow * (count + wide_count));
  std::vector<std::pair<std::size_t, int>> deltas(count);
  for (std::size_t i = 0; i < count; ++i)
    deltas[i] = {regions.u16(), signed_number(row, i < wide_count ? 2 * narrow : narrow)};
  return deltas;
}

VariationStore::VariationStore(std::string_view bytes, std::span<const int> coordinates) : bytes_(bytes) {
  for (const VariationRegion& region : store_regions(bytes))
    weights_.push_back(static_cast<float>(region_weight(region, coordinates)));
}

double VariationStore::delta(std::size_t outer, std::size_t inner) const {
  if (weights_.empty()) return 0;
  float sum = 0;  // In single precision like HarfBuzz, so that a half rounds the same way.
  for (const auto& [region, step] : stored_deltas(bytes_, outer, inner)) {
    if (region < weights_.size()) sum += weights_[region] * static_cast<float>(step);
  }
  return std::floor(static_cast<double>(sum) + 0.5);
}

std::array<std::size_t, 2> mapped_index(std::string_view map, std::uint32_t index) {
  const std::array<std::size_t, 2> unmapped{index >> 16U, index & 0xFFFFU};
  if (map.empty()) return unmapped;
  ByteReader reader(map, "a delta-set index map");
  const unsigned format = reader.u8();
  const unsigned entry_format = reader.u8();
  const std::size_t count = reader.number(format == 0 ? 2 : 4);
  if (count == 0) return unmapped;
  const std::size_t entry_size = (entry_format >> 4U & 3U) + 1;
  const unsigned inner_bits = (entry_format & 15U) + 1;
  reader.skip(std::min<std::size_t>(index, count - 1) * entry_size);  // The last entry serves all later indices.
  const std::uint32_t entry = reader.number(entry_size);
  return {entry >> inner_bits, entry & ((1U << inner_bits) - 1)};
}

}  // namespace glyphcomb::detail
