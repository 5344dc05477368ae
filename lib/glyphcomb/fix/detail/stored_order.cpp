#include "glyphcomb/fix/detail/stored_order.hpp"

#include "glyphcomb/variation/detail/first_node.hpp"

namespace glyphcomb::detail {
namespace {

/// The point of `stored` at which `contour` starts; absent where they differ otherwise.
std::optional<std::size_t> start_within(const Contour& contour, Contour stored) {
  for (std::size_t start = 0; start < stored.points.size(); ++start) {
    if (contour == stored) return start;
    std::rotate(stored.points.begin(), stored.points.begin() + 1, stored.points.end());
  }
  return contour == stored ? std::optional<std::size_t>(0) : std::nullopt;
}

}  // namespace

bool is_stored_as(const Glyph& drawing, const Glyph& stored) {
  const auto same_contour = [](const Contour& a, const Contour& b) { return start_within(a, b).has_value(); };
  return std::ranges::equal(drawing.contours, stored.contours, same_contour) &&
         std::ranges::equal(drawing.components, stored.components, {}, &Component::transform, &Component::transform);
}

MendedDrawing in_stored_order(MendedDrawing mended, const Glyph& stored) {
  for (std::size_t c = 0; c < mended.after.contours.size(); ++c) {
    const Contour& in_file = stored.contours[mended.contour_origins[c]];
    const std::size_t shift = start_within(mended.before.glyph.contours[mended.contour_origins[c]], in_file).value();
    if (shift == 0) continue;
    auto& origins = mended.point_origins[c];
    for (std::optional<std::size_t>& origin : origins) {
      if (origin) origin = (*origin + shift) % in_file.points.size();
    }
    // The first node must stay the first, and gets as many handles before it as it had.
    std::vector<StoredPoint>& points = mended.after.contours[c].points;
    const std::size_t size = points.size();
    std::size_t start = first_node(mended.after.contours[c]) % size;
    for (std::size_t left = first_node(in_file); left > 0 && !points[(start + size - 1) % size].on_curve(); --left)
      start = (start + size - 1) % size;
    std::rotate(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(start), points.end());
    std::rotate(origins.begin(), origins.begin() + static_cast<std::ptrdiff_t>(start), origins.end());
  }
  mended.before.glyph.contours = stored.contours;
  return mended;
}

}  // namespace glyphcomb::detail
