// Two versions of a glyph, one drawn over the other.
#pragma once

#include "glyphcomb/diff/diff.hpp"
#include "glyphcomb/page/detail/canvas.hpp"

namespace glyphcomb::detail {

inline constexpr Stroke before_stroke{palette::black, 0.7};
inline constexpr Stroke after_stroke{palette::comb, 0.9, 1.8};

/// In the master where the change shows most.
struct Overlay {
  Overlay(const GlyphSource& first, const GlyphSource& second, const GlyphChange& changed, double tolerance);

  [[nodiscard]] bool has_place() const { return gap > 0 && std::isfinite(gap); }
  [[nodiscard]] Box extent() const;
  /// Round the worst place.
  [[nodiscard]] Box close_up() const;

  void draw(Canvas& canvas, const Affine& to_page, bool with_nodes) const;
  /// Teeth from the first outline toward the second, `gain` times as long as the gap.
  void draw_deviation(Canvas& canvas, const Affine& to_page, double gain) const;

  const GlyphChange& change;
  double em;
  Glyph before;
  Glyph after;
  bool is_seen;  ///< Whether the worst place is that of the ink. Otherwise it is that of an edge that is hidden.
  double gap = 0;
  Point from;  ///< With `to`, the worst place.
  Point to;
};

}  // namespace glyphcomb::detail
