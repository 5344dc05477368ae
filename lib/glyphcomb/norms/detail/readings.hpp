// One measurement of many glyphs, and what they agree on. Glyphs that are measured together are each other's peers.
#pragma once

#include "glyphcomb/norms/detail/roster.hpp"

namespace glyphcomb::detail {

/// A place in a glyph, with the stored point nearest to it.
struct Spot {
  std::size_t contour = 0;
  std::size_t point = 0;  ///< Within the contour.
  Point position;
};

/// The glyph must have a point.
[[nodiscard]] Spot spot_near(const Glyph& glyph, Point position);

struct Reading {
  const Character* character = nullptr;
  double value = 0;
  Spot spot;
};
using Readings = std::vector<Reading>;

struct Consensus {
  double value = 0;
  Readings agreeing;
  std::size_t measured = 0;

  [[nodiscard]] double share() const {
    return measured == 0 ? 0 : static_cast<double>(agreeing.size()) / static_cast<double>(measured);
  }
};

/// The reading that has most others within `tolerance`, and of those the one that most are equal to.
[[nodiscard]] Consensus consensus_of(const Readings& readings, double tolerance);

[[nodiscard]] Readings readings_near(const Readings& readings, double value, double tolerance);
/// Those of the other glyphs.
[[nodiscard]] Readings peers_of(const Character& character, const Readings& readings);
[[nodiscard]] std::size_t glyphs_among(const Readings& readings);

/// These need a reading. Of an even number, the median is the lower one.
[[nodiscard]] double median_of(const Readings& readings);
/// From the least to the greatest. Of many readings the wildest is left out, so that one slip does not hide another.
[[nodiscard]] Interval usual_range(const Readings& readings);

}  // namespace glyphcomb::detail
