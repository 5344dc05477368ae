// Tips: the places at which a curve stops, or turns so tightly that within a tolerance it seems to.
//
// Both branches of a curve run side by side into a tip, so another curve that touches one there touches the other.
#pragma once

#include "glyphcomb/bezier/landmarks.hpp"

namespace glyphcomb::detail {

/// The tips strictly between 0 and 1, rising. They include the cusps, also those that rounding has opened.
template <PlaneCurve C>
std::vector<double> tips(const C& curve, double tolerance) {
  // In tolerances. The branches of a wider turn are too far apart for one curve to touch both. A larger value only
  // costs time.
  constexpr double widest_radius = 4;
  std::vector<double> found;
  const auto along = heading(curve);
  if (keeps_direction(along)) return found;
  for (const double t : length_extrema(along)) {
    if (t <= 0 || t >= 1) continue;
    const auto d = derivatives(curve, t);
    // Where the speed is least, the radius of the turn is speed² / acceleration.
    if (nearly_stops(along, t) || squared_norm(d[0]) <= widest_radius * tolerance * norm(d[1])) found.push_back(t);
  }
  return found;
}

/// The unit tangent, up to its sign, where the curve `nearly_stops`. What speed is left there points anywhere, so
/// this takes the first derivative that is clear of it.
template <PlaneCurve C>
Vec2 axis_at_stop(const C& curve, double t) {
  Bezier<Vec2> rate(heading(curve));
  while (rate.degree() > 0 && nearly_stops(rate, t)) rate = derivative(rate);
  return normalized(evaluate(rate, t));
}

}  // namespace glyphcomb::detail
