// Circles and ellipses as exact rational curves. Angles are in radians, counter-clockwise.
#pragma once

#include "glyphcomb/bezier/rational.hpp"

namespace glyphcomb {

/// The points `center + R(rotation) (radii.x cos a, radii.y sin a)` for a from `start` to `start + sweep`.
struct EllipticArc {
  Point center;
  Vec2 radii{1, 1};
  double rotation = 0;
  double start = 0;
  double sweep = 2 * std::numbers::pi;  ///< Negative for clockwise.
};

[[nodiscard]] constexpr EllipticArc circular_arc(Point center, double radius, double start, double sweep) {
  return {center, {radius, radius}, 0, start, sweep};
}

/// The arc as equal rational curves of `degree` 2 or 3, each at most `widest` wide, with positive weights. The default
/// and limit is 120° for degree 2 and 180° for degree 3. Neighbours share their end points exactly.
/// Throws `ArgumentError` for another degree, or for more than a million pieces.
[[nodiscard]] std::vector<RationalCurve> conic_arcs(const EllipticArc& arc, std::size_t degree = 2,
                                                    double widest = std::numbers::pi);

/// A whole circle as one curve of degree 5 with positive weights, counter-clockwise from its lowest point.
[[nodiscard]] RationalCurve whole_circle(Point center, double radius);

/// The same curve, mapped from the unit circle onto the ellipse of `arc`, whose start and sweep are ignored.
[[nodiscard]] RationalCurve whole_ellipse(const EllipticArc& arc);

}  // namespace glyphcomb
