// Special parameters of a curve: extrema, cusps, inflections and curvature extrema.
// Each list rises and holds parameters strictly between 0 and 1. It needs no heap for a fixed degree.
#pragma once

#include "glyphcomb/bezier/differential.hpp"

namespace glyphcomb {
namespace detail {

template <class List, class Predicate>
List interior_where(const List& parameters, const Predicate& keep) {
  List kept;
  for (const double t : parameters) {
    if (t > 0 && t < 1 && keep(t)) kept.push_back(t);
  }
  return kept;
}

/// The interior roots at which `polynomial` changes sign.
template <std::size_t N>
Parameters<N> sign_changes(const Bezier<double, N>& polynomial, double noise) {
  const Parameters<N> all = roots(polynomial, noise);
  Parameters<N> changes;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i] == 0 || all[i] == 1) continue;
    const double before = evaluate_horner(polynomial, i == 0 ? 0 : (all[i - 1] + all[i]) / 2);
    const double after = evaluate_horner(polynomial, i + 1 == all.size() ? 1 : (all[i] + all[i + 1]) / 2);
    if ((before < 0) != (after < 0)) changes.push_back(all[i]);
  }
  return changes;
}

/// Whether all `vectors` lie well within a quarter turn of their sum, so that their curve stays far from zero.
template <Vector V, std::size_t N>
bool keeps_direction(const Bezier<V, N>& vectors) {
  const V mean = integral(vectors);
  const double margin = squared_norm(mean) / 16;
  return std::ranges::all_of(vectors.points, [&](V v) { return dot(v, mean) > margin; });
}

/// How far rounding may have moved a coefficient of heading × heading'.
template <class C, class Heading>
double turning_noise(const C& curve, const Heading& along) {
  return 4 * static_cast<double>(along.degree()) * heading_noise(curve) * magnitude(along);
}

/// Whether the curve is, to within 1e-6 of its greatest speed, at rest at `t`.
template <class Heading>
bool nearly_stops(const Heading& along, double t) {
  return norm(evaluate(along, t)) <= 1e-6 * magnitude(along);
}

}  // namespace detail

/// Where coordinate `axis` (0 for x, 1 for y, 2 for z) turns round. A cubic can do so twice.
template <BezierCurve C>
[[nodiscard]] auto extrema(const C& curve, std::size_t axis) {
  const auto rate = transformed(detail::heading(curve), [&](VectorOf<C> v) { return coordinate(v, axis); });
  return detail::sign_changes(rate, detail::heading_noise(curve));
}

/// Where the curve stops and turns back: the derivative is zero to within rounding, and reverses.
template <BezierCurve C>
[[nodiscard]] auto cusps(const C& curve) {
  const auto along = detail::heading(curve);
  decltype(detail::length_extrema(along)) found;
  if (detail::keeps_direction(along)) return found;
  const double noise = 4 * detail::heading_noise(curve);
  return detail::interior_where(detail::length_extrema(along), [&](double t) {
    const auto near = [&](double step) { return evaluate(along, t + step); };
    return norm(near(0)) <= noise && dot(near(-1e-4), near(1e-4)) < 0;
  });
}

/// Where the curvature changes sign; cusps and the flat points of a curve that keeps turning one way are none.
/// In space these are the points at which the curvature is zero. A straight curve has none.
template <BezierCurve C>
[[nodiscard]] auto inflections(const C& curve) {
  const auto along = detail::heading(curve);
  const auto turning = product(along, derivative(along), detail::Cross{});
  const double noise = detail::turning_noise(curve, along);
  if constexpr (PlaneCurve<C>) {
    return detail::interior_where(detail::sign_changes(turning, noise),
                                  [&](double t) { return !detail::nearly_stops(along, t); });
  } else {
    const bool straight = detail::magnitude(turning) <= noise;
    return detail::interior_where(detail::length_extrema(turning), [&](double t) {
      return !straight && norm(evaluate(turning, t)) <= 4 * noise && !detail::nearly_stops(along, t);
    });
  }
}

/// Where the curvature has a local maximum or minimum, cusps apart. Lines and circles have none.
template <BezierCurve C>
[[nodiscard]] auto curvature_extrema(const C& curve) {
  // The curvature is f / |D|³ with D the heading and f = w² (D × D'), so it is level where f' |D|² = 3 f (D · D').
  const auto along = detail::heading(curve);
  const auto change = derivative(along);
  const auto w = detail::denominator(curve);
  const auto turning = product(along, change, detail::Cross{});
  const auto f = product(product(w, w), turning);
  const auto speed_squared = product(along, along, detail::Dot{});
  const auto stretch = transformed(product(along, change, detail::Dot{}), [](double value) { return 3 * value; });
  const auto largest = [](const auto& polynomial) {
    double size = 0;
    for (const auto& value : polynomial.points) size = std::max(size, norm(value));
    return size;
  };
  const double noise = 8 * static_cast<double>(f.degree()) * detail::turning_noise(curve, along) * largest(w) *
                       largest(w) * largest(speed_squared);
  const auto moving = [&](double t) { return !detail::nearly_stops(along, t); };
  const auto rate = difference(product(speed_squared, derivative(f)), product(stretch, f));
  if constexpr (PlaneCurve<C>) {
    return detail::interior_where(detail::sign_changes(rate, noise), moving);
  } else {
    return detail::interior_where(detail::sign_changes(product(rate, f, detail::Dot{}), noise * largest(f)), moving);
  }
}

}  // namespace glyphcomb
