// Runs the checks that look at one drawing of a glyph.
#pragma once

#include "glyphcomb/check/detail/standard.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {

/// Each fault has its origin and its location. `region` is that of the glyph's contours.
[[nodiscard]] std::vector<Fault> find_faults(const CheckContext& context, const Standards& standards,
                                             const Glyph& glyph, const Region& region, const Location& location);

}  // namespace glyphcomb::detail
