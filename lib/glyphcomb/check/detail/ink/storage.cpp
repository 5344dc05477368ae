// transformed-component and format-limit: what font formats store badly, or not at all.
//
// A mirrored component looks right alone, but TrueType then has its contours the wrong way round, and cuts holes where
// they overlap others. Scaling and rotating only upset hints, and are often meant.

#include "glyphcomb/check/detail/ink/ink.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

void check_components(const Ink& ink) {
  const Glyph& glyph = ink.glyph;
  for (const Component& part : glyph.components) {
    const auto contours = std::span(glyph.contours).subspan(part.first_contour, part.contour_count);
    if (part.transform.is_translation() || contours.empty() || contours.front().points.empty()) continue;
    const Affine& m = part.transform;
    const bool mirrored = m.determinant() < 0;
    const bool rotated = m.xy != 0 || m.yx != 0 || m.xx < 0;
    ink.on(part.first_contour)
        .add(Check::transformed_component, mirrored ? Grade::tidy : Grade::info,
             {0, contours.front().points.front().position}, control_box(contours).diagonal(),
             "Component '{}' is {}. Decompose it.", part.name,
             mirrored  ? "mirrored, which reverses its contours in TrueType"
             : rotated ? "rotated, which upsets hinting"
                       : "scaled, which upsets hinting");
  }
}

void check_limits(const Ink& ink) {
  const Glyph& glyph = ink.glyph;
  constexpr std::size_t most_points = 65535;
  constexpr double largest_number = 32767;
  std::size_t count = 0;
  Point previous;
  for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
    const FaultList list = ink.on(c);
    bool reported = false;
    for (std::size_t i = 0; i < glyph.contours[c].points.size(); ++i) {
      const Point point = glyph.contours[c].points[i].position;
      if (++count == most_points + 1) {
        list.add(Check::format_limit, Grade::error, {i, point, 1}, 0,
                 "The glyph has {} points, and TrueType can store 65,535. Simplify it.", point_count(glyph.contours));
      }
      const Vec2 step = point - std::exchange(previous, point);
      const double size = std::max({std::abs(step.x), std::abs(step.y), std::abs(point.x), std::abs(point.y)});
      if (size <= largest_number || std::exchange(reported, true)) continue;
      list.add(
          Check::format_limit, Grade::error, {i, point}, size,
          "The point lies {} from the origin or the point before, and fonts can store 32,767. Scale the glyph down.",
          units(size));
    }
  }
}

}  // namespace

void check_storage(Ink& ink) {
  check_components(ink);
  check_limits(ink);
}

}  // namespace glyphcomb::detail
