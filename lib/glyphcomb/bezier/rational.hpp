// Rational Bézier curves: R(t) = sum of w_i P_i b_i(t), over the sum of w_i b_i(t).
//
// Work is done on the polynomial curve of (w_i P_i, w_i) in homogeneous space. Weights may be zero or negative.
// Where the denominator vanishes the curve has a pole, and where a derived weight vanishes a control point lies at
// infinity: both throw `PoleError`, for there is no point to return.
#pragma once

#include <string>

#include "glyphcomb/bezier/roots.hpp"

namespace glyphcomb {

template <class P>
struct Rational {
  using Value = P;
  std::vector<P> points;
  std::vector<double> weights;

  Rational() : points(1), weights{1.0} {}

  /// Throws `ArgumentError` unless there is a point, one weight for each, and a weight that is not zero.
  Rational(std::vector<P> control_points, std::vector<double> control_weights)
      : points(std::move(control_points)), weights(std::move(control_weights)) {
    if (points.size() != weights.size()) {
      throw ArgumentError(std::to_string(points.size()) + " control points need " + std::to_string(points.size()) +
                          " weights, not " + std::to_string(weights.size()));
    }
    if (std::ranges::all_of(weights, [](double weight) { return weight == 0; })) {
      throw ArgumentError("a rational curve needs a weight that is not zero");
    }
  }

  /// A polynomial curve, with every weight 1.
  template <std::size_t N>
  explicit Rational(const Bezier<P, N>& curve)
      : points(curve.points.begin(), curve.points.end()), weights(points.size(), 1.0) {}

  [[nodiscard]] std::size_t degree() const { return points.size() - 1; }
  friend bool operator==(const Rational&, const Rational&) = default;
};

using RationalCurve = Rational<Point>;
using RationalCurve3 = Rational<Point3>;

namespace detail {

/// A point times its weight, with the weight.
template <class P>
struct Homogeneous {
  Difference<P> scaled{};
  double weight = 0;

  static Homogeneous of(P point, double weight) { return {weight * (point - P{}), weight}; }

  friend Homogeneous operator+(Homogeneous a, Homogeneous b) { return {a.scaled + b.scaled, a.weight + b.weight}; }
  friend Homogeneous operator-(Homogeneous a, Homogeneous b) { return {a.scaled - b.scaled, a.weight - b.weight}; }
  friend Homogeneous operator*(double s, Homogeneous h) { return {s * h.scaled, s * h.weight}; }
  friend Homogeneous operator/(Homogeneous h, double s) { return {h.scaled / s, h.weight / s}; }

  [[nodiscard]] P point() const {
    if (weight == 0) throw PoleError("the point lies at infinity, for its weight is zero");
    return P{} + scaled / weight;
  }

