#include "glyphcomb/formats/svg/detail/arcs.hpp"

#include "glyphcomb/bezier/conics.hpp"
#include "glyphcomb/outline/detail/arc_cubics.hpp"

namespace glyphcomb::detail {
namespace {

/// Works on the unit circle that the ellipse is an image of. Radii too small to span the chord grow until they do.
EllipticArc centred_arc(const SvgArc& arc, Point start) {
  const double rotation = to_radians(arc.rotation);
  Vec2 radii{std::abs(arc.radii.x), std::abs(arc.radii.y)};
  Vec2 half = (Affine::scaling(1 / radii.x, 1 / radii.y) * Affine::rotation(-rotation))((arc.end - start) / 2);
  if (const double excess = norm(half); excess > 1 - 1e-14) {
    radii = excess * radii;
    half = half / excess;
  }
  const double height = squared_norm(half) > 1 - 1e-14 ? 0 : std::sqrt(1 - squared_norm(half));
  const Vec2 to_center = (arc.large == arc.positive_sweep ? -height : height) * perpendicular(normalized(half));
  const double small_sweep = 2 * std::atan2(norm(half), height);
  const double sweep = arc.large ? 2 * std::numbers::pi - small_sweep : small_sweep;
  const Point center =
      midpoint(start, arc.end) + (Affine::rotation(rotation) * Affine::scaling(radii.x, radii.y))(to_center);
  const Vec2 to_start = -half - to_center;
  return {center, radii, rotation, std::atan2(to_start.y, to_start.x), arc.positive_sweep ? sweep : -sweep};
}

}  // namespace

double draw_arc(const SvgArc& arc, double tolerance, ContourBuilder& builder) {
  const Point start = builder.current();
  if (start == arc.end) return 0;
  const EllipticArc ellipse = centred_arc(arc, start);
  const double radius = std::max(ellipse.radii.x, ellipse.radii.y);
  if (arc.radii.x == 0 || arc.radii.y == 0 ||
      !std::isfinite(radius + ellipse.sweep + ellipse.center.x + ellipse.center.y)) {
    builder.line_to(arc.end);
    return 0;
  }
  const double sweep = std::abs(ellipse.sweep);
  const ArcDivision division = divide_arc(radius, sweep, tolerance);
  std::vector<RationalCurve> conics =
      conic_arcs(ellipse, 2, std::max(sweep / static_cast<double>(division.count), 1e-300));
  conics.front().points.front() = start;
  conics.back().points.back() = arc.end;
  for (const RationalCurve& conic : conics) {
    const auto& p = conic.points;
    const double reach = 4 * conic.weights[1] / (3 * (1 + conic.weights[1]));  // Puts the two middles together.
    builder.cubic_to(interpolate(p[0], p[1], reach), interpolate(p[2], p[1], reach), p[2]);
  }
  return division.error;
}

}  // namespace glyphcomb::detail
