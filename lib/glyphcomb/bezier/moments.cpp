#include "glyphcomb/bezier/moments.hpp"

namespace glyphcomb {

Estimate signed_area(const RationalCurve& curve, double tolerance) {
  detail::require_no_pole(curve);
  // With R = N / w measured from the start, R × R' = (N × N') / w².
  const auto n = detail::numerator(curve, curve.points.front());
  const Polynomial sweep = product(n, derivative(n), detail::Cross{});
  const Polynomial weight = detail::denominator(curve);
  const auto rate = [&](double t) {
    const double w = evaluate_horner(weight, t);
    return evaluate_horner(sweep, t) / (2 * w * w);
  };
  const double noise = detail::position_noise(curve) * detail::magnitude(curve);
  return detail::integrate(rate, 0, 1, std::max(tolerance, noise), 20);
}

}  // namespace glyphcomb
