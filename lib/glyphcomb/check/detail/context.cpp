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

int inked_side(const Region& region, const Segment& curve, double t, double step) {
  const Jet<Point> here = jet(curve, t);
  const Vec2 left = step * perpendicular(here.tangent);
  return static_cast<int>(region.winding_number(here.point + left) != 0) -
         static_cast<int>(region.winding_number(here.point - left) != 0);
}

}  // namespace glyphcomb::detail