  /// As `point`, but the zero element is allowed: it adds nothing to a curve wherever it stands.
  [[nodiscard]] P control_point() const { return weight == 0 && scaled == Difference<P>{} ? P{} : point(); }
};

template <class P>
Bezier<Homogeneous<P>> homogeneous(const Rational<P>& curve) {
  auto lifted = zero_curve<Homogeneous<P>, any_degree>(curve.degree());
  for (std::size_t i = 0; i <= curve.degree(); ++i) {
    lifted.points[i] = Homogeneous<P>::of(curve.points[i], curve.weights[i]);
  }
  return lifted;
}

template <class P>
Rational<P> projected(const Bezier<Homogeneous<P>>& lifted) {
  return {transformed(lifted, [](Homogeneous<P> h) { return h.control_point(); }).points,
          transformed(lifted, [](Homogeneous<P> h) { return h.weight; }).points};
}

}  // namespace detail

/// Whether the curve lies in the convex hull of its control points: its weights share one sign and none is zero.
template <class P>
[[nodiscard]] bool stays_in_hull(const Rational<P>& curve) {
  return std::ranges::all_of(curve.weights, [&](double weight) { return weight * curve.weights.front() > 0; });
}

template <class P, std::size_t N>
[[nodiscard]] constexpr bool stays_in_hull(const Bezier<P, N>& /*curve*/) {
  return true;
}

/// The parameters in [0, 1] at which the denominator is zero.
template <class P>
[[nodiscard]] std::vector<double> poles(const Rational<P>& curve) {
  return roots(Polynomial(curve.weights));
}

template <class P>
[[nodiscard]] P evaluate(const Rational<P>& curve, double t) {
  if (t == 0 && curve.weights.front() != 0) return curve.points.front();
  if (t == 1 && curve.weights.back() != 0) return curve.points.back();
  return evaluate(detail::homogeneous(curve), t).point();
}

template <class P>
[[nodiscard]] Rational<P> reversed(Rational<P> curve) {
  std::ranges::reverse(curve.points);
  std::ranges::reverse(curve.weights);
  return curve;
}

template <class P>
[[nodiscard]] Rational<P> subrange(const Rational<P>& curve, double from, double to) {
  Rational<P> part = detail::projected(subrange(detail::homogeneous(curve), from, to));
  part.points.front() = evaluate(curve, from);
  part.points.back() = evaluate(curve, to);
  return part;
}

template <class P>
[[nodiscard]] std::pair<Rational<P>, Rational<P>> split(const Rational<P>& curve, double t) {
  return {subrange(curve, 0, t), subrange(curve, t, 1)};
}

template <class P>
[[nodiscard]] Rational<P> elevate(const Rational<P>& curve, std::size_t by = 1) {
  Rational<P> result = detail::projected(elevate(detail::homogeneous(curve), by));
  result.points.front() = curve.points.front();
  result.points.back() = curve.points.back();
  return result;
}

/// The image under an affine `map`, which leaves the weights alone.
template <class P, class Map>
[[nodiscard]] auto transformed(const Rational<P>& curve, const Map& map) {
  return Rational<std::invoke_result_t<Map, P>>(transformed(Bezier<P>(curve.points), map).points, curve.weights);
}

/// Every row of de Casteljau's construction, projected.
template <class P>
[[nodiscard]] std::vector<std::vector<P>> de_casteljau_triangle(const Rational<P>& curve, double t) {
  std::vector<std::vector<P>> rows;
  for (const auto& row : de_casteljau_triangle(detail::homogeneous(curve), t)) {
    rows.emplace_back();
    for (const auto& entry : row) rows.back().push_back(entry.control_point());
  }
  rows.front() = curve.points;
  return rows;
}

/// The first, second and third derivative at `t`, by Leibniz's rule on N = w R.
template <class P>
[[nodiscard]] std::array<Difference<P>, 3> derivatives(const Rational<P>& curve, double t) {
  // Measured from the point itself, N vanishes and nothing large cancels.
  const P here = evaluate(curve, t);
  const auto lifted = detail::homogeneous(transformed(curve, [&](P point) { return P{} + (point - here); }));
  const double w = evaluate(lifted, t).weight;
  const auto h = derivatives(lifted, t);
  const auto first = h[0].scaled / w;
  const auto second = (h[1].scaled - 2 * h[0].weight * first) / w;
  return {first, second, (h[2].scaled - 3 * h[0].weight * second - 3 * h[1].weight * first) / w};
}

/// Multiplies weight i by b^i. For b > 0 the shape stays, and the new point at t is the old one at
/// b t / (1 - t + b t). For b = -1 it gives the rest of the curve: of a conic arc, the complementary arc.
/// Throws `ArgumentError` for b = 0.
template <class P>
[[nodiscard]] Rational<P> reparametrized(Rational<P> curve, double b) {
  if (b == 0) throw ArgumentError("a reparametrisation needs a factor that is not zero");
  double factor = 1;
  for (double& weight : curve.weights) {
    weight *= factor;
    factor *= b;
  }
  return curve;
}

/// A projective map of the plane, by rows: (x, y, 1) goes to (X, Y, W), which is the point (X / W, Y / W).
using Homography = std::array<std::array<double, 3>, 3>;

/// The exact image under a projective map.
[[nodiscard]] RationalCurve projective_image(const RationalCurve& curve, const Homography& map);

/// The exact picture of a space curve seen from the origin on the plane z = `focal_length`. It has a pole wherever
/// the curve passes z = 0.
[[nodiscard]] RationalCurve perspective_projection(const RationalCurve3& curve, double focal_length = 1);

}  // namespace glyphcomb
