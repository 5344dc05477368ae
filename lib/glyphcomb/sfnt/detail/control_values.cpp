#include "glyphcomb/sfnt/detail/control_values.hpp"

#include <numeric>

#include "glyphcomb/font/detail/variation_store.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {
namespace {

/// A stored count of zero stands for all of `total`.
std::vector<std::size_t> packed_indices(ByteReader& data, std::size_t total) {
  constexpr unsigned wide = 0x80;
  std::size_t count = data.u8();
  if ((count & wide) != 0) count = (count & ~wide) << 8U | data.u8();
  std::vector<std::size_t> indices(count == 0 ? total : 0);
  std::iota(indices.begin(), indices.end(), 0);
  for (std::size_t last = 0; indices.size() < count;) {
    const unsigned run = data.u8();
    for (unsigned i = 0; i <= (run & ~wide) && indices.size() < count; ++i)
      indices.push_back(last += data.number((run & wide) != 0 ? 2 : 1));
  }
  return indices;
}

std::vector<int> packed_deltas(ByteReader& data, std::size_t count) {
  constexpr unsigned zeros = 0x80;
  constexpr unsigned words = 0x40;
  std::vector<int> deltas;
  while (deltas.size() < count) {
    const unsigned run = data.u8();
    for (unsigned i = 0; i <= (run & 0x3FU) && deltas.size() < count; ++i)
      deltas.push_back((run & zeros) != 0 ? 0 : (run & words) != 0 ? data.i16() : static_cast<std::int8_t>(data.u8()));
  }
  return deltas;
}

VariationRegion read_tuple_region(ByteReader& header, std::size_t axis_count, bool intermediate) {
  VariationRegion region(axis_count);
  for (auto& axis : region) {
    const int peak = header.i16();
    axis = {std::min(peak, 0), peak, std::max(peak, 0)};
  }
  for (std::size_t end = 0; intermediate && end <= 2; end += 2) {
    for (auto& axis : region) axis.at(end) = header.i16();
  }
  return region;
}

}  // namespace

std::string control_values_at(std::string cvt, std::string_view cvar, std::span<const int> coordinates) {
  constexpr unsigned shared_indices = 0x8000;
  constexpr unsigned intermediate_region = 0x4000;
  constexpr unsigned private_indices = 0x2000;
  std::vector<double> sums(std::min<std::size_t>(cvt.size() / 2, 0x10000));  // No more can be named.
  ByteReader header = ByteReader(cvar, "it").at(4);
  const unsigned tuples = header.u16();
  ByteReader data = header.at(header.u16());
  const auto shared = (tuples & shared_indices) != 0 ? packed_indices(data, sums.size()) : std::vector<std::size_t>{};
  for (unsigned left = tuples & 0x0FFFU; left > 0; --left) {
    ByteReader own(data.bytes(header.u16()), "it");
    const unsigned flags = header.u16();
    const double weight =
        region_weight(read_tuple_region(header, coordinates.size(), (flags & intermediate_region) != 0), coordinates);
    if (weight == 0) continue;
    const auto indices = (flags & private_indices) != 0 ? packed_indices(own, sums.size()) : shared;
    const std::vector<int> deltas = packed_deltas(own, indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
      if (indices[i] < sums.size()) sums[indices[i]] += weight * deltas[i];
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i)
    set16(cvt, 2 * i, short_value(table_reader(cvt, 2 * i).i16() + std::floor(sums[i] + 0.5)));
  return cvt;
}

}  // namespace glyphcomb::detail
