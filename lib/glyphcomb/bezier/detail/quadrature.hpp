// Adaptive Gauss-Kronrod quadrature.
#pragma once

#include "glyphcomb/bezier/estimate.hpp"
#include "glyphcomb/bezier/roots.hpp"

namespace glyphcomb::detail {

/// The 15-point Kronrod rule on [-1, 1] and the 7-point Gauss rule within it, padded to 16 for vector registers.
struct KronrodRule {
  std::array<double, 16> nodes{};
  std::array<double, 16> weights{};
  std::array<double, 16> excess{};  ///< Kronrod weight less Gauss weight.
};

inline constexpr KronrodRule kronrod_rule = [] {
  constexpr std::array<std::array<double, 3>, 8> half{{
      {0.991455371120812639, 0.022935322010529225, 0},
      {0.949107912342758525, 0.063092092629978553, 0.129484966168869693},
      {0.864864423359769073, 0.104790010322250184, 0},
      {0.741531185599394440, 0.140653259715525919, 0.279705391489276668},
      {0.586087235467691130, 0.169004726639267903, 0},
      {0.405845151377397167, 0.190350578064785410, 0.381830050505118945},
      {0.207784955007898468, 0.204432940075298892, 0},
      {0, 0.209482141084727828 / 2, 0.417959183673469388 / 2},
  }};
  KronrodRule rule;
  for (std::size_t i = 0; i < 16; ++i) {
    const auto& row = half[i / 2];
    rule.nodes[i] = i % 2 == 0 ? -row[0] : row[0];
    rule.weights[i] = row[1];
    rule.excess[i] = row[1] - row[2];
  }
  return rule;
}();

/// The integral of `function`, halving until the two rules agree within `tolerance` or rounding. The error returned
/// is their disagreement, which for a smooth function far exceeds the true error.
template <class Function>
Estimate integrate(const Function& function, double from, double to, double tolerance, int halvings_left = 30) {
  const double middle = (from + to) / 2;
  const double radius = (to - from) / 2;
  std::array<double, 16> values{};
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = function(middle + radius * kronrod_rule.nodes[i]);
  double sum = 0;
  double excess = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    sum += kronrod_rule.weights[i] * values[i];
    excess += kronrod_rule.excess[i] * values[i];
  }
  const Estimate whole{sum * radius, std::abs(excess * radius)};
  if (!(whole.error > std::max(tolerance, 64 * epsilon * std::abs(whole.value))) || halvings_left == 0) return whole;
  Estimate halves = integrate(function, from, middle, tolerance / 2, halvings_left - 1);
  return halves += integrate(function, middle, to, tolerance / 2, halvings_left - 1);
}

}  // namespace glyphcomb::detail
