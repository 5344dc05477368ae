// Seeded curves for property tests, degenerate ones among them, and comparisons of points.
#pragma once

#include <gtest/gtest.h>

#include <random>

#include "glyphcomb/bezier/bezier.hpp"

namespace glyphcomb::testing {

/// The standard's distributions differ between libraries, so numbers are made from the engine's bits.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double real(double low = 0, double high = 1) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
  }
  std::size_t below(std::size_t count) { return engine_() % count; }
  Point point(double size = 1) { return {real(-size, size), real(-size, size)}; }

  Curve curve(std::size_t degree, double size = 1) {
    std::vector<Point> points(degree + 1);
    for (Point& p : points) p = point(size);
    return Curve(points);
  }

  Cubic cubic(double size = 1) { return {point(size), point(size), point(size), point(size)}; }

  RationalCurve rational(std::size_t degree) {
    std::vector<double> weights(degree + 1);
    for (double& weight : weights) weight = real(0.2, 5);
    return {curve(degree).points, weights};
  }

  /// Plain, or with repeated points, collinear, with a cusp, with a loop, on a coarse grid or all one point; at any
  /// scale from 1e-6 to 1e6.
  Curve awkward_curve() {
    Curve c = curve(1 + below(6));
    auto& p = c.points;
    const std::size_t kind = below(12);
    if (kind == 0) p[1] = p[0];
    if (kind == 1) p[p.size() - 2] = p.back();
    if (kind == 2) p.back() = p.front();
    if (kind == 3) c = transformed(c, [](Point q) { return Point{q.x, 0.5 * q.x}; });
    if (kind == 4) c = transformed(Curve{{0, 0}, {1, 1}, {0, 1}, {1, 0}}, affine());
    if (kind == 5) c = transformed(Curve{{0, 0}, {2, 1}, {-1, 1}, {1, 0}}, affine());
    if (kind == 6) c = transformed(c, [](Point q) { return Point{std::round(2 * q.x), std::round(2 * q.y)}; });
    if (kind == 7) c = elevate(curve(1 + below(2)), 2);
    if (kind == 8 && below(4) == 0) std::ranges::fill(p, point());
    const double scale = std::pow(10, static_cast<double>(below(13)) - 6);
    return transformed(c, Affine::scaling(scale, scale));
  }

  Affine affine() {
    return Affine::translation(point() - Point{}) * Affine::rotation(real(0, 6)) *
           Affine::scaling(real(0.5, 2), real(0.5, 2));
  }

 private:
  std::mt19937_64 engine_;
};

template <class P>
::testing::AssertionResult near(P actual, P expected, double tolerance = 1e-12) {
  if (norm(actual - expected) <= tolerance) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "(" << actual.x << ", " << actual.y << ") lies " << norm(actual - expected)
                                       << " from (" << expected.x << ", " << expected.y << ")";
}

/// `count + 1` points at even steps of the parameter.
template <class C>
auto samples(const C& curve, std::size_t count) {
  std::vector<decltype(evaluate(curve, 0))> points;
  for (std::size_t i = 0; i <= count; ++i)
    points.push_back(evaluate(curve, static_cast<double>(i) / static_cast<double>(count)));
  return points;
}

/// By projection on each edge: none of the library's nearest-point code.
inline double distance_to_polyline(Point point, const std::vector<Point>& polyline) {
  double best = std::numeric_limits<double>::infinity();
  for (std::size_t i = 1; i < polyline.size(); ++i) {
    const Vec2 edge = polyline[i] - polyline[i - 1];
    const double t = edge == Vec2{} ? 0 : std::clamp(dot(point - polyline[i - 1], edge) / dot(edge, edge), 0.0, 1.0);
    best = std::min(best, squared_norm(point - (polyline[i - 1] + t * edge)));
  }
  return std::sqrt(best);
}

inline double size_of(const Curve& curve) { return detail::magnitude(curve); }

}  // namespace glyphcomb::testing
