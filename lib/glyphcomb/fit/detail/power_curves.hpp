// Curves as polynomials, which is the quickest form to evaluate.
#pragma once

#include "glyphcomb/fit/detail/lanes.hpp"
#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

/// One of Newton's steps toward a foot moves by no more than this share of a curve. Beside a handle of no length the
/// speed all but vanishes, and a full step would jump to another part of the run.
inline constexpr double longest_foot_step = 0.2;
/// Added to a squared length before dividing by it. It is far below any real one, also as a `float`.
inline constexpr double tiny_square = 1e-30;

struct PowerCubic {
  PowerCubic() = default;
  explicit PowerCubic(const Cubic& curve) : start(curve.points[0]) {
    const auto& p = curve.points;
    terms = {3 * (p[1] - p[0]), 3 * ((p[2] - p[1]) - (p[1] - p[0])), (p[3] - p[0]) - 3 * (p[2] - p[1])};
  }

  [[nodiscard]] Point at(double t) const { return start + t * (terms[0] + t * (terms[1] + t * terms[2])); }
  [[nodiscard]] Vec2 velocity(double t) const { return terms[0] + t * (2 * terms[1] + t * (3 * terms[2])); }
  /// One of Newton's steps from `t` toward the foot of `target`.
  [[nodiscard]] double step_toward(Point target, double t) const {
    const Vec2 tangent = velocity(t);
    return std::clamp(dot(target - at(t), tangent) / (squared_norm(tangent) + tiny_square), -longest_foot_step,
                      longest_foot_step);
  }

  Point start;
  std::array<Vec2, 3> terms;  ///< Of t, t² and t³.
};

/// Eight points of a curve, with its velocity at each.
template <class Real>
struct LaneSamples {
  LaneVectors<Real> point;
  LaneVectors<Real> velocity;
};

template <class Real>
[[nodiscard]] LaneSamples<Real> sample(const PowerCubic& curve, const Lanes<Real>& t) {
  using Vectors = LaneVectors<Real>;
  const Vectors cubic = t * Vectors(curve.terms[2]);
  const Vectors quadratic = Vectors(curve.terms[1]) + cubic;
  const Vectors linear = Vectors(curve.terms[0]) + t * quadratic;
  return {Vectors(curve.start) + t * linear, linear + t * (quadratic + cubic)};
}

/// The curves of a run, evaluated by place.
class PowerRun {
 public:
  /// It keeps its memory from one run to the next.
  void assign(std::span<const Cubic> curves) {
    curves_.clear();
    starts_.assign(1, 0);
    for (const Cubic& curve : curves) {
      const auto& p = curve.points;
      curves_.emplace_back(curve);
      if (curves.size() > 1)
        starts_.push_back(starts_.back() + distance(p[0], p[1]) + distance(p[1], p[2]) + distance(p[2], p[3]));
    }
    last_place_ = static_cast<double>(curves.size());
  }

  [[nodiscard]] bool is_one_curve() const { return curves_.size() == 1; }
  [[nodiscard]] double last_place() const { return last_place_; }
  /// The place at which the curve that holds `place` starts.
  [[nodiscard]] double curve_start(double place) const {
    return std::min<double>(static_cast<int>(place), last_place_ - 1);
  }
  [[nodiscard]] const PowerCubic& curve_at(double place) const {
    return curves_[static_cast<std::size_t>(static_cast<int>(curve_start(place)))];
  }
  [[nodiscard]] Point at(double place) const { return curve_at(place).at(place - curve_start(place)); }
  /// A place that is nearer to the foot of `target`.
  [[nodiscard]] double closer(Point target, double place) const {
    return std::clamp(place + curve_at(place).step_toward(target, place - curve_start(place)), 0.0, last_place_);
  }

  /// The place at which about that share of the run's length lies behind, going by the control polygons.
  [[nodiscard]] double place_at_share(double share) const {
    if (is_one_curve()) return share;
    const double along = share * starts_.back();
    std::size_t curve = 0;
    while (curve + 1 < curves_.size() && starts_[curve + 1] <= along) ++curve;
    const double size = starts_[curve + 1] - starts_[curve];
    return static_cast<double>(curve) + (size > 0 ? std::min((along - starts_[curve]) / size, 1.0) : 0);
  }

  /// Each lane is evaluated on the curve that holds its place in `choosers`.
  template <class Real>
  [[nodiscard]] LaneSamples<Real> at(const Lanes<Real>& places, const Lanes<Real>& choosers) const {
    if (is_one_curve()) return sample(curves_.front(), places);
    const auto first = static_cast<int>(curve_start(choosers.smallest()));
    const auto last = static_cast<int>(curve_start(choosers.largest()));
    LaneSamples<Real> all = sample(curves_[first], places - first);
    for (int curve = first + 1; curve <= last; ++curve) {
      const LaneSamples<Real> own = sample(curves_[curve], places - curve);
      all = {where_less(choosers, curve, all.point, own.point),
             where_less(choosers, curve, all.velocity, own.velocity)};
    }
    return all;
  }

  template <class Real>
  [[nodiscard]] Lanes<Real> closer(const LaneVectors<Real>& targets, const Lanes<Real>& places) const {
    const LaneSamples<Real> here = at(places, places);
    const Lanes<Real> step =
        dot(targets - here.point, here.velocity) / (dot(here.velocity, here.velocity) + tiny_square);
    return smaller(larger(places + smaller(larger(step, -longest_foot_step), longest_foot_step), 0), last_place_);
  }

 private:
  std::vector<PowerCubic> curves_;
  std::vector<double> starts_;  ///< The length of the control polygons before each curve, and of all.
  double last_place_ = 0;
};

}  // namespace glyphcomb::detail
