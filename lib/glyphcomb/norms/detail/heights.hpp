// The heights that the letters of an alphabet reach.
#pragma once

#include "glyphcomb/norms/detail/letter.hpp"
#include "glyphcomb/norms/detail/shapes.hpp"

namespace glyphcomb::detail {

/// One of `line_shapes`, as an alphabet draws it.
struct HeightLine {
  const LineShapes* shapes = nullptr;
  const Alphabet* alphabet = nullptr;
  // The extremes of each sort of letter.
  Readings flat;
  Readings round;
  Readings pointed;
  /// The longest flat of each letter that has one, apart from the round letters.
  Readings flats;
  /// The height that most of those have exactly. Absent where they are few, or the serifs are cupped.
  std::optional<Consensus> level;

  [[nodiscard]] double outward() const { return shapes->part == LinePart::bottom ? -1 : 1; }
};

/// Those of which the alphabet has a letter. `slanted` leaves out the letters that an italic draws in other ways.
[[nodiscard]] std::vector<HeightLine> measure_heights(const Alphabet& alphabet, bool slanted, double mille);

/// Heights that differ by less are the same, in thousandths of the em. It is under one unit in any usual em.
inline constexpr double same_height = 0.2;

}  // namespace glyphcomb::detail
