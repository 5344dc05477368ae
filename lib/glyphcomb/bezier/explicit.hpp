// Explicit curves: graphs y = f(x) of a polynomial or rational function in Bernstein form.
#pragma once

#include "glyphcomb/bezier/box.hpp"
#include "glyphcomb/bezier/detail/quadrature.hpp"
#include "glyphcomb/bezier/rational.hpp"

namespace glyphcomb {

class ExplicitCurve {
 public:
  /// A polynomial by its Bernstein coefficients over `domain`.
  explicit ExplicitCurve(const std::vector<double>& coefficients, Interval domain = {});
  /// A rational function. Throws `ArgumentError` for an empty domain or a wrong number of weights.
  ExplicitCurve(std::vector<double> coefficients, std::vector<double> weights, Interval domain);

  /// f(x). Throws `PoleError` at a pole.
  [[nodiscard]] double operator()(double x) const;
  /// f'(x).
  [[nodiscard]] double slope(double x) const;

  /// The signed area between the graph and the x axis. Exact for a polynomial: the mean of its coefficients times
  /// the width of the domain. Throws `PoleError` for a pole.
  [[nodiscard]] Estimate area_beneath(double tolerance = 1e-9) const;

  /// The graph as a parametric curve on which x is linear in t. That of a rational function is one degree higher.
  [[nodiscard]] RationalCurve graph() const;

 private:
  [[nodiscard]] bool is_polynomial() const;

  Rational<double> function_;
  Interval domain_;
};

}  // namespace glyphcomb
