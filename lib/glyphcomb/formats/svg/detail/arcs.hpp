// SVG's elliptical arcs as cubics.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// The arguments of the A command.
struct SvgArc {
  Vec2 radii;
  double rotation = 0;  ///< In degrees.
  bool large = false;
  bool positive_sweep = false;
  Point end;
};

/// Draws from the builder's current point, and returns a bound on the distance from the true arc.
double draw_arc(const SvgArc& arc, double tolerance, ContourBuilder& builder);

}  // namespace glyphcomb::detail
