// Intervals and axis-aligned boxes.
#pragma once

#include <limits>

#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb {

/// A range of a parameter. `to` may lie below `from`, which runs backwards.
struct Interval {
  double from = 0;
  double to = 1;

  [[nodiscard]] constexpr double length() const { return to - from; }
  /// The parameter that lies the share `fraction` of the way along.
  [[nodiscard]] constexpr double at(double fraction) const { return interpolate(from, to, fraction); }
  /// The inverse of `at`. The interval must have a length.
  [[nodiscard]] constexpr double fraction(double t) const { return (t - from) / (to - from); }
  friend constexpr bool operator==(Interval, Interval) = default;
};

/// A closed box. It starts empty, and may have no width or height once it holds a point.
template <class P>
struct BasicBox {
  P min = corner(std::numeric_limits<double>::infinity());
  P max = corner(-std::numeric_limits<double>::infinity());

  [[nodiscard]] constexpr bool empty() const { return min.x > max.x; }
  [[nodiscard]] constexpr double width() const { return empty() ? 0 : max.x - min.x; }
  [[nodiscard]] constexpr double height() const { return empty() ? 0 : max.y - min.y; }
  [[nodiscard]] double diagonal() const { return empty() ? 0 : norm(max - min); }
  [[nodiscard]] constexpr P center() const { return empty() ? P{} : interpolate(min, max, 0.5); }

  constexpr void include(P point) { include(BasicBox{point, point}); }

  constexpr void include(const BasicBox& other) {
    min.x = std::min(min.x, other.min.x);
    min.y = std::min(min.y, other.min.y);
    max.x = std::max(max.x, other.max.x);
    max.y = std::max(max.y, other.max.y);
    if constexpr (P::dimension == 3) {
      min.z = std::min(min.z, other.min.z);
      max.z = std::max(max.z, other.max.z);
    }
  }

  /// Grown by `margin` on every side; a negative margin shrinks.
  [[nodiscard]] constexpr BasicBox inflated(double margin) const {
    const auto step = corner(margin) - P{};
    return {min - step, max + step};
  }

  /// Boxes that only touch count as meeting.
  [[nodiscard]] constexpr bool intersects(const BasicBox& other) const {
    return nowhere_above(min, other.max) && nowhere_above(other.min, max);
  }
  [[nodiscard]] constexpr bool contains(const BasicBox& other) const {
    return nowhere_above(min, other.min) && nowhere_above(other.max, max);
  }
  [[nodiscard]] constexpr bool contains(P point) const { return contains(BasicBox{point, point}); }

  /// Zero inside the box, infinite for an empty box.
  [[nodiscard]] double squared_distance_to(P point) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < P::dimension; ++axis) {
      const double value = coordinate(point, axis);
      const double gap = std::max({coordinate(min, axis) - value, value - coordinate(max, axis), 0.0});
      sum += gap * gap;
    }
    return sum;
  }

  friend constexpr bool operator==(const BasicBox&, const BasicBox&) = default;

 private:
  static constexpr P corner(double value) {
    P point{value, value};
    if constexpr (P::dimension == 3) point.z = value;
    return point;
  }

  static constexpr bool nowhere_above(P a, P b) {
    if constexpr (P::dimension == 3) {
      if (a.z > b.z) return false;
    }
    return a.x <= b.x && a.y <= b.y;
  }
};

using Box = BasicBox<Point>;
using Box3 = BasicBox<Point3>;

}  // namespace glyphcomb
