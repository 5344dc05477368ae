// Type 2 charstrings, in the shortest operators that fit.
#pragma once

#include <string>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// Without width and `endchar`. Positions are rounded to 16.16 before their differences are taken, so nothing drifts.
[[nodiscard]] std::string charstring_of(std::span<const Contour> contours);

/// A whole number from -32,768 to 32,767, as charstrings and dictionaries both spell it.
void put_charstring_integer(std::string& out, int value);

}  // namespace glyphcomb::detail
