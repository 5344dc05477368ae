#include "glyphcomb/bezier/conics.hpp"

#include "glyphcomb/bezier/affine.hpp"

namespace glyphcomb {
namespace {

Affine from_unit_circle(const EllipticArc& arc) {
  return Affine::translation(arc.center - Point{}) * Affine::rotation(arc.rotation) *
         Affine::scaling(arc.radii.x, arc.radii.y);
}

RationalCurve unit_arc(double from, double to, std::size_t degree) {
  const Vec2 start{std::cos(from), std::sin(from)};
  const Vec2 end{std::cos(to), std::sin(to)};
  const double half = (to - from) / 2;
  const Point origin;
  if (degree == 2) {
    return {{origin + start, origin + start + std::tan(half) * perpendicular(start), origin + end},
            {1, std::cos(half), 1}};
  }
  const double weight = (1 + 2 * std::cos(half)) / 3;
  const double handle = 2 * std::sin(half) / (3 * weight);
  return {{origin + start, origin + start + handle * perpendicular(start), origin + end - handle * perpendicular(end),
           origin + end},
          {1, weight, weight, 1}};
}

}  // namespace

std::vector<RationalCurve> conic_arcs(const EllipticArc& arc, std::size_t degree, double widest) {
  if (degree != 2 && degree != 3) throw ArgumentError("a conic arc has degree 2 or 3");
  const double limit = std::min(widest, to_radians(degree == 2 ? 120 : 180));
  // The allowance keeps a sweep of exactly the limit, once rounded, in one piece.
  const double needed = std::ceil(std::abs(arc.sweep) / limit - 1e-9);
  if (!(limit > 0 && needed <= 1e6)) throw ArgumentError("the arc would need too many pieces");
  const double count = std::max(needed, 1.0);
  const Affine map = from_unit_circle(arc);
  const auto angle = [&](std::size_t i) { return arc.start + arc.sweep * (static_cast<double>(i) / count); };
  std::vector<RationalCurve> pieces;
  for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
    pieces.push_back(transformed(unit_arc(angle(i), angle(i + 1), degree), map));
  }
  return pieces;
}

RationalCurve whole_circle(Point center, double radius) { return whole_ellipse(circular_arc(center, radius, 0, 0)); }

RationalCurve whole_ellipse(const EllipticArc& arc) {
  const RationalCurve unit({{0, -1}, {4, -1}, {2, 3}, {-2, 3}, {-4, -1}, {0, -1}}, {1, 0.2, 0.2, 0.2, 0.2, 1});
  return transformed(unit, from_unit_circle(arc));
}

}  // namespace glyphcomb
