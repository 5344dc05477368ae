// A line, quadratic or cubic as one small value: what outlines are made of.
// Each function here is the one of the same name for the curve that the segment holds.
#pragma once

#include "glyphcomb/bezier/affine.hpp"
#include "glyphcomb/bezier/comb.hpp"
#include "glyphcomb/bezier/intersection.hpp"
#include "glyphcomb/bezier/moments.hpp"

namespace glyphcomb {

class Segment {
 public:
  using Value = Point;

  Segment() = default;
  constexpr Segment(Point p0, Point p1) : points_{p0, p1, p1, p1} {}
  constexpr Segment(Point p0, Point p1, Point p2) : points_{p0, p1, p2, p2}, degree_(2) {}
  constexpr Segment(Point p0, Point p1, Point p2, Point p3) : points_{p0, p1, p2, p3}, degree_(3) {}
  constexpr explicit Segment(const Line& c) : Segment(c.points[0], c.points[1]) {}
  constexpr explicit Segment(const Quadratic& c) : Segment(c.points[0], c.points[1], c.points[2]) {}
  constexpr explicit Segment(const Cubic& c) : points_(c.points), degree_(3) {}

  [[nodiscard]] constexpr std::size_t degree() const { return degree_; }
  [[nodiscard]] constexpr bool is_line() const { return degree_ == 1; }
  /// Whether all control points are equal.
  [[nodiscard]] constexpr bool is_point() const {
    return points_[0] == points_[3] && points_[0] == points_[1] && points_[0] == points_[2];
  }
  [[nodiscard]] constexpr std::span<const Point> points() const { return {points_.data(), degree_ + 1}; }
  [[nodiscard]] constexpr Point start() const { return points_[0]; }
  [[nodiscard]] constexpr Point end() const { return points_[3]; }

  /// From the start to the first control point that differs from it: along the tangent, or zero for a point.
  [[nodiscard]] constexpr Vec2 start_direction() const {
    return points_[points_[1] != start() ? 1 : points_[2] != start() ? 2 : 3] - start();
  }
  /// To the end from the last control point that differs from it.
  [[nodiscard]] constexpr Vec2 end_direction() const {
    return end() - points_[points_[2] != end() ? 2 : points_[1] != end() ? 1 : 0];
  }

  /// Calls `function` with the `Line`, `Quadratic` or `Cubic`, which opens the rest of the library to a segment.
  template <class Function>
  constexpr decltype(auto) visit(const Function& function) const {  // NOLINT(modernize-use-nodiscard): may be void
    if (degree_ == 1) return function(Line{points_[0], points_[1]});
    if (degree_ == 2) return function(Quadratic{points_[0], points_[1], points_[2]});
    return function(Cubic(points_));
  }

  friend constexpr Box control_box(const Segment& segment) { return control_box(Cubic(segment.points_)); }
  friend constexpr bool operator==(const Segment&, const Segment&) = default;

 private:
  std::array<Point, 4> points_{};  ///< Padded with the end point, so that ends and boxes need no branch.
  std::size_t degree_ = 1;
};

[[nodiscard]] inline Point evaluate(const Segment& segment, double t) {
  return segment.visit([&](const auto& curve) { return evaluate(curve, t); });
}

[[nodiscard]] constexpr bool stays_in_hull(const Segment& /*segment*/) { return true; }
[[nodiscard]] constexpr std::span<const Point> control_points(const Segment& segment) { return segment.points(); }

/// The same curve with the same parametrisation, by degree elevation.
[[nodiscard]] Cubic to_cubic(const Segment& segment);
[[nodiscard]] Segment reversed(const Segment& segment);
[[nodiscard]] Segment transformed(const Segment& segment, const Affine& map);
[[nodiscard]] Segment subrange(const Segment& segment, double from, double to);
[[nodiscard]] std::pair<Segment, Segment> split(const Segment& segment, double t);
[[nodiscard]] Box tight_box(const Segment& segment);
[[nodiscard]] Estimate length(const Segment& segment, double tolerance = default_length_tolerance);
[[nodiscard]] Jet<Point> jet(const Segment& segment, double t, Side side = Side::inside);
[[nodiscard]] std::optional<Vec2> tangent(const Segment& segment, double t, Side side = Side::inside);
[[nodiscard]] std::optional<Vec2> normal(const Segment& segment, double t, Side side = Side::inside);
[[nodiscard]] Curvature curvature(const Segment& segment, double t, Side side = Side::inside);
[[nodiscard]] std::optional<Circle<Point>> osculating_circle(const Segment& segment, double t);
[[nodiscard]] double signed_area(const Segment& segment);
[[nodiscard]] double parameter_at_length(const Segment& segment, double travelled,
                                         double tolerance = default_length_tolerance);
[[nodiscard]] std::vector<double> evenly_spaced(const Segment& segment, std::size_t steps,
                                                double tolerance = default_length_tolerance);
[[nodiscard]] std::vector<double> curvature_extrema(const Segment& segment);
[[nodiscard]] InlineVector<double, 3> extrema(const Segment& segment, std::size_t axis);
[[nodiscard]] InlineVector<double, 3> cusps(const Segment& segment);
[[nodiscard]] InlineVector<double, 3> inflections(const Segment& segment);
[[nodiscard]] Comb<Point> comb_teeth(const Segment& segment, std::size_t steps);
[[nodiscard]] Nearest<Point> nearest_point(const Segment& segment, Point target);
[[nodiscard]] double difference_bound(const Segment& a, const Segment& b);
[[nodiscard]] std::vector<Intersection> intersections(const Segment& a, const Segment& b, double tolerance = 0);
[[nodiscard]] std::vector<Intersection> self_intersections(const Segment& segment, double tolerance = 0);

// Outlines hold millions of segments, so these two write out what the templates derive. Tests hold them equal.
[[nodiscard]] constexpr double swept_area(const Segment& segment, Point origin) {
  const auto p = segment.points();
  const auto c = [&](std::size_t i, std::size_t j) { return cross(p[i] - origin, p[j] - origin); };
  if (segment.degree() == 1) return c(0, 1) / 2;
  if (segment.degree() == 2) return (2 * (c(0, 1) + c(1, 2)) + c(0, 2)) / 6;
  return (6 * (c(0, 1) + c(2, 3)) + 3 * (c(0, 2) + c(1, 2) + c(1, 3)) + c(0, 3)) / 20;
}

namespace detail {
[[nodiscard]] Moments moments_of_curve(const Segment& segment, const Point& origin);
}

[[nodiscard]] inline Moments moments(const Segment& segment, Point origin) {
  if (!segment.is_line()) return detail::moments_of_curve(segment, origin);
  const Vec2 a = segment.start() - origin;
  const Vec2 b = segment.end() - origin;
  const Vec2 sum = a + b;
  const double area = cross(a, b) / 2;
  const double twelfth = area * (1.0 / 12);
  return {origin,
          area,
          area * (1.0 / 3) * sum,
          twelfth * (sum.x * sum.x + a.x * a.x + b.x * b.x),
          twelfth * (sum.x * sum.y + a.x * a.y + b.x * b.y),
          twelfth * (sum.y * sum.y + a.y * a.y + b.y * b.y)};
}

}  // namespace glyphcomb
