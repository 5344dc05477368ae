#include "glyphcomb/formats/svg/svg_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"

namespace glyphcomb {

std::string to_svg(const Artwork& artwork, const SourceInfo& info, std::optional<double> size) {
  using detail::number_text;
  const Box view = artwork.view(info);
  std::string text = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{} {} {} {}\" data-units-per-em=\"{}\" data-advance=\"{}\"",
      number_text(view.min.x), number_text(-view.max.y), number_text(view.width()), number_text(view.height()),
      number_text(info.units_per_em), number_text(artwork.end.x));
  if (size) {
    text += fmt::format(R"( width="{:.8g}pt" height="{:.8g}pt")", view.width() * *size / info.units_per_em,
                        view.height() * *size / info.units_per_em);
  }
  if (!artwork.is_text) {
    const Glyph& glyph = artwork.glyphs.front().glyph;
    const std::vector<std::uint32_t> codes(glyph.unicodes.begin(), glyph.unicodes.end());
    text += fmt::format(R"( data-name="{}" data-unicodes="{:04X}")", detail::xml_escaped(glyph.name),
                        fmt::join(codes, " "));
  }
  text += ">\n";
  for (const PositionedGlyph& entry : artwork.glyphs) {
    if (entry.glyph.contours.empty()) continue;
    text += fmt::format(
        "  <path data-name=\"{}\" d=\"{}\"/>\n", detail::xml_escaped(entry.glyph.name),
        to_path_data(entry.glyph.contours, Affine::scaling(1, -1) * Affine::translation(entry.origin - Point{})));
  }
  return text + "</svg>\n";
}

}  // namespace glyphcomb
