#include "glyphcomb/stroke/detail/cleaning.hpp"

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/detail/combine.hpp"
#include "glyphcomb/stroke/detail/merging.hpp"

namespace glyphcomb::detail {
namespace {

/// Whether the way from `a` through `b` to `c` is straight, but for rounding.
bool runs_straight(Point a, Point b, Point c) {
  constexpr double rounding_angle = 1e-11;
  return std::abs(cross(b - a, c - b)) < rounding_angle * dot(b - a, c - b);
}

class CleanContour {
 public:
  CleanContour(Point start, std::size_t parts, double crumb) : crumb_(crumb) {
    points_.reserve(3 * parts + 1);
    points_.push_back({start});
  }

  void add(const Segment& part) {
    line_to(part.start());
    if (part.is_line()) return line_to(part.end());
    if (is_crumb(part.points())) return;
    const auto p = part.points();
    // The first handle moves with its node, so that it keeps its direction.
    const Vec2 shift = points_.back().position - p[0];
    if (part.degree() == 2) {
      points_.push_back({p[1], PointKind::quadratic});
    } else {
      points_.push_back({p[1] + shift, PointKind::cubic});
      points_.push_back({p[2], PointKind::cubic});
    }
    points_.push_back({part.end()});
  }

  std::optional<Contour> close(double& error) {
    if (points_.size() > 1 && is_crumb(std::array{points_.front().position})) points_.pop_back();
    const auto is_idle = [&](std::size_t i) {
      const StoredPoint& before = points_[(i + points_.size() - 1) % points_.size()];
      const StoredPoint& after = points_[(i + 1) % points_.size()];
      return before.on_curve() && points_[i].on_curve() && after.on_curve() &&
             runs_straight(before.position, points_[i].position, after.position);
    };
    if (is_idle(points_.size() - 1)) points_.pop_back();
    if (is_idle(0)) points_.erase(points_.begin());
    error = std::max(error, std::sqrt(largest_squared_move_));
    if (points_.size() < 3) return std::nullopt;
    return Contour{std::move(points_)};
  }

 private:
  bool is_crumb(std::span<const Point> points) {
    double reach = 0;
    for (const Point point : points) reach = std::max(reach, squared_norm(point - points_.back().position));
    if (reach > crumb_ * crumb_) return false;
    largest_squared_move_ = std::max(largest_squared_move_, reach);
    return true;
  }

  void line_to(Point end) {
    if (is_crumb(std::array{end})) return;
    const std::size_t count = points_.size();
    if (count > 1 && points_[count - 2].on_curve() &&
        runs_straight(points_[count - 2].position, points_.back().position, end))
      points_.pop_back();
    points_.push_back({end});
  }

  double crumb_;
  double largest_squared_move_ = 0;
  std::vector<StoredPoint> points_;
};

/// Where two fitted edges should coincide, they leave holes and splinters that are no wider than their errors.
bool is_sliver(const Contour& contour, InkRule rule, double error) {
  const Measures measures = measure(contour);
  const bool may_go = measures.area < 0 || rule == InkRule::positive;
  // A lens is half as wide again as its mean width, which is twice its area over its perimeter.
  return may_go && 3 * std::abs(measures.area) <= error * measures.length;
}

}  // namespace

std::optional<Contour> closed_contour(std::span<const Segment> parts, double crumb, double& error) {
  if (parts.empty()) return std::nullopt;
  CleanContour contour(parts.front().start(), parts.size(), crumb);
  for (const Segment& part : parts) contour.add(part);
  return contour.close(error);
}

void keep_boundary(Outlined& shape, InkRule rule, double crumb, double tolerance) {
  const auto boundary = ink_boundary(shape.contours, rule);
  shape.overlaps_kept = !boundary;
  if (!boundary) return;
  shape.contours.clear();
  double merging_error = 0;
  double crumb_error = 0;
  for (const Contour& contour : *boundary) {
    if (is_sliver(contour, rule, shape.error)) continue;
    const auto parts =
        with_curves_merged(curves(std::span(&contour, 1)), tolerance - shape.error - crumb, merging_error);
    if (auto clean = closed_contour(parts, crumb, crumb_error)) shape.contours.push_back(std::move(*clean));
  }
  shape.error += merging_error + crumb_error;
  // In a narrow crotch, even those moves can make two edges cross.
  if (merging_error + crumb_error > 0) {
    if (auto untangled = ink_boundary(shape.contours, InkRule::positive)) shape.contours = std::move(*untangled);
  }
}

}  // namespace glyphcomb::detail
