// Finds the stored point that names a place, and the side of the outline on which the ink lies there.
#pragma once

#include "glyphcomb/bezier/detail/box_tree.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {

/// The index of the stored point nearest to `position`, on the curve if the contour has any such.
[[nodiscard]] std::size_t nearest_node(const Contour& contour, Point position);

/// The same for many positions in one contour, which must outlive it.
class NodeFinder {
 public:
  explicit NodeFinder(const Contour& contour);
  [[nodiscard]] std::size_t nearest(Point position) const;

 private:
  const Contour& contour_;
  BoxTree tree_;                      ///< Of a long contour.
  std::vector<std::size_t> indexed_;  ///< The point for each of its boxes.
};

/// Whether there is ink on the left (1) or right (-1) of a place on an outline, or on both sides or neither (0).
[[nodiscard]] int inked_side(const Region& region, const Segment& curve, double t, double step);

}  // namespace glyphcomb::detail
