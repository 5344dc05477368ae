// What font formats store badly or not at all.

#include "glyphcomb/check/detail/families.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

void check_components(const CheckContext& context, const Glyph& glyph, std::vector<Fault>& faults) {
  for (const Component& part : glyph.components) {
    const auto contours = std::span(glyph.contours).subspan(part.first_contour, part.contour_count);
    if (part.transform.is_translation() || contours.empty() || contours.front().points.empty()) continue;
    const Affine& m = part.transform;
    const bool mirrored = m.determinant() < 0;
    const bool rotated = m.xy != 0 || m.yx != 0 || m.xx < 0;
    FaultList(context, faults, part.first_contour)
        .add(Check::transformed_component, mirrored, {0, contours.front().points.front().position},
             control_box(contours).diagonal(), "Component '{}' is {}. Decompose it.", part.name,
             mirrored  ? "mirrored, which reverses its contours in TrueType"
             : rotated ? "rotated, which upsets hinting"
                       : "scaled, which upsets hinting");
  }
}

void check_limits(const CheckContext& context, const Glyph& glyph, std::vector<Fault>& faults) {
  constexpr std::size_t most_points = 65535;
  constexpr double largest_number = 32767;
  std::size_t count = 0;
  Point previous;
  for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
    const FaultList list(context, faults, c);
    bool reported = false;
    for (std::size_t i = 0; i < glyph.contours[c].points.size(); ++i) {
      const Point point = glyph.contours[c].points[i].position;
      if (++count == most_points + 1) {
        list.add(Check::format_limit, true, {i, point, 1}, 0,
                 "The glyph has {} points, and TrueType can store 65,535. Simplify it.", point_count(glyph.contours));
      }
      const Vec2 step = point - std::exchange(previous, point);
      const double size = std::max({std::abs(step.x), std::abs(step.y), std::abs(point.x), std::abs(point.y)});
      if (size <= largest_number || std::exchange(reported, true)) continue;
      list.add(
          Check::format_limit, true, {i, point}, size,
          "The point lies {} from the origin or the point before, and fonts can store 32,767. Scale the glyph down.",
          units(size));
    }
  }
}

}  // namespace

void check_storage(const CheckContext& context, const Glyph& glyph, std::vector<Fault>& faults) {
  check_components(context, glyph, faults);
  check_limits(context, glyph, faults);
}

}  // namespace glyphcomb::detail
