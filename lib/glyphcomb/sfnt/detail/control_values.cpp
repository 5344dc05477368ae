#include "glyphcomb/sfnt/detail/control_values.hpp"

#include "glyphcomb/font/detail/tuple_variations.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

std::string control_values_at(std::string cvt, std::string_view cvar, std::span<const int> coordinates) {
  constexpr std::size_t version_size = 4;
  std::vector<double> sums(std::min<std::size_t>(cvt.size() / 2, 0x10000));  // No more can be named.
  TupleReader tuples(ByteReader(cvar, "it").at(version_size), coordinates.size(), sums.size());
  while (tuples.next()) {
    const double weight = region_weight(tuples.region(), coordinates);
    if (weight == 0) continue;
    const TupleDeltas own = tuples.deltas(1);
    for (std::size_t i = 0; i < own.indices.size(); ++i) {
      if (own.indices[i] < sums.size()) sums[own.indices[i]] += weight * own.values[i];
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i)
    set16(cvt, 2 * i, short_value(table_reader(cvt, 2 * i).i16() + std::floor(sums[i] + 0.5)));
  return cvt;
}

}  // namespace glyphcomb::detail
