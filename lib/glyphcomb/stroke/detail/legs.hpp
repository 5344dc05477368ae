// Prepares a path for offsetting. A leg is a line, or a cubic that does not stop between its ends, so its tangent
// turns without jumps. Offsets are always taken to the right; the left is the right of the reversed path.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

[[nodiscard]] constexpr Vec2 right_of(Vec2 tangent) { return -perpendicular(tangent); }

struct Leg {
  Leg(const Segment& segment, bool continues);

  /// Of length 1.
  [[nodiscard]] Vec2 tangent(double t) const {
    if (t == 0) return start_tangent;
    if (t == 1) return end_tangent;
    const Vec2 heading = evaluate_horner(velocity, t);
    return heading == Vec2{} ? start_tangent : (1 / norm(heading)) * heading;
  }

  Segment curve;
  Bezier<Vec2, 2> velocity;
  Vec2 start_tangent;
  Vec2 end_tangent;
  bool continues_segment;  ///< Whether it was cut from one segment with the leg before. A cusp there is joined round.
};

struct Legs {
  std::vector<Leg> all;
  double error = 0;  ///< How far the path was moved, which is at most twice the negligible length.
};

/// Segments and handles no longer than `negligible` are left out, for their directions are noise.
[[nodiscard]] Legs legs_of(const Contour& contour, double negligible);
[[nodiscard]] std::vector<Leg> reversed(std::span<const Leg> legs);

struct LegRange {
  Interval range;
  /// Whether the leg bends to the right with a radius below the distance. The offset then runs backwards.
  bool tight = false;
};

/// Cuts a leg at the cusps of its offset. A tight range in which the offset moves less than `negligible` is not cut
/// out.
[[nodiscard]] std::vector<LegRange> ranges_of(const Leg& leg, double distance, double negligible);

}  // namespace glyphcomb::detail
