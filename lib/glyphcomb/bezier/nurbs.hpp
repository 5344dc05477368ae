// B-spline and NURBS curves, and their Bézier pieces.
#pragma once

#include "glyphcomb/bezier/composite.hpp"

namespace glyphcomb {

/// A curve over [knots[degree], knots[points.size()]]. The knots need not be clamped.
template <class P>
struct Nurbs {
  std::size_t degree = 3;
  std::vector<P> points;
  std::vector<double> knots;    ///< `points.size() + degree + 1` of them, never falling.
  std::vector<double> weights;  ///< One for each point, or none for a polynomial spline.
};

namespace detail {

template <class P>
std::vector<Homogeneous<P>> checked_homogeneous(const Nurbs<P>& spline) {
  const std::size_t count = spline.points.size();
  if (count <= spline.degree) throw ArgumentError("a spline needs more control points than its degree");
  if (spline.knots.size() != count + spline.degree + 1) {
    throw ArgumentError("a spline needs as many knots as its control points and degree, and one more");
  }
  if (!std::ranges::is_sorted(spline.knots) || !(spline.knots[spline.degree] < spline.knots[count])) {
    throw ArgumentError("the knots of a spline must rise");
  }
  const std::vector<double> weights = spline.weights.empty() ? std::vector(count, 1.0) : spline.weights;
  return homogeneous(Rational<P>(spline.points, weights)).points;
}

/// Inserts knot `t` into the span that starts at knot `span` (Boehm's algorithm).
template <class T>
void insert_knot(std::vector<T>& points, std::vector<double>& knots, std::size_t degree, std::size_t span, double t) {
  points.insert(points.begin() + static_cast<std::ptrdiff_t>(span), T(points[span]));
  for (std::size_t i = span; i + degree > span; --i) {
    points[i] = interpolate(points[i - 1], points[i], Interval{knots[i], knots[i + degree]}.fraction(t));
  }
  knots.insert(knots.begin() + static_cast<std::ptrdiff_t>(span + 1), t);
}

}  // namespace detail

/// The same curve with one more knot and control point. Throws `ArgumentError` for a malformed spline or a
/// `t` outside its domain.
template <class P>
[[nodiscard]] Nurbs<P> insert_knot(Nurbs<P> spline, double t) {
  auto lifted = detail::checked_homogeneous(spline);
  const auto& knots = spline.knots;
  for (std::size_t span = spline.degree; span < lifted.size(); ++span) {
    if (knots[span] == knots[span + 1] || t < knots[span] || !(t <= knots[span + 1])) continue;
    detail::insert_knot(lifted, spline.knots, spline.degree, span, t);
    Rational<P> net = detail::projected(Bezier<detail::Homogeneous<P>>(std::move(lifted)));
    spline.points = std::move(net.points);
    if (!spline.weights.empty()) spline.weights = std::move(net.weights);
    return spline;
  }
  throw ArgumentError("the new knot lies outside the spline's domain");
}

/// One Bézier piece for each knot span, over that span: each end of the span is inserted until it has the full
/// multiplicity. Throws `ArgumentError` for a malformed spline.
template <class P>
[[nodiscard]] Composite<P> bezier_pieces(const Nurbs<P>& spline) {
  const auto lifted = detail::checked_homogeneous(spline);
  const std::size_t degree = spline.degree;
  Composite<P> result(spline.knots[degree]);
  for (std::size_t span = degree; span < lifted.size(); ++span) {
    const Interval range{spline.knots[span], spline.knots[span + 1]};
    if (range.length() == 0) continue;
    // Only these points and knots shape the span, which keeps the whole conversion linear in time.
    std::vector points(lifted.data() + span - degree, lifted.data() + span + 1);
    std::vector knots(spline.knots.data() + span - degree, spline.knots.data() + span + degree + 2);
    for (std::size_t i = 0; i < degree; ++i) detail::insert_knot(points, knots, degree, degree + i, range.from);
    for (std::size_t i = 0; i < degree; ++i) detail::insert_knot(points, knots, degree, 2 * degree, range.to);
    std::vector net(points.data() + degree, points.data() + 2 * degree + 1);
    result.append(detail::projected(Bezier<detail::Homogeneous<P>>(std::move(net))), range.length());
  }
  return result;
}

}  // namespace glyphcomb
