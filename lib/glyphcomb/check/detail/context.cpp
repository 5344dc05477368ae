#include "glyphcomb/check/detail/context.hpp"

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {

CheckContext::CheckContext(const GlyphSource& glyphs, const CheckOptions& chosen)
    : source(glyphs),
      options(chosen),
      mille(glyphs.info().units_per_em / 1000),
      overlaps_expected(!glyphs.info().axes.empty() || glyphs.info().is_design_source) {
  for (const CheckInfo& entry : all_checks()) {
    const auto own = options.thresholds.find(entry.check);
    const Distance threshold =
        own == options.thresholds.end() ? entry.threshold.value_or(Distance::units(0)) : own->second;
    enabled.push_back(!options.disabled.contains(entry.check));
    thresholds.push_back(threshold.in_units(glyphs.info().units_per_em));
  }
}

std::string units(double size) {
  const std::string number = rounded_text(size, size < 0.095 ? 3 : size < 9.95 ? 1 : 0);
  return number + (number == "1" ? " unit" : " units");
}

std::size_t nearest_node(const Contour& contour, Point position) {
  const auto rank = [&](const StoredPoint& p) { return std::pair(!p.on_curve(), squared_norm(p.position - position)); };
  return static_cast<std::size_t>(std::ranges::min_element(contour.points, {}, rank) - contour.points.begin());
}

NodeFinder::NodeFinder(const Contour& contour) : contour_(contour) {
  if (contour.points.size() < 1000) return;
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
