// Any curve as a fraction N / w of polynomials, so that one algorithm serves polynomial and rational curves.
#pragma once

#include "glyphcomb/bezier/rational.hpp"

namespace glyphcomb {

/// A polynomial or rational curve in the plane or in space.
template <class C>
concept BezierCurve = requires(const C& curve) {
  curve.points.front();
  requires std::same_as<typename C::Value, Point> || std::same_as<typename C::Value, Point3>;
};

template <class C>
concept PlaneCurve = BezierCurve<C> && std::same_as<typename C::Value, Point>;

template <class C>
concept SpaceCurve = BezierCurve<C> && std::same_as<typename C::Value, Point3>;

template <class C>
using PointOf = typename C::Value;

template <class C>
using VectorOf = Difference<typename C::Value>;

namespace detail {

template <class C>
inline constexpr bool is_rational = false;
template <class P>
inline constexpr bool is_rational<Rational<P>> = true;

template <class P, std::size_t N>
constexpr Bezier<double, 0> denominator(const Bezier<P, N>& /*curve*/) {
  return Bezier<double, 0>(std::array{1.0});
}

template <class P>
Polynomial denominator(const Rational<P>& curve) {
  return Polynomial(curve.weights);
}

/// The numerator of `curve - origin`.
template <class P, std::size_t N>
constexpr Bezier<Difference<P>, N> numerator(const Bezier<P, N>& curve, P origin) {
  return transformed(curve, [&](P point) { return point - origin; });
}

template <class P>
Bezier<Difference<P>> numerator(const Rational<P>& curve, P origin) {
  auto result = numerator(Bezier<P>(curve.points), origin);
  for (std::size_t i = 0; i <= curve.degree(); ++i) result.points[i] = curve.weights[i] * result.points[i];
  return result;
}

/// The derivative times w²: a polynomial that points along the curve.
template <class P, std::size_t N>
constexpr auto heading(const Bezier<P, N>& curve) {
  return derivative(curve);
}

template <class P>
Bezier<Difference<P>> heading(const Rational<P>& curve) {
  const auto n = numerator(curve, curve.points.front());
  const auto w = denominator(curve);
  return difference(product(w, derivative(n)), product(derivative(w), n));
}

template <class C>
void require_no_pole([[maybe_unused]] const C& curve) {
  if constexpr (is_rational<C>) {
    if (!stays_in_hull(curve) && !poles(curve).empty()) {
      throw PoleError("the curve has a pole, where its weights sum to zero");
    }
  }
}

/// The largest absolute coordinate among the control values.
template <class C>
double magnitude(const C& curve) {
  double largest = 0;
  for (const auto& point : curve.points) {
    for (std::size_t axis = 0; axis < C::Value::dimension; ++axis) {
      largest = std::max(largest, std::abs(coordinate(point, axis)));
    }
  }
  return largest;
}

/// How far rounding alone may have moved a control point.
template <class C>
double position_noise(const C& curve) {
  return 8 * epsilon * magnitude(curve);
}

/// The same for a control vector of `heading(curve)`.
template <class C>
double heading_noise(const C& curve) {
  double weight = 0;
  for (const double w : denominator(curve).points) weight = std::max(weight, std::abs(w));
  return 2 * static_cast<double>(curve.degree()) * weight * weight * position_noise(curve);
}

/// The roots of the derivative of the squared length of `vectors`: where that length is least or greatest.
template <Vector V, std::size_t N>
auto length_extrema(const Bezier<V, N>& vectors) {
  return roots(product(vectors, derivative(vectors), Dot{}));
}

}  // namespace detail
}  // namespace glyphcomb
