#include "glyphcomb/formats/ufo/glif_writer.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/ufo/detail/glif.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"

namespace glyphcomb {
namespace {

void append_attribute(std::string& text, std::string_view name, double value) {
  text.append(" ").append(name).append("=\"");
  detail::append_number(text, value);
  text += '"';
}

void append_glif_contour(std::string& text, const Contour& contour) {
  text += "    <contour>\n";
  for (std::size_t i = 0; i < contour.points.size(); ++i)
    text.append("      <point").append(detail::point_attributes(contour, i)).append("/>\n");
  text += "    </contour>\n";
}

}  // namespace

std::string detail::component_element(const Component& part) {
  std::string text = fmt::format("<component base=\"{}\"", detail::xml_escaped(part.name));
  const Affine& m = part.transform;
  for (const auto& [name, value, usual] : {std::tuple{"xScale", m.xx, 1.0},
                                           {"xyScale", m.yx, 0.0},
                                           {"yxScale", m.xy, 0.0},
                                           {"yScale", m.yy, 1.0},
                                           {"xOffset", m.dx, 0.0},
                                           {"yOffset", m.dy, 0.0}}) {
    if (value != usual) append_attribute(text, name, value);
  }
  return text + "/>";
}

std::string to_glif(const Glyph& glyph) {
  std::string text = fmt::format("{}<glyph name=\"{}\" format=\"2\">\n  <advance", detail::xml_declaration,
                                 detail::xml_escaped(glyph.name));
  append_attribute(text, "width", glyph.advance);
  if (glyph.vertical_advance) append_attribute(text, "height", *glyph.vertical_advance);
  text += "/>\n";
  for (const char32_t code : glyph.unicodes) text += fmt::format("  <unicode hex=\"{:04X}\"/>\n", std::uint32_t{code});
  for (const Anchor& anchor : glyph.anchors) {
    text += "  <anchor";
    append_attribute(text, "x", anchor.position.x);
    append_attribute(text, "y", anchor.position.y);
    text += anchor.name.empty() ? "/>\n" : fmt::format(" name=\"{}\"/>\n", detail::xml_escaped(anchor.name));
  }
  text += "  <outline>\n";
  std::size_t next = 0;
  const auto append_contours_up_to = [&](std::size_t end) {
    for (; next < end; ++next) append_glif_contour(text, glyph.contours[next]);
  };
  for (const Component& part : glyph.components) {
    append_contours_up_to(part.first_contour);
    text += "    " + detail::component_element(part) + "\n";
    next += part.contour_count;
  }
  append_contours_up_to(glyph.contours.size());
  text += "  </outline>\n";
  if (glyph.vertical_origin) {
    const Property lib = detail::dictionary_of(
        {{std::string(detail::vertical_origin_key), Property::of_number(*glyph.vertical_origin)}});
    text += "  <lib>\n" + detail::property_xml(lib, 2) + "  </lib>\n";
  }
  return text + "</glyph>\n";
}

}  // namespace glyphcomb
