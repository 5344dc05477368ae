// Affine maps of the plane.
#pragma once

#include <optional>

#include "glyphcomb/bezier/errors.hpp"
#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb {

/// x' = xx x + xy y + dx, y' = yx x + yy y + dy. The members stand in the order of SVG's and PostScript's matrices.
struct Affine {
  double xx = 1;
  double yx = 0;
  double xy = 0;
  double yy = 1;
  double dx = 0;
  double dy = 0;

  static constexpr Affine translation(Vec2 step) { return {1, 0, 0, 1, step.x, step.y}; }
  static constexpr Affine scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }
  static Affine rotation(double radians) {
    return {std::cos(radians), std::sin(radians), -std::sin(radians), std::cos(radians), 0, 0};
  }

  constexpr Vec2 operator()(Vec2 v) const { return {xx * v.x + xy * v.y, yx * v.x + yy * v.y}; }
  constexpr Point operator()(Point p) const { return Point{dx, dy} + (*this)(p - Point{}); }

  /// The factor on signed areas: negative for a mirror image.
  [[nodiscard]] constexpr double determinant() const { return xx * yy - xy * yx; }
  [[nodiscard]] constexpr bool is_translation() const { return xx == 1 && yx == 0 && xy == 0 && yy == 1; }

  /// The map that undoes this one. There is none where the determinant is zero.
  [[nodiscard]] constexpr std::optional<Affine> try_inverse() const {
    const double d = determinant();
    if (d == 0) return std::nullopt;
    return Affine{yy / d, -yx / d, -xy / d, xx / d, 0, 0} * translation({-dx, -dy});
  }

  /// The same, but throws `SingularMapError` where there is none.
  [[nodiscard]] constexpr Affine inverse() const {
    if (const auto undoing = try_inverse()) return *undoing;
    throw SingularMapError("the map flattens the plane, and has no inverse");
  }

  /// `inner` first, then `outer`.
  friend constexpr Affine operator*(const Affine& outer, const Affine& inner) {
    const Vec2 x = outer(Vec2{inner.xx, inner.yx});
    const Vec2 y = outer(Vec2{inner.xy, inner.yy});
    const Point origin = outer(Point{inner.dx, inner.dy});
    return {x.x, x.y, y.x, y.y, origin.x, origin.y};
  }
  friend constexpr bool operator==(const Affine&, const Affine&) = default;
};

}  // namespace glyphcomb
