// The COLR table, versions 0 and 1. Errors are `InputError` with the bare cause.
#pragma once

#include <set>
#include <span>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// Without variation data, as it paints at the normalised `coordinates`. A table that has none stays byte for byte.
[[nodiscard]] std::string colour_table_at(std::string_view colr, std::span<const int> coordinates);

/// The glyphs that the colour glyphs among `glyphs` are painted with, at any depth.
[[nodiscard]] std::set<std::size_t> glyphs_in_paint(std::string_view colr, const std::vector<std::size_t>& glyphs);

/// The table for the `kept` glyphs, which must include those in their paint; empty if none is a colour glyph.
/// Variation data and palette indices stay as they are.
[[nodiscard]] std::string colour_table_subset(std::string_view colr, const std::vector<std::size_t>& kept);

}  // namespace glyphcomb::detail
