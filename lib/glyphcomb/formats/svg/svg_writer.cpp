#include "glyphcomb/formats/svg/svg_writer.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {
namespace {

std::string svg_document(std::span<const PositionedGlyph> line, Point end, const SourceInfo& info,
                         std::string_view root_attributes) {
  Box view{{}, {}};
  view.include(end);
  if (end.y == 0) {
    view.include(Point{0, info.metrics.ascender.value_or(0)});
    view.include(Point{0, info.metrics.descender.value_or(0)});
  }
  std::string paths;
  for (const PositionedGlyph& entry : line) {
    const Vec2 shift = entry.origin - Point{};
    if (const Box ink = tight_box(entry.glyph.contours); !ink.empty())
      view.include(Box{ink.min + shift, ink.max + shift});
    if (entry.glyph.contours.empty()) continue;
    paths += fmt::format("  <path data-name=\"{}\" d=\"{}\"/>\n", detail::xml_escaped(entry.glyph.name),
                         to_path_data(entry.glyph.contours, Affine::scaling(1, -1) * Affine::translation(shift)));
  }
  const Point corner{std::floor(view.min.x), std::ceil(view.max.y)};
  const auto extent = [](double size) { return detail::number_text(std::max(size, 1.0)); };  // None would hide all.
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{} {} {} {}\" data-units-per-em=\"{}\" "
      "data-advance=\"{}\"{}>\n{}</svg>\n",
      detail::number_text(corner.x), detail::number_text(-corner.y), extent(std::ceil(view.max.x) - corner.x),
      extent(corner.y - std::floor(view.min.y)), detail::number_text(info.units_per_em), detail::number_text(end.x),
      root_attributes, paths);
}

}  // namespace

std::string to_svg(const Glyph& glyph, const SourceInfo& info) {
  std::string codes;
  for (const char32_t code : glyph.unicodes)
    codes += fmt::format("{}{:04X}", codes.empty() ? "" : " ", std::uint32_t{code});
  return svg_document(std::array{PositionedGlyph{glyph, {}}}, {glyph.advance, 0}, info,
                      fmt::format(R"( data-name="{}" data-unicodes="{}")", detail::xml_escaped(glyph.name), codes));
}

std::string to_svg(std::span<const PositionedGlyph> line, Point end, const SourceInfo& info) {
  return svg_document(line, end, info, "");
}

}  // namespace glyphcomb
