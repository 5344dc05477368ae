// Writes `gvar`.
#pragma once

#include <string>

#include "glyphcomb/outline/detail/varying_outline.hpp"

namespace glyphcomb::detail {

struct GlyphTuple {
  VariationRegion region;
  std::vector<Vec2> deltas;  ///< Whole numbers: for each point or component, and for the phantom points.
};

/// All of a glyph's variation data that does not depend on the other glyphs.
struct PackedTuples {
  struct Tuple {
    VariationRegion region;
    bool has_own_points = false;
    std::string data;
  };
  std::string shared_points;  ///< Empty where no tuple uses any.
  std::vector<Tuple> tuples;
};

/// In the fewest bytes. `contours` are empty for a composite. A delta of their points may be left to be inferred where
/// that changes it by no more than its `allowances`; `tuples` then get the deltas that readers will see.
[[nodiscard]] PackedTuples packed_tuples(std::span<const Contour> contours, std::span<GlyphTuple> tuples,
                                         std::span<const Vec2> allowances);

/// `glyphs` has an entry for each glyph of the font, which is null for one that does not vary.
[[nodiscard]] std::string gvar_table(std::span<const PackedTuples* const> glyphs, std::size_t axis_count);

}  // namespace glyphcomb::detail
