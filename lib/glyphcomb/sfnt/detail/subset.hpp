// Subsets and static instances, through hb-subset.
#pragma once

#include "glyphcomb/outline/selection.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

struct Subset {
  Tables tables;
  std::vector<GlyphId> glyphs;  ///< For each glyph of the subset, its id in the source.
};

/// The selected glyphs with all that their features and components need. With `pin`, the layout and the metrics are
/// those at the source's location, and the outline tables are left out: HarfBuzz 6 does not move CFF2 outlines,
/// and frees a wrong pointer when it fails to move damaged TrueType ones.
[[nodiscard]] Subset subset_of(std::string_view sfnt, const SourceInfo& info, const Selection& selection, bool pin);

}  // namespace glyphcomb::detail
