// The marks that stand on points. Each is a stamp, and so is drawn once in a document.
#pragma once

#include "glyphcomb/page/detail/display_list.hpp"

namespace glyphcomb::detail {

/// In the order in which they are painted.
enum class Mark : std::uint8_t {
  tight,  ///< A radius too small for teeth.
  fault,
  remedy,  ///< Where a remedy puts a point.
  anchor,
  off_curve,
  implied,
  inflection,
  corner,
  smooth,     ///< G1.
  curvature,  ///< G2 and above.
  kink,
};
inline constexpr std::size_t mark_count = static_cast<std::size_t>(Mark::kink) + 1;

/// How far a mark reaches from its centre.
[[nodiscard]] double reach_of(Mark mark);

struct MarkSet {
  struct Tick {
    Point centre;
    Vec2 across;
  };

  std::array<std::vector<Point>, mark_count> centres;
  bool halved = false;      ///< In size, for a crowded drawing.
  std::vector<Tick> ticks;  ///< Across the curve at C1 joins.

  void add(Mark mark, Point centre) { centres.at(static_cast<std::size_t>(mark)).push_back(centre); }
  void add_tick(Point centre, Vec2 across) { ticks.push_back({centre, across}); }
};

[[nodiscard]] std::vector<Imprints> imprints_of(MarkSet marks);

}  // namespace glyphcomb::detail
