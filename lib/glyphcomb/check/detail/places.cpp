#include "glyphcomb/check/detail/places.hpp"

namespace glyphcomb::detail {

std::size_t nearest_node(const Contour& contour, Point position) {
  const auto rank = [&](const StoredPoint& p) { return std::pair(!p.on_curve(), squared_norm(p.position - position)); };
  return static_cast<std::size_t>(std::ranges::min_element(contour.points, {}, rank) - contour.points.begin());
}

NodeFinder::NodeFinder(const Contour& contour) : contour_(contour) {
  constexpr std::size_t fewest_points_worth_a_tree = 1000;
  if (contour.points.size() < fewest_points_worth_a_tree) return;
  const bool has_nodes = std::ranges::any_of(contour.points, &StoredPoint::on_curve);
  std::vector<Box> boxes;
  for (const StoredPoint& point : contour.points) {
    if (point.on_curve() || !has_nodes) {
      boxes.push_back({point.position, point.position});
      indexed_.push_back(static_cast<std::size_t>(&point - contour.points.data()));
    }
  }
  tree_ = BoxTree(boxes);
}

std::size_t NodeFinder::nearest(Point position) const {
  if (indexed_.empty()) return nearest_node(contour_, position);
  std::pair<double, std::size_t> best{std::numeric_limits<double>::infinity(), 0};
  tree_.search_near(position, best.first, [&](std::size_t i) {
    best = std::min(best, {distance(contour_.points[indexed_[i]].position, position), indexed_[i]});
    return best.first;
  });
  return best.second;
}

int inked_side(const Region& region, const Segment& curve, double t, double step) {
  const Jet<Point> here = jet(curve, t);
  const Vec2 left = step * perpendicular(here.tangent);
  return static_cast<int>(region.winding_number(here.point + left) != 0) -
         static_cast<int>(region.winding_number(here.point - left) != 0);
}

}  // namespace glyphcomb::detail
