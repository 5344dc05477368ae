// Follows a fault along an axis, for the plots of a proof.
#pragma once

#include "glyphcomb/check/check.hpp"

namespace glyphcomb::detail {

/// The size of an interpolation finding's fault at `steps + 1` even values of one axis, through the finding's
/// location. Empty for any other finding.
[[nodiscard]] std::vector<double> size_along_axis(const GlyphSource& source, const Finding& finding, std::size_t axis,
                                                  std::size_t steps);

}  // namespace glyphcomb::detail
