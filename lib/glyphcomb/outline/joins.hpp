// The continuity of a contour at each of its nodes.
#pragma once

#include "glyphcomb/bezier/continuity.hpp"
#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

/// Parametric continuity takes each segment over an interval of length 1. Beside a segment of no length a join is G0
/// and has no angle.
struct Join : Continuity {
  Point position;
  std::optional<std::size_t> point;  ///< The stored point's number; absent for an implied point.
  std::size_t segment = 0;           ///< The index in `segments(contour)` of the segment that starts here.
};

/// A join at the start of each segment that follows another. `first_point` is the number of the contour's first
/// point within its glyph.
[[nodiscard]] std::vector<Join> joins(const Contour& contour, const ContinuityTolerance& tolerance = {},
                                      std::size_t first_point = 0);

/// Sets the `smooth` flag of each node beside a curve by how much it turns. Editors keep the handles of such nodes in
/// line. `grid` is what the points were rounded to, which can explain a small turn.
void mark_smooth_nodes(Contour& contour, double grid = 1);

/// How many joins there are of each geometric class; the same as counting `joins`, but much quicker.
struct JoinCounts {
  std::size_t g0 = 0;
  std::size_t g1 = 0;
  std::size_t g2 = 0;
  std::size_t g3 = 0;

  [[nodiscard]] std::size_t total() const { return g0 + g1 + g2 + g3; }
  JoinCounts& operator+=(const JoinCounts& other);
};

[[nodiscard]] JoinCounts count_joins(std::span<const Contour> contours, const ContinuityTolerance& tolerance = {});

}  // namespace glyphcomb
