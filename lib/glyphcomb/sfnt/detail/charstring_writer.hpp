// Type 2 and CFF2 charstrings, in the shortest operators that fit.
#pragma once

#include <string>

#include "glyphcomb/font/detail/stem_hints.hpp"
#include "glyphcomb/outline/detail/varying_outline.hpp"

namespace glyphcomb::detail {

/// Without width and `endchar`. Positions are rounded to 16.16 before their differences are taken, so nothing drifts.
/// `hints` must be for the same contours.
[[nodiscard]] std::string charstring_of(std::span<const Contour> contours, const StemHints& hints = {});

/// For CFF2, without `vsindex`. It blends the regions in the order that they have.
[[nodiscard]] std::string blended_charstring_of(const VaryingOutline& outline);

}  // namespace glyphcomb::detail
