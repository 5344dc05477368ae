// Calculus in the Bernstein basis, b(i, n, t) = C(n, i) t^i (1 - t)^(n - i).
#pragma once

#include <functional>
#include <span>

#include "glyphcomb/bezier/curve.hpp"

namespace glyphcomb {

/// C(n, k): exact up to n = 50, correct to rounding beyond, and 0 where k > n.
[[nodiscard]] constexpr double binomial(std::size_t n, std::size_t k) {
  if (k > n) return 0;
  double result = 1;
  for (std::size_t i = 0; i < std::min(k, n - k); ++i) {
    result = result * static_cast<double>(n - i) / static_cast<double>(i + 1);
  }
  return result;
}

/// Basis function `index` of `degree` at `t`, by the closed form.
[[nodiscard]] inline double bernstein(std::size_t index, std::size_t degree, double t) {
  if (index > degree) return 0;
  return binomial(degree, index) * std::pow(t, index) * std::pow(1 - t, degree - index);
}

/// All basis functions of `degree` at `t`, by the recurrence b(i, n) = (1 - t) b(i, n - 1) + t b(i - 1, n - 1).
[[nodiscard]] inline std::vector<double> bernstein_basis(std::size_t degree, double t) {
  std::vector<double> values{1.0};
  values.resize(degree + 1);
  for (std::size_t n = 1; n <= degree; ++n) {
    for (std::size_t i = n; i > 0; --i) values[i] = (1 - t) * values[i] + t * values[i - 1];
    values[0] *= 1 - t;
  }
  return values;
}

/// Basis function `index` of `degree` as a polynomial, to differentiate, integrate or draw.
[[nodiscard]] inline Polynomial bernstein_polynomial(std::size_t index, std::size_t degree) {
  Polynomial result = detail::zero_curve<double, any_degree>(degree);
  if (index <= degree) result.points[index] = 1;
  return result;
}

namespace detail {

template <std::size_t N>
constexpr Bezier<double, N> compute_binomial_row(std::size_t degree) {
  auto row = zero_curve<double, N>(degree);
  row.points[0] = 1;
  for (std::size_t i = 0; i < degree; ++i) {
    row.points[i + 1] = row.points[i] * static_cast<double>(degree - i) / static_cast<double>(i + 1);
  }
  return row;
}

/// C(degree, i) for every i; a compile-time constant for a fixed degree.
template <std::size_t N>
constexpr auto binomial_row([[maybe_unused]] std::size_t degree) {
  if constexpr (N == any_degree) {
    return compute_binomial_row<N>(degree).points;
  } else {
    constexpr auto row = compute_binomial_row<N>(N);
    return row.points;
  }
}

template <class T, std::size_t N>
constexpr Bezier<Difference<T>, N> subtract_values(const Bezier<T, N>& a, const Bezier<T, N>& b) {
  auto result = zero_curve<Difference<T>, N>(a.degree());
  for (std::size_t i = 0; i <= a.degree(); ++i) result.points[i] = a.points[i] - b.points[i];
  return result;
}

struct Dot {
  template <Vector V>
  constexpr double operator()(V a, V b) const {
    return dot(a, b);
  }
};

struct Cross {
  template <Vector V>
  constexpr auto operator()(V a, V b) const {
    return cross(a, b);
  }
};

}  // namespace detail

/// The polynomial `multiply(a(t), b(t))`, whose degree is the sum of theirs. `multiply` is any bilinear map: the
/// ordinary product by default, or a dot or cross product.
template <class A, std::size_t N, class B, std::size_t M, class Multiply = std::multiplies<>>
[[nodiscard]] constexpr auto product(const Bezier<A, N>& a, const Bezier<B, M>& b, Multiply multiply = {}) {
  constexpr std::size_t sum = detail::degree_sum(N, M);
  auto result = detail::zero_curve<std::invoke_result_t<Multiply, A, B>, sum>(a.degree() + b.degree());
  const auto row_a = detail::binomial_row<N>(a.degree());
  const auto row_b = detail::binomial_row<M>(b.degree());
  const auto row = detail::binomial_row<sum>(result.degree());
  for (std::size_t i = 0; i <= a.degree(); ++i) {
    for (std::size_t j = 0; j <= b.degree(); ++j) {
      result.points[i + j] = result.points[i + j] + (row_a[i] * row_b[j]) * multiply(a.points[i], b.points[j]);
    }
  }
  for (std::size_t k = 1; k < result.degree(); ++k) result.points[k] = result.points[k] / row[k];
  return result;
}

/// The polynomial `a(t) - b(t)`, in the higher of their degrees.
template <class T, std::size_t N, std::size_t M>
[[nodiscard]] constexpr auto difference(const Bezier<T, N>& a, const Bezier<T, M>& b) {
  if constexpr (N == any_degree || M == any_degree) {
    const std::size_t degree = std::max(a.degree(), b.degree());
    return detail::subtract_values(elevate(a, degree - a.degree()), elevate(b, degree - b.degree()));
  } else if constexpr (N == M) {
    return detail::subtract_values(a, b);
  } else if constexpr (N < M) {
    return difference(elevate(a), b);
  } else {
    return difference(a, elevate(b));
  }
}

/// The integral over [0, 1], which is the mean of the coefficients.
template <class T, std::size_t N>
[[nodiscard]] constexpr T integral(const Bezier<T, N>& polynomial) {
  T sum{};
  for (const T& value : polynomial.points) sum = sum + value;
  return sum / static_cast<double>(polynomial.points.size());
}

/// The polynomial that is `start` at 0 and has `polynomial` as its derivative.
template <class T, std::size_t N, class Start = T>
[[nodiscard]] constexpr auto antiderivative(const Bezier<T, N>& polynomial, Start start = {}) {
  auto result = detail::zero_curve<Start, detail::degree_sum(N, 1)>(polynomial.degree() + 1);
  result.points[0] = start;
  for (std::size_t i = 0; i <= polynomial.degree(); ++i) {
    result.points[i + 1] = result.points[i] + polynomial.points[i] / static_cast<double>(result.degree());
  }
  return result;
}

/// The coefficients of 1, t, t², ... The power basis is badly conditioned: expect to lose a factor of up to 3^n.
template <class T, std::size_t N>
[[nodiscard]] constexpr auto to_power_basis(const Bezier<T, N>& curve) {
  auto terms = transformed(curve, [](T value) { return value - T{}; }).points;
  const auto row = detail::binomial_row<N>(curve.degree());
  for (std::size_t k = 1; k < terms.size(); ++k) {
    for (std::size_t i = terms.size() - 1; i >= k; --i) terms[i] = terms[i] - terms[i - 1];
  }
  for (std::size_t k = 1; k < terms.size(); ++k) terms[k] = row[k] * terms[k];
  return terms;
}

/// The inverse of `to_power_basis`: `from_power_basis<Point>(terms)`. No terms give the zero polynomial.
template <class T = double>
[[nodiscard]] Bezier<T> from_power_basis(std::span<const Difference<T>> terms) {
  if (terms.empty()) return {};
  const std::size_t degree = terms.size() - 1;
  Bezier<Difference<T>> sums(std::vector(terms.begin(), terms.end()));
  for (std::size_t k = 0; k <= degree; ++k) sums.points[k] = sums.points[k] / binomial(degree, k);
  for (std::size_t k = degree; k >= 1; --k) {
    for (std::size_t i = k; i <= degree; ++i) sums.points[i] = sums.points[i] + sums.points[i - 1];
  }
  return transformed(sums, [](Difference<T> value) { return T{} + value; });
}

}  // namespace glyphcomb
