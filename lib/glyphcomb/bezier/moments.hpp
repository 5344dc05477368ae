// Area, centroid and second moments, by Green's theorem.
//
// Each curve contributes the integrals over the fan that it sweeps from a chosen origin. Over a closed path these
// add up to the integrals over the region, each part counted as often as the path winds round it counter-clockwise.
#pragma once

#include <optional>

#include "glyphcomb/bezier/detail/fraction.hpp"
#include "glyphcomb/bezier/detail/quadrature.hpp"

namespace glyphcomb {

/// The mean of dx², dx dy and dy² over a region, measured from its centroid.
struct Covariance {
  double xx = 0;
  double xy = 0;
  double yy = 0;
};

/// The integrals of 1, x, y, x², x y and y² over a region, with x and y measured from `origin`.
struct Moments {
  Point origin;
  double area = 0;
  Vec2 first;
  double xx = 0;
  double xy = 0;
  double yy = 0;

  /// Both must have the same origin.
  constexpr Moments& operator+=(const Moments& other) {
    area += other.area;
    first = first + other.first;
    xx += other.xx;
    xy += other.xy;
    yy += other.yy;
    return *this;
  }

  /// There is none where the area is zero.
  [[nodiscard]] std::optional<Point> centroid() const {
    return area == 0 ? std::nullopt : std::optional(origin + first / area);
  }

  [[nodiscard]] std::optional<Covariance> covariance() const {
    if (area == 0) return std::nullopt;
    const Vec2 mean = first / area;
    return Covariance{xx / area - mean.x * mean.x, xy / area - mean.x * mean.y, yy / area - mean.y * mean.y};
  }
};

/// The exact moments of the fan from `origin` to the curve. An origin near the shape keeps rounding small.
template <std::size_t N>
[[nodiscard]] constexpr Moments moments(const Bezier<Point, N>& curve, Point origin) {
  // With c = r × r', the fan's integral of a form f of degree d is that of f(r) c / (d + 2) along the curve.
  const auto r = detail::numerator(curve, origin);
  const auto c = product(r, derivative(curve), detail::Cross{});
  const auto rc = product(r, c);
  const Vec3 second = integral(product(r, rc, [](Vec2 a, Vec2 b) { return Vec3{a.x * b.x, a.x * b.y, a.y * b.y}; }));
  return {origin, integral(c) / 2, integral(rc) / 3, second.x / 4, second.y / 4, second.z / 4};
}

/// The exact signed area of the fan from `origin` to the curve, positive counter-clockwise.
template <std::size_t N>
[[nodiscard]] constexpr double swept_area(const Bezier<Point, N>& curve, Point origin) {
  return integral(product(detail::numerator(curve, origin), derivative(curve), detail::Cross{})) / 2;
}

/// The exact signed area between the curve and the chord that closes it.
template <std::size_t N>
[[nodiscard]] constexpr double signed_area(const Bezier<Point, N>& curve) {
  return swept_area(curve, curve.points.front());
}

/// The same for a rational curve, which has no closed form. Throws `PoleError` for a pole.
[[nodiscard]] Estimate signed_area(const RationalCurve& curve, double tolerance);

}  // namespace glyphcomb
