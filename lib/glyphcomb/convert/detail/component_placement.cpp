#include "glyphcomb/convert/detail/component_placement.hpp"

#include "glyphcomb/variation/detail/enlargements.hpp"

namespace glyphcomb::detail {
namespace {

ComponentPlacement placed_at(Vec2 offset, std::span<const Contour> wanted, const Affine& transform,
                             const std::vector<Contour>& base, double base_error) {
  ComponentPlacement result{{transform.xx, transform.yx, transform.xy, transform.yy, offset.x, offset.y}};
  result.contours = transformed(base, result.transform);
  if (wanted.empty() || wanted.front().points.empty()) return result;
  result.error = stretch_of(transform) * base_error + norm(offset - Vec2{transform.dx, transform.dy});
  result.worst = wanted.front().points.front().position;
  if (!point_compatible(wanted, result.contours)) return result;
  // The two roundings often cancel, and no point of a curve moves farther than its control points do.
  double farthest = 0;
  for (std::size_t c = 0; c < wanted.size(); ++c) {
    for (std::size_t i = 0; i < wanted[c].points.size(); ++i) {
      const double moved = distance(wanted[c].points[i].position, result.contours[c].points[i].position);
      if (moved > farthest) result.worst = wanted[c].points[i].position;
      farthest = std::max(farthest, moved);
    }
  }
  result.error = std::min(result.error, farthest);
  return result;
}

}  // namespace

bool has_storable_scales(const Affine& transform) {
  const auto storable = [](double value) {
    return value >= -2 && value < 2 && value * 16384 == std::floor(value * 16384);
  };
  return storable(transform.xx) && storable(transform.yx) && storable(transform.xy) && storable(transform.yy);
}

ComponentPlacement place_component(std::span<const Contour> wanted, const Affine& transform,
                                   const std::vector<Contour>& base, double base_error, double tolerance) {
  ComponentPlacement best =
      placed_at({std::floor(transform.dx + 0.5), std::floor(transform.dy + 0.5)}, wanted, transform, base, base_error);
  if (best.error <= tolerance) return best;
  for (const double x : {std::floor(transform.dx), std::ceil(transform.dx)}) {
    for (const double y : {std::floor(transform.dy), std::ceil(transform.dy)}) {
      ComponentPlacement other = placed_at({x, y}, wanted, transform, base, base_error);
      if (other.error < best.error) best = std::move(other);
    }
  }
  return best;
}

}  // namespace glyphcomb::detail
