// Layout tables can name outline points by number, and new outlines have other numbers.
#pragma once

#include <functional>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// Turns GPOS anchors, GDEF carets and BASE coordinates of format 2 into plain coordinates, and drops GDEF's list of
/// attachment points, which only caches those anchors. All is done in place, so nothing else in the tables moves.
/// `x_of(glyph, point)` gives a point's place in the old outlines.
void remove_point_references(Tables& tables, const std::function<double(std::size_t, std::size_t)>& x_of);

/// Only in BASE, whose coordinates of format 2 name a glyph as well as its point.
void remove_glyphs_from_baselines(std::string& base);

}  // namespace glyphcomb::detail
