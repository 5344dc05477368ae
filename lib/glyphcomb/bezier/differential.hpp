// The shape of a curve at one point: tangent, normal, curvature, osculating circle.
//
// Where the first derivative vanishes (a handle of no length, a cusp) the limits are taken from the Taylor series
// a h^k + ... + b h^m, with b the first term that is not parallel to a. The tangent is along a, and the curvature
// is unbounded for m < 2k, finite for m = 2k, and zero beyond or where there is no b.
#pragma once

#include <cstdint>
#include <optional>

#include "glyphcomb/bezier/detail/fraction.hpp"

namespace glyphcomb {

/// In the plane, positive where the curve turns counter-clockwise. In space, never negative.
struct Curvature {
  enum class Kind : std::uint8_t { finite, unbounded, undefined };
  Kind kind = Kind::undefined;
  double value = 0;  ///< Plus or minus infinity where unbounded, and 0 where undefined (the curve is one point).

  [[nodiscard]] constexpr bool is_finite() const { return kind == Kind::finite; }
};

/// From which side a parameter is approached. It matters only where the first derivative vanishes.
enum class Side : std::uint8_t {
  inside,  ///< From below at t = 1 and from above elsewhere.
  before,
  after,
};

/// All that is known of a curve at one point, to third order.
template <class P>
struct Jet {
  P point;
  std::array<Difference<P>, 3> derivatives;
  Difference<P> tangent;  ///< Of length 1, or zero where the whole curve is one point.
  Difference<P> inward;   ///< Of length 1 toward the centre of curvature, or zero where the curve is straight.
  Curvature curvature;
  bool regular = false;  ///< Whether the first derivative is more than rounding noise.
};

namespace detail {

inline double signed_size(double cross_product) { return cross_product; }
inline double signed_size(Vec3 cross_product) { return norm(cross_product); }

inline Vec2 toward(Vec2 tangent, double turn) { return std::copysign(1.0, turn) * perpendicular(tangent); }
inline Vec3 toward(Vec3 tangent, Vec3 turn) { return normalized(cross(turn, tangent)); }

template <class C>
void take_limits(const C& curve, double t, bool from_below, Jet<PointOf<C>>& jet) {
  // The Taylor terms of the numerator; dividing by w(t + h) changes neither a nor the part of b across a.
  const auto offsets = numerator(curve, jet.point);
  const double weight = evaluate(denominator(curve), t);
  const auto terms = to_power_basis(subrange(offsets, t, from_below ? t - 1 : t + 1));
  const auto noise = [&](std::size_t order) {
    return position_noise(curve) * std::ldexp(binomial(curve.degree(), order), static_cast<int>(order) + 1);
  };
  std::size_t k = 1;
  while (k < terms.size() && norm(terms[k] / weight) <= noise(k)) ++k;
  if (k >= terms.size()) return;

  const auto a = terms[k] / weight;
  jet.tangent = normalized(from_below ? -a : a);
  jet.curvature = {Curvature::Kind::finite, 0};
  for (std::size_t m = k + 1; m < terms.size() && m <= 2 * k; ++m) {
    const auto b = terms[m] / weight;
    const auto turn = cross(jet.tangent, b);
    if (norm(turn) <= noise(m) + noise(k) * norm(b) / norm(a)) continue;
    jet.inward = toward(jet.tangent, turn);
    const double size = signed_size(turn);
    jet.curvature = m == 2 * k ? Curvature{Curvature::Kind::finite, 2 * size / squared_norm(a)}
                               : Curvature{Curvature::Kind::unbounded, size * std::numeric_limits<double>::infinity()};
    return;
  }
}

}  // namespace detail

/// The point, derivatives, tangent and curvature at `t`. A bend that rounding of the control points could explain
/// counts as straight.
template <BezierCurve C>
[[nodiscard]] Jet<PointOf<C>> jet(const C& curve, double t, Side side = Side::inside) {
  Jet<PointOf<C>> result{evaluate(curve, t), derivatives(curve, t), {}, {}, {}};
  const auto& d = result.derivatives;
  const double speed = norm(d[0]);
  const auto degree = static_cast<double>(curve.degree());
  const double noise = 2 * degree * detail::position_noise(curve);
  if (speed <= noise) {
    detail::take_limits(curve, t, side == Side::before || (side == Side::inside && t == 1), result);
    return result;
  }
  result.regular = true;
  result.tangent = d[0] / speed;
  result.curvature.kind = Curvature::Kind::finite;
  const auto turn = cross(result.tangent, d[1]);
  if (norm(turn) > degree * noise) {
    result.curvature.value = detail::signed_size(turn) / (speed * speed);
    result.inward = detail::toward(result.tangent, turn);
  }
  return result;
}

/// The unit tangent, also where a handle has no length. There is none where the whole curve is one point.
template <BezierCurve C>
[[nodiscard]] std::optional<VectorOf<C>> tangent(const C& curve, double t, Side side = Side::inside) {
  const auto direction = jet(curve, t, side).tangent;
  return direction == VectorOf<C>{} ? std::nullopt : std::optional(direction);
}

/// The unit normal. In the plane it is the tangent turned to the left; in space it is the principal normal, and
/// there is none where the curve is straight.
template <BezierCurve C>
[[nodiscard]] std::optional<VectorOf<C>> normal(const C& curve, double t, Side side = Side::inside) {
  const auto here = jet(curve, t, side);
  VectorOf<C> direction = here.inward;
  if constexpr (PlaneCurve<C>) direction = perpendicular(here.tangent);
  return direction == VectorOf<C>{} ? std::nullopt : std::optional(direction);
}

/// (B' × B'') / |B'|³, or its limit where B' vanishes.
template <BezierCurve C>
[[nodiscard]] Curvature curvature(const C& curve, double t, Side side = Side::inside) {
  return jet(curve, t, side).curvature;
}

/// The curvature at t = 0 from the first three control points: (n - 1) / n · w0 w2 / w1² · h / a², with a the
/// length of the handle and h the distance of P2 from its line. Falls back on the limit where the formula fails.
template <BezierCurve C>
[[nodiscard]] Curvature start_curvature(const C& curve) {
  if (curve.degree() < 2) return curvature(curve, 0);
  const std::span<const PointOf<C>> p = curve.points;
  const double handle = distance(p[0], p[1]);
  if (handle <= 2 * detail::position_noise(curve) || !stays_in_hull(curve)) return curvature(curve, 0);
  const auto degree = static_cast<double>(curve.degree());
  double factor = (degree - 1) / degree;
  if constexpr (detail::is_rational<C>) {
    factor *= curve.weights[0] * curve.weights[2] / (curve.weights[1] * curve.weights[1]);
  }
  const double height = detail::signed_size(cross(p[1] - p[0], p[2] - p[1])) / handle;
  return {Curvature::Kind::finite, factor * height / (handle * handle)};
}

/// The curvature at t = 1, by the same formula.
template <BezierCurve C>
[[nodiscard]] Curvature end_curvature(const C& curve) {
  Curvature result = start_curvature(reversed(curve));
  if constexpr (PlaneCurve<C>) result.value = 0 - result.value;
  return result;
}

template <class P>
struct Circle {
  P center;
  double radius = 0;
};

/// The circle that fits best at `t`. There is none where the curvature is zero, unbounded or undefined.
template <BezierCurve C>
[[nodiscard]] std::optional<Circle<PointOf<C>>> osculating_circle(const C& curve, double t) {
  const auto here = jet(curve, t);
  if (!here.curvature.is_finite() || here.curvature.value == 0) return std::nullopt;
  const double radius = 1 / std::abs(here.curvature.value);
  return Circle<PointOf<C>>{here.point + radius * here.inward, radius};
}

}  // namespace glyphcomb
