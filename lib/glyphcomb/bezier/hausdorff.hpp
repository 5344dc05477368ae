// Distances between curves, with bounds that hold.
//
// The directed Hausdorff distance from A to B is the farthest that a point of A lies from all of B; the Hausdorff
// distance is the larger of the two directions. The distance of any one point of A is a lower bound. A part of A is
// no farther from B than from any one part of B, which the difference curve bounds from above. The part with the
// highest upper bound is halved until the bounds meet.
#pragma once

#include <queue>

#include "glyphcomb/bezier/detail/box_tree.hpp"
#include "glyphcomb/bezier/hull.hpp"
#include "glyphcomb/bezier/nearest.hpp"

namespace glyphcomb {

/// `lower <= distance <= upper`, to rounding. Both are infinite where only one side has any curve.
template <class P>
struct DistanceBounds {
  double lower = 0;
  double upper = 0;
  P on_first;  ///< With `on_second`, the pair of points that lies `lower` apart.
  P on_second;
};

/// An upper bound on |a(t) - b(t)|, and so on the Hausdorff distance: the largest control vector of the difference
/// curve. Quick, but loose for equal shapes at different speeds, and infinite where weights change sign.
template <BezierCurve A, BezierCurve B>
[[nodiscard]] double difference_bound(const A& a, const B& b) {
  double bound = 0;
  if constexpr (detail::is_rational<A> || detail::is_rational<B>) {
    if (!stays_in_hull(a) || !stays_in_hull(b)) return std::numeric_limits<double>::infinity();
    const auto origin = a.points.front();
    const Rational<PointOf<A>> ra(a);
    const Rational<PointOf<A>> rb(b);
    const auto top = difference(product(detail::denominator(rb), detail::numerator(ra, origin)),
                                product(detail::denominator(ra), detail::numerator(rb, origin)));
    const auto bottom = product(detail::denominator(ra), detail::denominator(rb));
    for (std::size_t i = 0; i <= top.degree(); ++i) bound = std::max(bound, norm(top.points[i] / bottom.points[i]));
    return bound;
  } else {
    for (const auto& gap : difference(a, b).points) bound = std::max(bound, squared_norm(gap));
    return std::sqrt(bound);
  }
}

namespace detail {

template <BezierCurve C>
std::span<const PointOf<C>> control_points(const C& curve) {
  return curve.points;
}

/// How far any of `points` lies from the straight segment between `from` and `to`.
template <class P>
double farthest_from_chord(std::span<const P> points, P from, P to) {
  const auto chord = to - from;
  const double squared_length = squared_norm(chord);
  double farthest = 0;
  for (const P point : points) {
    const double t = squared_length > 0 ? std::clamp(dot(point - from, chord) / squared_length, 0.0, 1.0) : 0;
    farthest = std::max(farthest, squared_norm(point - from - t * chord));
  }
  return std::sqrt(farthest);
}

template <class A, class B>
class FarthestPointSearch {
  using P = PointOf<A>;

 public:
  FarthestPointSearch(std::span<const A> from, std::span<const B> to) : from_(from), to_(to) {
    std::vector<BasicBox<P>> boxes;
    boxes.reserve(to.size());
    for (const B& curve : to) boxes.push_back(tight_box(curve));
    tree_ = detail::BasicBoxTree<P>(boxes);
    for (const auto& box : boxes) noise_ = std::max(noise_, 1e-12 * (norm(box.min - P{}) + box.diagonal()));
  }

  DistanceBounds<P> run(double tolerance, double known_lower) {
    tolerance_ = std::max(tolerance, noise_);
    floor_ = known_lower;
    best_.lower = -1;
    std::size_t hint = 0;
    for (std::size_t curve = 0; curve < from_.size(); ++curve) {
      if constexpr (is_rational<A>) require_no_pole(from_[curve]);
      const Sample start = sample(curve, 0, hint);
      const Sample end = sample(curve, 1, start.foot_curve);
      hint = end.foot_curve;
      consider(curve, start, end);
    }
    // The cap bounds the time for tolerances near rounding; the bounds that come back hold all the same.
    for (std::size_t left = 100'000 + 2'000 * from_.size(); left > 0 && !open_.empty(); --left) {
      const Part part = open_.top();
      if (part.upper <= goal()) break;
      open_.pop();
      const Sample middle = sample(part.curve, (part.start.t + part.end.t) / 2, part.start.foot_curve);
      consider(part.curve, part.start, middle);
      consider(part.curve, middle, part.end);
    }
    best_.upper = std::max({best_.upper, best_.lower, open_.empty() ? 0 : open_.top().upper});
    return best_;
  }

 private:
  struct Sample {
    double t;
    P point;
    std::size_t foot_curve;
    Nearest<P> foot;
  };

