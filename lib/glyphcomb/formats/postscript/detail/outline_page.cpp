#include "glyphcomb/formats/postscript/detail/outline_page.hpp"
#include <fmt/format.h>

namespace glyphcomb::detail {

namespace {

/// In PDF's operators, which the EPS defines for itself.
std::string drawing_operators(const Artwork& artwork, const Box& view, double scale) {
  std::string text = fmt::format("{0} 0 0 {0} {1} {2} cm\n", rounded_text(scale, 12), plain_number(-scale * view.min.x),
                                 plain_number(-scale * view.min.y));
  for (const PositionedGlyph& entry : artwork.glyphs) {
    const auto put = [&](std::span<const Point> points, std::string_view operation) {
      for (const Point point : points)
        text += fmt::format("{} {} ", plain_number(point.x + entry.origin.x), plain_number(point.y + entry.origin.y));
      text.append(operation).push_back('\n');
    };
    const std::size_t before = text.size();
    for (const Contour& contour : entry.glyph.contours) {
      const std::vector<Segment> parts = curves({&contour, 1});
      if (parts.empty()) continue;
      put(parts.front().points().first(1), "m");
      for (const Segment& part : parts) {
        const Cubic cubic = to_cubic(part);
        put(std::span(cubic.points).last(part.is_line() ? 1 : 3), part.is_line() ? "l" : "c");
      }
      if (contour.closed) text += "h\n";
    }
    if (text.size() > before) text += "f\n";
  }
  return text;
}

}  // namespace

OutlinePage outline_page(const Artwork& artwork, const SourceInfo& info, double size) {
  const Box view = artwork.view(info);
  const double scale = size / info.units_per_em;
  // The least page that PDF allows is 3 points each way.
  return {{std::max(scale * view.width(), 3.0), std::max(scale * view.height(), 3.0)},
          drawing_operators(artwork, view, scale)};
}

}  // namespace glyphcomb::detail
