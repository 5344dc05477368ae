#include "glyphcomb/bezier/segment.hpp"

namespace glyphcomb {
namespace {

template <class List>
InlineVector<double, 3> at_most_three(const List& parameters) {
  InlineVector<double, 3> result;
  for (const double t : parameters) result.push_back(t);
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

double swept_area(const Segment& segment, Point origin) {
  return segment.visit([&](const auto& curve) { return swept_area(curve, origin); });
}

Moments moments(const Segment& segment, Point origin) {
  return segment.visit([&](const auto& curve) { return moments(curve, origin); });
}

Jet<Point> jet(const Segment& segment, double t, Side side) {
  return segment.visit([&](const auto& curve) { return jet(curve, t, side); });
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
