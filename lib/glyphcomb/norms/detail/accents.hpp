// Takes an accented letter apart into its base and its mark. It goes by the contours, so it makes no difference whether
// the glyph has components.
#pragma once

#include "glyphcomb/norms/detail/readings.hpp"

namespace glyphcomb::detail {

struct AccentedLetter {
  const Character* character = nullptr;
  const Character* base = nullptr;  ///< For í the dotless i, where the font has one.
  Decomposition parts;
  /// Whether the base has a mark of its own. Two marks are fitted to each other, and follow no norm.
  bool stacked = false;

  Spot base_spot;   ///< On the base, in this glyph.
  Spot plain_spot;  ///< The same place in the base's own glyph.
  Box base_box;     ///< Tight, as it stands here.
  Vec2 base_shift;  ///< From where it stands in its own glyph.
  double advance = 0;
  double base_advance = 0;
  /// The largest move of a point of the base against its own glyph, after the shift. The two spots are at that point.
  Vec2 redrawn_by;

  Box mark_box;  ///< Tight; empty where the glyph has nothing but its base.
  Spot mark_spot;
  std::vector<std::size_t> mark_contours;
  double mark_offset = 0;  ///< From the base's centre to the mark's, along the slant.

  /// The mark's edge that faces the base.
  [[nodiscard]] double mark_height() const { return parts.side == MarkSide::above ? mark_box.min.y : mark_box.max.y; }
  /// The base's edge that faces the mark.
  [[nodiscard]] double base_height() const { return parts.side == MarkSide::above ? base_box.max.y : base_box.min.y; }
  /// Whether the mark stands free above or below a plain letter, where its peers show how it should sit.
  [[nodiscard]] bool has_free_mark() const;
};

/// The character's base in the font; null where it has no decomposition, or the font lacks the base.
[[nodiscard]] const Character* base_of(const Character& character, const Roster& roster);

/// Absent where the base's contours are not to be found in the glyph: the mark is merged with it, or it is drawn anew.
/// `slope` is the font's slant, as x per y.
[[nodiscard]] std::optional<AccentedLetter> take_apart(const Character& character, const Glyph& glyph,
                                                       const Character& base, const Glyph& base_glyph, double slope,
                                                       double mille);

}  // namespace glyphcomb::detail
