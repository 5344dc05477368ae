// Runs the charstrings of CFF and CFF2, in double precision.
#pragma once

#include "glyphcomb/font/detail/cff_table.hpp"
#include "glyphcomb/font/detail/charstring.hpp"

namespace glyphcomb::detail {

/// `region_weights` has the weight of each of the table's variation regions at the location wanted.
[[nodiscard]] CharstringResult run_type2(const CffTable& table, GlyphId id, std::span<const double> region_weights,
                                         CharstringReading reading = CharstringReading::outline);

}  // namespace glyphcomb::detail
