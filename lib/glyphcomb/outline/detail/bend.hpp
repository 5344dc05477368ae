// How far a node is from smooth, and how much of that the integer grid explains.
#pragma once

#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb::detail {

/// A node, by the steps from the point before it and to the point after it.
struct Bend {
  /// A sharper turn than this, in degrees, is taken for a corner that was meant.
  static constexpr double widest_kink = 10;

  /// `grid` is the size of the steps that points were rounded to.
  Bend(Vec2 in, Vec2 out, double grid = 1) : degrees(to_degrees(std::abs(angle_between(in, out)))) {
    const double span = norm(in + out);
    if (span == 0) return;
    offset = std::abs(cross(in, out)) / span;
    // The node and the line can each move half a step on each axis.
    rounding = grid * (std::abs(in.x + out.x) + std::abs(in.y + out.y)) / span;
  }

  /// Whether this could be a smooth node whose points were rounded.
  [[nodiscard]] bool is_rounding() const { return offset <= rounding && degrees <= widest_kink; }

  double degrees = 0;   ///< The turn, from 0 to 180.
  double offset = 0;    ///< How far the node lies from the line between its neighbours.
  double rounding = 0;  ///< The most of that which rounding all three points can cause.
};

}  // namespace glyphcomb::detail
