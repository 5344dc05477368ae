// A glyph's ink as a polygon, to measure across. It is good to a fraction of a unit, and far cheaper than a `Region`.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

class Silhouette {
 public:
  explicit Silhouette(std::span<const Contour> contours);

  /// Where the horizontal at `y` runs through ink, from left to right. Overlapping contours give one interval.
  [[nodiscard]] std::vector<Interval> ink_across(double y) const { return ink_along(1, y); }
  /// The same for the vertical at `x`, upwards.
  [[nodiscard]] std::vector<Interval> ink_up(double x) const { return ink_along(0, x); }
  [[nodiscard]] bool covers(Point point) const;
  /// The least and greatest x, once every point is moved along the slant to the baseline. `slope` is x per y.
  [[nodiscard]] Interval upright_extent(double slope) const;

 private:
  [[nodiscard]] std::vector<Interval> ink_along(std::size_t fixed_axis, double value) const;

  std::vector<std::pair<Point, Point>> edges_;
};

}  // namespace glyphcomb::detail
