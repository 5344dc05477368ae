// A glyph at one location of a design space.
#pragma once

#include "glyphcomb/check/detail/context.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {

class Drawing {
 public:
  Drawing(const GlyphSource& source, GlyphId id, const Location& at) : Drawing(source.glyph(id, at), at) {}
  Drawing(Glyph drawn, Location at);

  /// It costs many times as much as the rest, so it is made when first asked for.
  [[nodiscard]] const Region& region() const;
  /// `inked_side` at a place on a segment. That is the same all along one that meets no other, and is then found once.
  [[nodiscard]] int side_at(std::size_t contour, std::size_t segment, double t, double step) const;
  /// The directions in which the outline arrives at the start of a segment, and leaves it.
  [[nodiscard]] std::pair<Vec2, Vec2> handles_at(std::size_t contour, std::size_t segment) const;

  Location location;
  Glyph glyph;
  std::vector<std::vector<ContourSegment>> parts;  ///< The segments of each contour.

 private:
  struct KnownSide {
    bool has_contacts = false;
    std::optional<int> side;
  };
  mutable std::optional<Region> region_;
  mutable std::vector<std::vector<KnownSide>> sides_;  ///< For each of `parts`, from the first call on.
};

/// Whether two drawings have the same points, so that their indices correspond.
[[nodiscard]] bool compatible(const Drawing& a, const Drawing& b);

/// The weighted sum of compatible drawings. The weights add up to 1. It has no location.
[[nodiscard]] Drawing mixed(std::span<const std::pair<const Drawing*, double>> weights);

/// How far along the straight way from `a` to `b` the points of `between` are; `avar` makes that differ from how far
/// along the location is. Absent where they have left that way, as they do across a cell of two axes.
[[nodiscard]] std::optional<double> share_of_way(const Drawing& a, const Drawing& b, const Drawing& between);

}  // namespace glyphcomb::detail
