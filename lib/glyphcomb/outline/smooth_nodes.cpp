#include "glyphcomb/outline/detail/bend.hpp"
#include "glyphcomb/outline/joins.hpp"

namespace glyphcomb {

void mark_smooth_nodes(Contour& contour, double grid) {
  // In degrees. The fitter keeps a smooth join within the first, and rounding a short handle can add the rest.
  constexpr double always_smooth = 1;
  constexpr double smooth_if_rounded = 3;
  auto& points = contour.points;
  for (std::size_t i = contour.closed ? 0 : 1; i + (contour.closed ? 0 : 1) < points.size(); ++i) {
    const StoredPoint& before = points[(i + points.size() - 1) % points.size()];
    const StoredPoint& after = points[(i + 1) % points.size()];
    const Vec2 in = points[i].position - before.position;
    const Vec2 out = after.position - points[i].position;
    if (!points[i].on_curve() || (before.on_curve() && after.on_curve()) || dot(in, out) <= 0) continue;
    const detail::Bend bend(in, out, grid);
    points[i].smooth = bend.degrees <= always_smooth || (bend.degrees < smooth_if_rounded && bend.is_rounding());
  }
}

}  // namespace glyphcomb
