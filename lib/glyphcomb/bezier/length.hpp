// Arc length and its inverse.
//
// The speed |B'| is integrated by adaptive quadrature. It has a corner wherever the curve stops, which a quadrature
// rule can miss without noticing, so a curve that may come near stopping is first cut where its speed is least.
#pragma once

#include "glyphcomb/bezier/detail/cubic_length.hpp"
#include "glyphcomb/bezier/detail/quadrature.hpp"
#include "glyphcomb/bezier/landmarks.hpp"

namespace glyphcomb {

/// In the curve's units.
inline constexpr double default_length_tolerance = 1e-9;

namespace detail {

template <class C>
class Odometer {
 public:
  explicit Odometer(const C& curve) : along_(heading(curve)), weight_(denominator(curve)) {
    require_no_pole(curve);
    if (!keeps_direction(along_)) {
      slow_points_ = length_extrema(along_);
      caution_ = caution_near_a_stop;
    }
    noise_ = 16 * epsilon * static_cast<double>(along_.degree()) * magnitude(along_);
    if constexpr (is_rational<C>) {
      double least = std::min(std::abs(weight_.points.front()), std::abs(weight_.points.back()));
      for (const double t : roots(derivative(weight_))) least = std::min(least, std::abs(evaluate(weight_, t)));
      double most = 0;
      for (const double w : weight_.points) most = std::max(most, std::abs(w));
      noise_ /= least * most;
    }
  }

  [[nodiscard]] double speed(double t) const {
    const double size = norm(evaluate_horner(along_, t));
    if constexpr (is_rational<C>) {
      const double w = evaluate_horner(weight_, t);
      return size / (w * w);
    }
    return size;
  }

  [[nodiscard]] Estimate between(double from, double to, double tolerance) const {
    const auto rate = [this](double t) { return speed(t); };
    // Below the noise of the speed itself, halving would go on without gain.
    const double allowed = std::max(tolerance / caution_, noise_);
    Estimate total;
    for (const double t : slow_points_) {
      if (t <= from || t >= to) continue;
      total += integrate(rate, from, t, allowed * (t - from));
      from = t;
    }
    total += integrate(rate, from, to, allowed * (to - from));
    return {total.value, caution_ * total.error};
  }

  /// The parameter that lies `wanted` beyond `from`, given that `remaining` is left from there to the end.
  [[nodiscard]] double advance(double from, double wanted, double remaining, double tolerance) const {
    if (wanted <= 0) return from;
    if (wanted >= remaining - tolerance / 2) return 1;
    const auto overshoot = [&](double t) {
      const double value = between(from, t, tolerance / 2).value - wanted;
      return std::pair(std::abs(value) <= tolerance / 2 ? 0 : value, speed(t));
    };
    return bracketed_root(overshoot, from, 1, -wanted, remaining - wanted);
  }

 private:
  /// Beside a place where the curve all but stops, as at a very short handle, the two rules can agree better than
  /// either is right.
  static constexpr double caution_near_a_stop = 16;

  using Heading = decltype(heading(std::declval<C>()));
  Heading along_;
  decltype(denominator(std::declval<C>())) weight_;
  decltype(length_extrema(std::declval<Heading>())) slow_points_;
  double noise_ = 0;
  double caution_ = 1;
};

}  // namespace detail

/// The length of the path travelled, so a stretch that doubles back counts twice. The error is an estimate, within
/// `tolerance` unless that is below rounding. Throws `PoleError` for a pole.
template <BezierCurve C>
[[nodiscard]] Estimate length(const C& curve, double tolerance = default_length_tolerance) {
  if (curve.degree() <= 1) {
    detail::require_no_pole(curve);
    return {distance(curve.points.front(), curve.points.back()), 0};
  }
  if constexpr (std::is_same_v<C, Cubic>) {
    if (const auto quick = detail::CubicLength(curve).within(tolerance)) return *quick;
  }
  return detail::Odometer<C>(curve).between(0, 1, tolerance);
}

/// The parameter at which `travelled` of the length lies behind, to within `tolerance` of length; 0 or 1 beyond the
/// ends.
template <BezierCurve C>
[[nodiscard]] double parameter_at_length(const C& curve, double travelled,
                                         double tolerance = default_length_tolerance) {
  if constexpr (!detail::is_rational<C>) {
    if (curve.degree() == 1 && travelled > 0)
      return std::min(travelled / distance(curve.points.front(), curve.points.back()), 1.0);
  }
  const detail::Odometer<C> odometer(curve);
  return odometer.advance(0, travelled, odometer.between(0, 1, tolerance).value, tolerance);
}

/// The `steps + 1` parameters, 0 and 1 among them, that cut the curve into parts of equal length, each part to
/// within `tolerance`.
template <BezierCurve C>
[[nodiscard]] std::vector<double> evenly_spaced(const C& curve, std::size_t steps,
                                                double tolerance = default_length_tolerance) {
  const detail::Odometer<C> odometer(curve);
  const auto count = static_cast<double>(std::max<std::size_t>(steps, 1));
  const double step = odometer.between(0, 1, tolerance).value / count;
  std::vector<double> parameters{0.0};
  for (std::size_t left = steps; left > 1; --left) {
    parameters.push_back(
        odometer.advance(parameters.back(), step, step * static_cast<double>(left), tolerance / count));
  }
  if (steps > 0) parameters.push_back(1);
  return parameters;
}

}  // namespace glyphcomb
