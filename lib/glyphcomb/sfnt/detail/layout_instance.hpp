// GSUB, GPOS, GDEF and BASE at one location of a variable font.
#pragma once

#include <span>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// Those of the four tables that the font has, without variation data. One that has none stays byte for byte.
/// `coordinates` are normalised, after `avar`.
[[nodiscard]] Tables layout_at(const Tables& tables, std::span<const int> coordinates);

}  // namespace glyphcomb::detail
