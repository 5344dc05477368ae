// What a curve lies within: its control box, its tight box and the convex hull of its control points.
#pragma once

#include "glyphcomb/bezier/box.hpp"
#include "glyphcomb/bezier/landmarks.hpp"

namespace glyphcomb {

/// The box of the control points. It holds the curve where `stays_in_hull(curve)`, as every polynomial curve does.
template <BezierCurve C>
[[nodiscard]] constexpr BasicBox<PointOf<C>> control_box(const C& curve) {
  BasicBox<PointOf<C>> box{curve.points.front(), curve.points.front()};
  for (const auto& point : curve.points) box.include(point);
  return box;
}

/// The smallest box that holds the curve, to rounding, whatever the weights. Throws `PoleError` for a pole.
template <BezierCurve C>
[[nodiscard]] BasicBox<PointOf<C>> tight_box(const C& curve) {
  detail::require_no_pole(curve);
  BasicBox<PointOf<C>> box{curve.points.front(), curve.points.front()};
  box.include(curve.points.back());
  const auto outer = control_box(curve);
  if (outer == box && stays_in_hull(curve)) return box;  // Usual in fonts, which have nodes at their extrema.
  const auto along = detail::heading(curve);
  for (std::size_t axis = 0; axis < PointOf<C>::dimension; ++axis) {
    for (const double t : roots(transformed(along, [&](VectorOf<C> v) { return coordinate(v, axis); }))) {
      box.include(evaluate(curve, t));
    }
  }
  return box;
}

/// The corners of the convex hull, counter-clockwise from the lowest of the leftmost. Collinear points give the two
/// outermost, and equal points one.
[[nodiscard]] std::vector<Point> convex_hull(std::span<const Point> points);

/// The faces of the convex hull, each a polygon that runs counter-clockwise seen from outside. Points in one plane
/// give one face, and collinear points none. Meant for control polygons: it takes O(n⁴) time.
[[nodiscard]] std::vector<std::vector<Point3>> convex_hull(std::span<const Point3> points);

}  // namespace glyphcomb
