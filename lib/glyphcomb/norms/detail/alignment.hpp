// The alignment zones and standard stems that PostScript hints need, from what a font's letters do.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// All are whole numbers. The zones are pairs of a bottom and a top, rising.
struct Alignment {
  std::vector<double> blue_values;  ///< The baseline, and then the zones of tops.
  std::vector<double> other_blues;  ///< The zones of bottoms below the baseline.
  std::vector<double> bars;         ///< The widths of horizontal stems, the commonest first.
  std::vector<double> stems;
};

/// One for each location, all with the same lines. No zones overlap at any. A font without known letters gets two zones
/// beyond its glyphs, which hinting programs take for none, and the commonest widths of its ink. `growth` is how far
/// the ink will have moved outward when it is written.
[[nodiscard]] std::vector<Alignment> measure_alignment(const GlyphSource& source, std::span<const Location> locations,
                                                       double growth = 0);

}  // namespace glyphcomb::detail
