// The point of a curve that is nearest to a given point.
#pragma once

#include "glyphcomb/bezier/detail/fraction.hpp"

namespace glyphcomb {

template <class P>
struct Nearest {
  double t = 0;
  P point;
  double distance = 0;
};

/// The nearest point over the whole of [0, 1], to rounding: the best of the ends and of every root of
/// (B - target) · B'. Of equally near points it returns one. Throws `PoleError` for a pole.
template <BezierCurve C>
[[nodiscard]] Nearest<PointOf<C>> nearest_point(const C& curve, PointOf<C> target) {
  detail::require_no_pole(curve);
  Nearest<PointOf<C>> best{0, curve.points.front(), squared_norm(curve.points.front() - target)};
  const auto consider = [&](double t) {
    const auto point = evaluate(curve, t);
    const double squared = squared_norm(point - target);
    if (squared < best.distance) best = {t, point, squared};
  };
  consider(1);
  for (const double t : roots(product(detail::numerator(curve, target), detail::heading(curve), detail::Dot{}))) {
    consider(t);
  }
  best.distance = std::sqrt(best.distance);
  return best;
}

}  // namespace glyphcomb
