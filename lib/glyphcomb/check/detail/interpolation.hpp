// The checks that compare two masters, and what lies between them.
#pragma once

#include "glyphcomb/check/detail/context.hpp"

namespace glyphcomb::detail {

/// A glyph at one location.
struct Drawing {
  Drawing(const GlyphSource& source, GlyphId id, Location at);

  /// `inked_side` at a place on a segment. That is the same all along one that meets no other, and is then found once.
  [[nodiscard]] int side_at(std::size_t contour, std::size_t segment, double t, double step) const;

  Location location;
  Glyph glyph;
  Region region;
  std::vector<std::vector<ContourSegment>> parts;  ///< The segments of each contour.

 private:
  struct KnownSide {
    bool has_contacts = false;
    std::optional<int> side;
  };
  mutable std::vector<std::vector<KnownSide>> sides_;  ///< For each of `parts`, from the first call on.
};

/// Whether two drawings have the same points, so that their indices correspond.
[[nodiscard]] bool compatible(const Drawing& a, const Drawing& b);

/// Start points and contour order that do not correspond. The faults are placed in `second`.
void check_correspondence(const CheckContext& context, const Drawing& first, const Drawing& second,
                          std::vector<Fault>& faults);

struct DrawingPair {
  const Drawing& first;
  const Drawing& second;
};

/// Kinks and crossings in `between` that neither of `masters` has, and thinning on its way between `ends`. All sizes
/// are given, however small, so that a search can follow them; those under their thresholds have no message.
[[nodiscard]] std::vector<Fault> compare_with_ends(const CheckContext& context, DrawingPair masters, DrawingPair ends,
                                                   const Drawing& between);

}  // namespace glyphcomb::detail
