#include "glyphcomb/bezier/segment.hpp"

namespace glyphcomb {
namespace {

template <class List>
InlineVector<double, 3> at_most_three(const List& parameters) {
  InlineVector<double, 3> result;
  for (const double t : parameters) result.push_back(t);
  return result;
}

/// For r(t) = Σ r[i] t^i, measured from `origin`.
template <std::size_t Terms>
Moments moments_of_powers(const std::array<Vec2, Terms>& r, const Point& origin, double area) {
  std::array<double, 2 * Terms - 3> sweep{};  // r × r'
  for (std::size_t j = 1; j < Terms; ++j) {
    for (std::size_t i = 0; i < j; ++i) sweep[i + j - 1] += static_cast<double>(j - i) * cross(r[i], r[j]);
  }
  std::array<double, 2 * Terms - 1> weighted{};  // The integrals of t^k times that.
#pragma GCC unroll 8
  for (std::size_t k = 0; k < weighted.size(); ++k) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < sweep.size(); ++i) weighted[k] += sweep[i] * (1 / static_cast<double>(i + k + 1));
  }
  Moments result{origin, area};
  for (std::size_t i = 0; i < Terms; ++i) {
    Vec2 row;
    for (std::size_t j = 0; j < Terms; ++j) row = row + weighted[i + j] * r[j];
    if (i == 0) result.first = (1.0 / 3) * row;
    result.xx += r[i].x * row.x / 4;
    result.xy += r[i].x * row.y / 4;
    result.yy += r[i].y * row.y / 4;
  }
  return result;
}

}  // namespace

Cubic to_cubic(const Segment& segment) {
  const auto p = segment.points();
  if (segment.degree() == 1) return elevate(elevate(Line{p[0], p[1]}));
  if (segment.degree() == 2) return elevate(Quadratic{p[0], p[1], p[2]});
  return {p[0], p[1], p[2], p[3]};
}

Segment reversed(const Segment& segment) {
  return segment.visit([](const auto& curve) { return Segment(reversed(curve)); });
}

Segment transformed(const Segment& segment, const Affine& map) {
  return segment.visit([&](const auto& curve) { return Segment(transformed(curve, map)); });
}

Segment subrange(const Segment& segment, double from, double to) {
  return segment.visit([&](const auto& curve) { return Segment(subrange(curve, from, to)); });
}

std::pair<Segment, Segment> split(const Segment& segment, double t) {
  return segment.visit([&](const auto& curve) { return std::pair<Segment, Segment>(split(curve, t)); });
}

Box tight_box(const Segment& segment) {
  return segment.visit([](const auto& curve) { return tight_box(curve); });
}

Estimate length(const Segment& segment, double tolerance) {
  return segment.visit([&](const auto& curve) { return length(curve, tolerance); });
}

Moments detail::moments_of_curve(const Segment& segment, const Point& origin) {
  const auto p = segment.points();
  const double area = swept_area(segment, origin);
  const Vec2 a = p[0] - origin;
  const Vec2 step = p[1] - p[0];
  const Vec2 bend = (p[2] - p[1]) - step;
  if (segment.degree() == 2) return moments_of_powers(std::array{a, 2 * step, bend}, origin, area);
  return moments_of_powers(std::array{a, 3 * step, 3 * bend, (p[3] - p[0]) - 3 * (p[2] - p[1])}, origin, area);
}

Jet<Point> jet(const Segment& segment, double t, Side side) {
  return segment.visit([&](const auto& curve) { return jet(curve, t, side); });
}

std::optional<Vec2> tangent(const Segment& segment, double t, Side side) {
  return segment.visit([&](const auto& curve) { return tangent(curve, t, side); });
}

std::optional<Vec2> normal(const Segment& segment, double t, Side side) {
  return segment.visit([&](const auto& curve) { return normal(curve, t, side); });
}

Curvature curvature(const Segment& segment, double t, Side side) { return jet(segment, t, side).curvature; }

std::optional<Circle<Point>> osculating_circle(const Segment& segment, double t) {
  return segment.visit([&](const auto& curve) { return osculating_circle(curve, t); });
}

double signed_area(const Segment& segment) { return swept_area(segment, segment.start()); }

double parameter_at_length(const Segment& segment, double travelled, double tolerance) {
  return segment.visit([&](const auto& curve) { return parameter_at_length(curve, travelled, tolerance); });
}

std::vector<double> evenly_spaced(const Segment& segment, std::size_t steps, double tolerance) {
  return segment.visit([&](const auto& curve) { return evenly_spaced(curve, steps, tolerance); });
}

std::vector<double> curvature_extrema(const Segment& segment) {
  if (segment.is_line()) return {};
  const auto found = curvature_extrema(to_cubic(segment));
  return {found.begin(), found.end()};
}

InlineVector<double, 3> extrema(const Segment& segment, std::size_t axis) {
  return segment.visit([&](const auto& curve) { return at_most_three(extrema(curve, axis)); });
}

InlineVector<double, 3> cusps(const Segment& segment) {
  return segment.visit([](const auto& curve) { return at_most_three(cusps(curve)); });
}

InlineVector<double, 3> inflections(const Segment& segment) {
  if (segment.degree() < 3) return {};
  return inflections(to_cubic(segment));
}

Comb<Point> comb_teeth(const Segment& segment, std::size_t steps) {
  return segment.visit([&](const auto& curve) { return comb_teeth(curve, steps); });
}

Nearest<Point> nearest_point(const Segment& segment, Point target) {
  return segment.visit([&](const auto& curve) { return nearest_point(curve, target); });
}

double difference_bound(const Segment& a, const Segment& b) { return difference_bound(to_cubic(a), to_cubic(b)); }

std::vector<Intersection> intersections(const Segment& a, const Segment& b, double tolerance) {
  if (a.is_line() && b.is_line()) return intersections(Line{a.start(), a.end()}, Line{b.start(), b.end()}, tolerance);
  return intersections(to_cubic(a), to_cubic(b), tolerance);
}

std::vector<Intersection> self_intersections(const Segment& segment, double tolerance) {
  if (segment.is_line()) return {};
  return self_intersections(to_cubic(segment), tolerance);
}

}  // namespace glyphcomb