  struct Part {
    double upper;
    std::size_t curve;
    Sample start;
    Sample end;
    friend bool operator<(const Part& a, const Part& b) { return a.upper < b.upper; }
  };

  [[nodiscard]] double goal() const { return std::max(best_.lower, floor_) + tolerance_; }

  Sample sample(std::size_t curve, double t, std::size_t hint) {
    const P point = evaluate(from_[curve], t);
    Sample result{t, point, hint, nearest_point(to_[hint], point)};
    tree_.search_near(point, result.foot.distance, [&](std::size_t index) {
      if (index != hint) {
        const Nearest<P> foot = nearest_point(to_[index], point);
        if (foot.distance < result.foot.distance) result = {t, point, index, foot};
      }
      return result.foot.distance;
    });
    if (result.foot.distance > best_.lower) best_ = {result.foot.distance, best_.upper, point, result.foot.point};
    return result;
  }

  /// An upper bound on the distance from `piece` to the stretch of `to_[target]` between two parameters.
  [[nodiscard]] double bound_against(const A& piece, std::size_t target, double from, double to) const {
    const B stretch = subrange(to_[target], from, to);
    if (!stays_in_hull(piece) || !stays_in_hull(stretch)) return std::numeric_limits<double>::infinity();
    // The way through the chord ignores parametrisation, and is exact where the stretch is straight.
    const auto ends = control_points(stretch);
    const double by_chord = farthest_from_chord(control_points(piece), ends.front(), ends.back()) +
                            farthest_from_chord(ends, ends.front(), ends.back());
    return std::min(by_chord, difference_bound(piece, stretch));
  }

  void consider(std::size_t curve, const Sample& start, const Sample& end) {
    const A piece = subrange(from_[curve], start.t, end.t);
    const auto foot_on = [&](std::size_t target, const Sample& s) {
      return s.foot_curve == target ? s.foot.t : nearest_point(to_[target], s.point).t;
    };
    double upper = bound_against(piece, start.foot_curve, start.foot.t, foot_on(start.foot_curve, end));
    if (upper > goal() && start.foot_curve != end.foot_curve) {
      upper = std::min(upper, bound_against(piece, end.foot_curve, foot_on(end.foot_curve, start), end.foot.t));
    }
    if (upper > goal() && stays_in_hull(piece)) {  // For where the foot jumps along one curve.
      upper = std::min(upper, farthest_from_chord(control_points(piece), start.foot.point, start.foot.point));
    }
    if (upper > goal()) {
      open_.push({upper, curve, start, end});
    } else {
      best_.upper = std::max(best_.upper, upper);
    }
  }

  std::span<const A> from_;
  std::span<const B> to_;
  detail::BasicBoxTree<P> tree_;
  std::priority_queue<Part> open_;
  DistanceBounds<P> best_;
  double noise_ = 0;
  double tolerance_ = 0;
  double floor_ = 0;
};

/// The directed distance, resolved only where it exceeds `known_lower`.
template <class A, class B>
DistanceBounds<PointOf<A>> directed_distance(std::span<const A> from, std::span<const B> to, double tolerance,
                                             double known_lower) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (from.empty()) return {};
  if (to.empty()) return {infinity, infinity, evaluate(from.front(), 0), evaluate(from.front(), 0)};
  return FarthestPointSearch<A, B>(from, to).run(tolerance, known_lower);
}

/// A curve as a list of one, or a list of curves as it is.
template <class Curves>
auto as_curve_list(const Curves& curves) {
  if constexpr (requires { curves.degree(); }) {
    return std::span<const Curves>(&curves, 1);
  } else {
    return std::span<const typename Curves::value_type>(curves);
  }
}

}  // namespace detail

/// How far a point of `from` can lie from all of `to`. Each is a curve, or a vector or span of curves.
/// The bounds differ by at most `tolerance`, unless that is below about 1e-10 of the coordinates.
template <class A, class B>
[[nodiscard]] auto directed_hausdorff_distance(const A& from, const B& to, double tolerance) {
  return detail::directed_distance(detail::as_curve_list(from), detail::as_curve_list(to), tolerance, 0);
}

/// The two-sided distance, which ignores direction, start point, degree and parametrisation.
template <class A, class B>
[[nodiscard]] auto hausdorff_distance(const A& a, const B& b, double tolerance) {
  auto there = directed_hausdorff_distance(a, b, tolerance);
  auto back = detail::directed_distance(detail::as_curve_list(b), detail::as_curve_list(a), tolerance, there.lower);
  std::swap(back.on_first, back.on_second);
  there.upper = back.upper = std::max(there.upper, back.upper);
  return back.lower > there.lower ? back : there;
}

}  // namespace glyphcomb
