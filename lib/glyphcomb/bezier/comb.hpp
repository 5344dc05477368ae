// Curvature combs: teeth that stand on a curve, point away from its centre of curvature, and grow with curvature.
#pragma once

#include "glyphcomb/bezier/length.hpp"

namespace glyphcomb {

template <class P>
struct Tooth {
  double t = 0;
  P base;
  Difference<P> outward;  ///< Of length 1, or zero where the curve is straight.
  Curvature curvature;
  double length = 0;

  [[nodiscard]] P tip() const { return base + length * outward; }
};

/// The teeth of one curve, from its start to its end.
template <class P>
using Comb = std::vector<Tooth<P>>;

/// `steps + 1` teeth, evenly spaced by length, with one at each end. They have no length yet.
template <BezierCurve C>
[[nodiscard]] Comb<PointOf<C>> comb_teeth(const C& curve, std::size_t steps) {
  Comb<PointOf<C>> teeth;
  teeth.reserve(steps + 1);
  // A thousandth of the control polygon is finer than the eye can tell.
  double polygon = 0;
  for (std::size_t i = 0; i < curve.degree(); ++i) polygon += distance(curve.points[i], curve.points[i + 1]);
  for (const double t : evenly_spaced(curve, steps, 1e-3 * polygon)) {
    const auto here = jet(curve, t);
    teeth.push_back({t, here.point, -here.inward, here.curvature});
  }
  return teeth;
}

/// Makes the teeth of all `combs` proportional to curvature on one scale, the longest `longest` long, and returns
/// that scale as length per unit of curvature. A tooth of unbounded curvature is cut to `longest`.
template <class P>
double scale_combs(std::span<Comb<P>> combs, double longest) {
  double peak = 0;
  for (const Comb<P>& teeth : combs) {
    for (const Tooth<P>& tooth : teeth) {
      if (tooth.curvature.is_finite()) peak = std::max(peak, std::abs(tooth.curvature.value));
    }
  }
  const double gain = peak > 0 ? longest / peak : 0;
  for (Comb<P>& teeth : combs) {
    for (Tooth<P>& tooth : teeth) {
      const bool unbounded = tooth.curvature.kind == Curvature::Kind::unbounded;
      tooth.length = unbounded ? longest : gain * std::abs(tooth.curvature.value);
    }
  }
  return gain;
}

/// The classical comb of one curve: `steps + 1` teeth proportional to curvature, the longest `longest` long.
template <BezierCurve C>
[[nodiscard]] Comb<PointOf<C>> comb(const C& curve, std::size_t steps, double longest) {
  Comb<PointOf<C>> teeth = comb_teeth(curve, steps);
  scale_combs(std::span(&teeth, 1), longest);
  return teeth;
}

/// The polyline through the tips of the teeth.
template <class P>
[[nodiscard]] std::vector<P> comb_outline(const Comb<P>& teeth) {
  std::vector<P> tips;
  tips.reserve(teeth.size());
  for (const Tooth<P>& tooth : teeth) tips.push_back(tooth.tip());
  return tips;
}

}  // namespace glyphcomb
