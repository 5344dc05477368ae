// The `arcs` join of SVG 2: both edges go on as circles until they meet.
#pragma once

#include "glyphcomb/stroke/detail/legs.hpp"

namespace glyphcomb::detail {

/// A circle or a line, by a point, its direction there and its curvature.
struct CircularWay {
  Point start;
  Vec2 tangent;
  double curvature = 0;
};

/// Appends the join of two edges that both lead out of the corner at `node`, cut off at `longest` from it.
/// Returns its error; or nothing, and appends nothing, where no change of their radii makes them meet.
std::optional<double> append_arcs_join(Point node, CircularWay first, CircularWay second, double longest,
                                       double tolerance, std::vector<Segment>& out);

}  // namespace glyphcomb::detail
