// Polynomial Bézier curves: B(t) = sum of P_i C(n, i) t^i (1 - t)^(n - i), for t in [0, 1].
//
// One template serves every degree. A degree fixed at compile time makes a plain value with no heap; `any_degree`
// keeps the points in a vector. The control values may be points, vectors or numbers.
#pragma once

#include <array>
#include <initializer_list>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include "glyphcomb/bezier/detail/pair.hpp"
#include "glyphcomb/bezier/errors.hpp"
#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb {

inline constexpr std::size_t any_degree = std::numeric_limits<std::size_t>::max();

/// A curve whose degree is part of its type: `Cubic{{0, 0}, {1, 2}, {3, 2}, {4, 0}}`.
template <class T, std::size_t Degree = any_degree>
struct Bezier {
  using Value = T;
  std::array<T, Degree + 1> points{};

  constexpr Bezier() = default;
  constexpr explicit Bezier(const std::array<T, Degree + 1>& values) : points(values) {}
  constexpr Bezier(T p0, T p1) requires(Degree == 1) : points{p0, p1} {}
  constexpr Bezier(T p0, T p1, T p2) requires(Degree == 2) : points{p0, p1, p2} {}
  constexpr Bezier(T p0, T p1, T p2, T p3) requires(Degree == 3) : points{p0, p1, p2, p3} {}

  [[nodiscard]] static constexpr std::size_t degree() { return Degree; }
  friend constexpr bool operator==(const Bezier&, const Bezier&) = default;
};

/// A curve whose degree is known at run time. It always has a point: an empty list throws `ArgumentError`.
template <class T>
struct Bezier<T, any_degree> {
  using Value = T;
  std::vector<T> points;

  Bezier() : points(1) {}
  Bezier(std::initializer_list<T> values) : Bezier(std::vector<T>(values)) {}
  explicit Bezier(std::vector<T> values) : points(std::move(values)) {
    if (points.empty()) throw ArgumentError("a curve needs at least one control point");
  }
  template <std::size_t Degree>
  explicit Bezier(const Bezier<T, Degree>& fixed) : points(fixed.points.begin(), fixed.points.end()) {}

  [[nodiscard]] std::size_t degree() const { return points.size() - 1; }
  friend bool operator==(const Bezier&, const Bezier&) = default;
};

using Line = Bezier<Point, 1>;
using Quadratic = Bezier<Point, 2>;
using Cubic = Bezier<Point, 3>;
using Curve = Bezier<Point>;
using Curve3 = Bezier<Point3>;
/// A polynomial by its Bernstein coefficients.
using Polynomial = Bezier<double>;

namespace detail {

constexpr std::size_t degree_sum(std::size_t a, std::size_t b) {
  return a == any_degree || b == any_degree ? any_degree : a + b;
}

constexpr std::size_t degree_below(std::size_t degree) {
  return degree == any_degree || degree == 0 ? degree : degree - 1;
}

/// A curve of zeros. `degree` matters only where the type leaves it open.
template <class T, std::size_t N>
constexpr Bezier<T, N> zero_curve([[maybe_unused]] std::size_t degree) {
  if constexpr (N == any_degree) {
    return Bezier<T, N>(std::vector<T>(degree + 1));
  } else {
    return {};
  }
}

/// One step of de Casteljau's algorithm, in place: `count` points become `count - 1`.
template <class Points>
constexpr void de_casteljau_step(Points& points, std::size_t count, double t) {
  for (std::size_t i = 0; i + 1 < count; ++i) points[i] = points[i] + t * (points[i + 1] - points[i]);
}

inline std::pair<Cubic, Cubic> split_cubic(const Cubic& curve, double t) {
  const CubicConstruction c(curve.points, t);
  return {{curve.points[0], to_point(c.first_of_three), to_point(c.first_of_two), to_point(c.on_curve)},
          {to_point(c.on_curve), to_point(c.last_of_two), to_point(c.last_of_three), curve.points[3]}};
}

}  // namespace detail

/// The curve whose control values are `map` of those of `curve`. For an affine `map` it is the image of the curve.
template <class T, std::size_t N, class Map>
[[nodiscard]] constexpr auto transformed(const Bezier<T, N>& curve, const Map& map) {
  auto result = detail::zero_curve<std::decay_t<std::invoke_result_t<Map, T>>, N>(curve.degree());
  for (std::size_t i = 0; i <= curve.degree(); ++i) result.points[i] = map(curve.points[i]);
  return result;
}

/// The point at `t` by de Casteljau's algorithm: exact at both ends, and within about 2n roundings of the largest
/// coordinate between them. A `t` outside [0, 1] extrapolates, and loses accuracy.
template <class T, std::size_t N>
[[nodiscard]] constexpr T evaluate(const Bezier<T, N>& curve, double t) {
  if (t == 1) return curve.points.back();
  if constexpr (std::is_same_v<Bezier<T, N>, Cubic>) {
    if (!std::is_constant_evaluated()) return detail::to_point(detail::CubicConstruction(curve.points, t).on_curve);
  }
  if (t == 0) return curve.points.front();
  auto row = curve.points;
  for (std::size_t count = row.size(); count > 1; --count) detail::de_casteljau_step(row, count, t);
  return row[0];
}

