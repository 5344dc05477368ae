// Compares one glyph with its partner, in all their masters.
#pragma once

#include "glyphcomb/diff/detail/matching.hpp"

namespace glyphcomb::detail {

struct GlyphComparer {
  struct Outcome {
    /// Its `inherited_from` is the base of a component, which may not have been chosen, or may itself inherit.
    std::optional<GlyphChange> change;
    std::vector<MovedPart> moved;
    std::string warning;
  };

  [[nodiscard]] Outcome compare(GlyphId a, GlyphId b) const;

  const GlyphSource& before;
  const GlyphSource& after;
  const std::array<Partners, 2>& partners;
  double tolerance = 0;  ///< In the first source's units.
  bool ink_only = false;
};

}  // namespace glyphcomb::detail
