// Overlap removal.
#pragma once

#include "glyphcomb/region/region.hpp"

namespace glyphcomb {

struct OverlapRemoval {
  enum class Outcome : std::uint8_t {
    untouched,  ///< There was no overlap.
    removed,
    failed,  ///< They are too tangled or no result passed verification, and the contours are as they were.
  };
  Outcome outcome = Outcome::untouched;
  std::vector<Contour> contours;
};

/// The contours that bound what `rule` fills, which fill the same under either rule. They are the original curves,
/// cut at the crossings, and a contour that nothing overlaps keeps its stored points. With `OuterDirection::either`
/// the outer contours of a changed glyph run as most of its area did.
///
/// Each result is verified: its signed area must be the ink area, and on both sides of every source segment it must
/// fill what the source filled.
[[nodiscard]] OverlapRemoval remove_overlaps(std::span<const Contour> contours, FillRule rule = FillRule::nonzero,
                                             OuterDirection direction = OuterDirection::either);

}  // namespace glyphcomb
