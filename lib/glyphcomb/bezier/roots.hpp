// Real roots of a polynomial in Bernstein form.
//
// A polynomial is monotone between the roots of its derivative, so those bracket its own. Nothing divides by a
// leading coefficient, which in outlines is often zero or rounding noise.
#pragma once

#include "glyphcomb/bezier/evaluation.hpp"
#include "glyphcomb/bezier/inline_vector.hpp"

namespace glyphcomb {

/// At most `N` parameters in rising order. There is no heap unless `N` is `any_degree`.
template <std::size_t N>
using Parameters = std::conditional_t<N == any_degree, std::vector<double>, InlineVector<double, N>>;

namespace detail {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// A root of `function` in `[low, high]`, where it has values of opposite sign: Newton's method, with bisection
/// wherever a step would leave the bracket or gain too little. `function` returns its value and slope.
template <class Function>
double bracketed_root(const Function& function, double low, double high, double at_low, double at_high) {
  double t = std::min(low + (high - low) * at_low / (at_low - at_high), high);  // Rounding can carry it past.
  double last_step = 2 * (high - low);
  for (int iteration = 0; iteration < 200; ++iteration) {
    const auto [value, slope] = function(t);
    if (value == 0) break;
    double& same_side = (value < 0) == (at_low < 0) ? low : high;
    same_side = t;
    double next = t - value / slope;
    const double step = std::abs(next - t);
    // Convergence is quadratic, so what remains after so small a step is below rounding. With a slope of the wrong
    // sign, the step leads to another root just outside the bracket.
    if (step <= 1e-13 * t && (slope > 0) == (at_low < 0)) return std::clamp(next, low, high);
    if (!(next > low && next < high && step < 0.75 * last_step)) next = (low + high) / 2;
    if (next == low || next == high) break;
    last_step = std::abs(next - t);
    t = next;
  }
  return t;
}

/// The simple roots of a quadratic that is not near zero at an end or at its vertex.
template <class Roots>
void add_quadratic_roots(double c0, double c1, double c2, double discriminant, Roots& found) {
  if (discriminant < 0) return;
  const double q = (c0 - c1) + std::copysign(std::sqrt(discriminant), c0 - c1);
  const double first = c0 / q;
  const double second = q / (c0 - 2 * c1 + c2);  // Infinite for a linear polynomial.
  for (const double t : {std::min(first, second), std::max(first, second)}) {
    if (t >= 0 && t <= 1) found.push_back(t);
  }
}

template <std::size_t N>
std::size_t count_sign_changes(const Bezier<double, N>& polynomial) {
  std::size_t changes = 0;
  for (std::size_t i = 0; i < polynomial.degree(); ++i) {
    changes += static_cast<std::size_t>((polynomial.points[i] < 0) != (polynomial.points[i + 1] < 0));
  }
  return changes;
}

/// The roots of a polynomial that is monotone between `turns`.
template <class Turns, std::size_t N, class Function>
void add_roots_between(const Turns& turns, const Bezier<double, N>& polynomial, const Function& value_and_slope,
                       double noise, Parameters<N>& found) {
  const auto sizes = transformed(polynomial, [](double value) { return std::abs(value); });
  const double rounding = 4 * epsilon * static_cast<double>(polynomial.degree());
  double before = 0;
  double at_before = sizes.points.front() > noise ? polynomial.points.front() : 0;
  if (at_before == 0) found.push_back(0);
  const auto advance_to = [&](double t) {
    double value = evaluate_horner(polynomial, t);
    if (std::abs(value) <= noise + rounding * evaluate_horner(sizes, t)) value = 0;
    if (value == 0 && at_before != 0) {
      found.push_back(t);
    } else if (value == 0 && t == 1) {
      found.back() = 1;
    } else if (value != 0 && at_before != 0 && (value < 0) != (at_before < 0)) {
      found.push_back(bracketed_root(value_and_slope, before, t, at_before, value));
    }
    before = t;
    at_before = value;
  };
  for (const double t : turns) {
    if (t > 0 && t < 1) advance_to(t);
  }
  advance_to(1);
}

}  // namespace detail

/// The roots in [0, 1], each listed once whatever its multiplicity. Simple roots are accurate to rounding.
/// Values no larger than `noise`, or than the rounding of the evaluation, count as zero: that is how a double root
/// is found. A polynomial that is zero throughout has no roots.
template <std::size_t N>
[[nodiscard]] Parameters<N> roots(const Bezier<double, N>& polynomial, double noise = 0) {
  Parameters<N> found;
  if constexpr (N > 0) {
    const auto& c = polynomial.points;
    double lowest = c[0];
    double highest = c[0];
    for (const double value : c) {
      lowest = std::min(lowest, value);
      highest = std::max(highest, value);
    }
    const double largest = std::max(highest, -lowest);
    if (lowest > noise || highest < -noise || !(largest > noise) || !std::isfinite(largest)) return found;

    const bool ends_clear = std::abs(c.front()) > noise && std::abs(c.back()) > noise;
    if constexpr (N == 2) {
      const double discriminant = c[1] * c[1] - c[0] * c[2];
      if (ends_clear && std::abs(discriminant) > 4 * largest * (noise + 8 * detail::epsilon * largest)) {
        detail::add_quadratic_roots(c[0], c[1], c[2], discriminant, found);
        return found;
      }
    }

    const auto slope = derivative(polynomial);
    const auto value_and_slope = [&](double t) {
      return std::pair(evaluate_horner(polynomial, t), evaluate_horner(slope, t));
    };
    if (ends_clear && detail::count_sign_changes(polynomial) == 1) {  // Descartes' rule: exactly one root.
      found.push_back(detail::bracketed_root(value_and_slope, 0, 1, c.front(), c.back()));
      return found;
    }

    // Rescaling keeps the derivatives of a high degree from overflowing.
    const auto turns = roots(transformed(slope, [&](double value) { return value / largest; }));
    detail::add_roots_between(turns, polynomial, value_and_slope, noise, found);
  }
  return found;
}

}  // namespace glyphcomb