/// The same points, walked from the end to the start.
template <class T, std::size_t N>
[[nodiscard]] constexpr Bezier<T, N> reversed(Bezier<T, N> curve) {
  std::reverse(curve.points.begin(), curve.points.end());
  return curve;
}

/// The parts over [0, t] and [t, 1], which share their common point exactly. A `t` outside [0, 1] extrapolates.
template <class T, std::size_t N>
[[nodiscard]] constexpr std::pair<Bezier<T, N>, Bezier<T, N>> split(const Bezier<T, N>& curve, double t) {
  if constexpr (std::is_same_v<Bezier<T, N>, Cubic>) {
    if (!std::is_constant_evaluated() && t != 1) return detail::split_cubic(curve, t);
  }
  std::pair<Bezier<T, N>, Bezier<T, N>> parts{curve, curve};
  auto& right = parts.second.points;
  if (t == 1) {
    std::fill(right.begin(), right.end(), curve.points.back());
    return parts;
  }
  for (std::size_t level = 1; level <= curve.degree(); ++level) {
    detail::de_casteljau_step(right, right.size() + 1 - level, t);
    parts.first.points[level] = right[0];
  }
  return parts;
}

/// The part from `from` to `to`, as a curve over [0, 1]; it runs backwards where `to` is the smaller.
/// Its ends are exactly `evaluate(curve, from)` and `evaluate(curve, to)`, so that neighbouring parts meet.
template <class T, std::size_t N>
[[nodiscard]] constexpr Bezier<T, N> subrange(const Bezier<T, N>& curve, double from, double to) {
  if (from > to) return reversed(subrange(curve, to, from));
  if (from == 0) return split(curve, to).first;
  if (to == 1) return split(curve, from).second;
  // The second cut is rescaled by the length of the first part, so keep the longer one.
  Bezier<T, N> part = to >= 1 - from ? split(split(curve, to).first, from / to).second
                                     : split(split(curve, from).second, (to - from) / (1 - from)).first;
  part.points.front() = evaluate(curve, from);
  part.points.back() = evaluate(curve, to);
  return part;
}

/// The same curve, written with one degree more. For a `Quadratic` this is the equal `Cubic`.
template <class T, std::size_t N>
[[nodiscard]] constexpr Bezier<T, detail::degree_sum(N, 1)> elevate(const Bezier<T, N>& curve) {
  const std::size_t degree = curve.degree() + 1;
  auto result = detail::zero_curve<T, detail::degree_sum(N, 1)>(degree);
  result.points.front() = curve.points.front();
  result.points.back() = curve.points.back();
  for (std::size_t i = 1; i < degree; ++i) {
    // Multiplying before dividing keeps results exact where they are representable.
    const auto step = static_cast<double>(i) * (curve.points[i - 1] - curve.points[i]);
    result.points[i] = curve.points[i] + step / static_cast<double>(degree);
  }
  return result;
}

/// The same curve, written with `by` degrees more.
template <class T, std::size_t N>
[[nodiscard]] Bezier<T> elevate(const Bezier<T, N>& curve, std::size_t by) {
  Bezier<T> result(curve);
  for (std::size_t i = 0; i < by; ++i) result = elevate(result);
  return result;
}

/// The hodograph: the curve of first derivatives, n (P_{i+1} - P_i). That of a single point is the zero vector.
template <class T, std::size_t N>
[[nodiscard]] constexpr Bezier<Difference<T>, detail::degree_below(N)> derivative(const Bezier<T, N>& curve) {
  const std::size_t degree = curve.degree();
  auto result = detail::zero_curve<Difference<T>, detail::degree_below(N)>(degree == 0 ? 0 : degree - 1);
  for (std::size_t i = 0; i < degree; ++i) {
    result.points[i] = static_cast<double>(degree) * (curve.points[i + 1] - curve.points[i]);
  }
  return result;
}

/// The hodograph of any order. Order 0 gives the position vectors.
template <class T, std::size_t N>
[[nodiscard]] Bezier<Difference<T>> derivative(const Bezier<T, N>& curve, std::size_t order) {
  Bezier<Difference<T>> result(transformed(curve, [](T value) { return value - T{}; }));
  for (std::size_t i = 0; i < order; ++i) result = derivative(result);
  return result;
}

/// The first, second and third derivative at `t`.
template <class T, std::size_t N>
[[nodiscard]] constexpr std::array<Difference<T>, 3> derivatives(const Bezier<T, N>& curve, double t) {
  const auto first = derivative(curve);
  const auto second = derivative(first);
  return {evaluate(first, t), evaluate(second, t), evaluate(derivative(second), t)};
}

}  // namespace glyphcomb
