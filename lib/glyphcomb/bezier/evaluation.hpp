// Ways to evaluate a polynomial curve beside `evaluate`: the whole triangle, Horner's rule, and many points at once.
#pragma once

#include <span>

#include "glyphcomb/bezier/bernstein.hpp"

namespace glyphcomb {

/// Every row of de Casteljau's construction: row 0 is the control polygon, and row n the point at `t` alone.
template <class T, std::size_t N>
[[nodiscard]] std::vector<std::vector<T>> de_casteljau_triangle(const Bezier<T, N>& curve, double t) {
  std::vector<std::vector<T>> rows;
  std::vector<T> row(curve.points.begin(), curve.points.end());
  for (; !row.empty(); row.pop_back()) {
    rows.push_back(row);
    detail::de_casteljau_step(row, row.size(), t);
  }
  return rows;
}

/// The point at `t` by Horner's rule in the Bernstein basis: O(n) where `evaluate` is O(n²), and as stable on
/// [0, 1], but a coordinate that all control points share may come back rounded.
template <class T, std::size_t N>
[[nodiscard]] constexpr T evaluate_horner(const Bezier<T, N>& curve, double t) {
  const std::size_t degree = curve.degree();
  auto sum = curve.points[0] - T{};
  double power = 1;
  double choices = 1;
  for (std::size_t i = 1; i <= degree; ++i) {
    power *= t;
    choices = choices * static_cast<double>(degree - i + 1) / static_cast<double>(i);
    sum = (1 - t) * sum + (choices * power) * (curve.points[i] - T{});
  }
  return T{} + sum;
}

/// `out[i]` becomes the point at `parameters[i]`. The loop has no branches, so compilers vectorise it.
/// Throws `ArgumentError` if the spans differ in size.
template <class T, std::size_t N>
// NOLINTNEXTLINE(performance-unnecessary-value-param): a copy cannot alias `out`, so it stays in registers
void evaluate_many(Bezier<T, N> curve, std::span<const double> parameters, std::span<std::type_identity_t<T>> out) {
  if (out.size() != parameters.size()) throw ArgumentError("evaluate_many needs one output per parameter");
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = evaluate_horner(curve, parameters[i]);
}

/// The `steps + 1` points at even steps of t, by forward differences: n additions a point. The table is built from
/// the power basis, whose conditioning limits this to degrees up to about 10. The last point is exact.
template <class T, std::size_t N>
[[nodiscard]] std::vector<T> forward_differences(const Bezier<T, N>& curve, std::size_t steps) {
  if (steps == 0) return {curve.points.front()};
  const auto terms = to_power_basis(curve);
  auto table = detail::zero_curve<Difference<T>, N>(curve.degree()).points;
  // onto[k] is the k-th difference of i^j at i = 0: the number of maps from j things onto k.
  std::vector<double> onto{1.0};
  onto.resize(terms.size());
  double step_power = 1;
  for (std::size_t j = 0; j < terms.size(); ++j) {
    for (std::size_t k = 0; k <= j; ++k) table[k] = table[k] + (onto[k] * step_power) * terms[j];
    for (std::size_t k = terms.size() - 1; k > 0; --k) onto[k] = static_cast<double>(k) * (onto[k] + onto[k - 1]);
    onto[0] = 0;
    step_power /= static_cast<double>(steps);
  }
  std::vector<T> samples(steps + 1, curve.points.back());
  for (std::size_t i = 0; i < steps; ++i) {
    samples[i] = T{} + table[0];
    for (std::size_t k = 0; k + 1 < table.size(); ++k) table[k] = table[k] + table[k + 1];
  }
  return samples;
}

/// The 2^`rounds` parts that repeated halving makes. Each round brings their control polygons four times nearer
/// to the curve.
template <class C>
[[nodiscard]] std::vector<C> halve(const C& curve, std::size_t rounds) {
  std::vector<C> parts{curve};
  for (std::size_t round = 0; round < rounds; ++round) {
    std::vector<C> halves;
    halves.reserve(2 * parts.size());
    for (const C& part : parts) {
      auto both = split(part, 0.5);
      halves.push_back(std::move(both.first));
      halves.push_back(std::move(both.second));
    }
    parts = std::move(halves);
  }
  return parts;
}

}  // namespace glyphcomb
