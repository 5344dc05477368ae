#include "glyphcomb/formats/ufo/ufo_writer.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/ufo/detail/glif.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"

namespace glyphcomb {
namespace {

void append_attribute(std::string& text, std::string_view name, double value) {
  text.append(" ").append(name).append("=\"");
  detail::append_number(text, value);
  text += '"';
}

void append_glif_contour(std::string& text, const Contour& contour) {
  text += "    <contour>\n";
  const auto& points = contour.points;
  for (std::size_t i = 0; i < points.size(); ++i) {
    text += "      <point";
    append_attribute(text, "x", points[i].position.x);
    append_attribute(text, "y", points[i].position.y);
    const PointKind before = points[(i + points.size() - 1) % points.size()].kind;
    if (points[i].on_curve()) {
      const std::string_view type =
          i == 0 && !contour.closed ? "move" : std::array{"line", "qcurve", "curve"}[static_cast<std::size_t>(before)];
      text += fmt::format(" type=\"{}\"{}", type, points[i].smooth ? " smooth=\"yes\"" : "");
    }
    text += "/>\n";
  }
  text += "    </contour>\n";
}

void append_glif_component(std::string& text, const Component& part) {
  text += fmt::format("    <component base=\"{}\"", detail::xml_escaped(part.name));
  const Affine& m = part.transform;
  for (const auto& [name, value, usual] : {std::tuple{"xScale", m.xx, 1.0},
                                           {"xyScale", m.yx, 0.0},
                                           {"yxScale", m.xy, 0.0},
                                           {"yScale", m.yy, 1.0},
                                           {"xOffset", m.dx, 0.0},
                                           {"yOffset", m.dy, 0.0}}) {
    if (value != usual) append_attribute(text, name, value);
  }
  text += "/>\n";
}

std::string property_list(std::string_view top, std::string_view entries) {
  return fmt::format(
      "{}<!DOCTYPE plist PUBLIC \"-//Apple//DTD PLIST 1.0//EN\" \"http://www.apple.com/DTDs/PropertyList-1.0.dtd\">\n"
      "<plist version=\"1.0\">\n  <{}>\n{}  </{}>\n</plist>\n",
      detail::xml_declaration, top, entries, top);
}

std::string plist_entry(std::string_view key, std::string_view type, std::string_view value) {
  return value.empty() ? ""
                       : fmt::format("    <key>{}</key>\n    <{}>{}</{}>\n", detail::xml_escaped(key), type,
                                     detail::xml_escaped(value), type);
}

std::string font_info_entries(const SourceInfo& info) {
  std::string entries = plist_entry("familyName", "string", info.family) +
                        plist_entry("styleName", "string", info.style) +
                        plist_entry("postscriptFontName", "string", info.postscript_name) +
                        plist_entry("openTypeNameVersion", "string", info.version);
  const VerticalMetrics& m = info.metrics;
  for (const auto& [key, value] : {std::pair<std::string_view, std::optional<double>>{"unitsPerEm", info.units_per_em},
                                   {"ascender", m.ascender},
                                   {"descender", m.descender},
                                   {"xHeight", m.x_height},
                                   {"capHeight", m.cap_height},
                                   {"italicAngle", info.italic_angle}}) {
    if (value)
      entries += plist_entry(key, *value == std::floor(*value) ? "integer" : "real", detail::number_text(*value));
  }
  return entries;
}

const std::filesystem::path& replaceable(const std::filesystem::path& folder) {
  std::error_code error;
  const bool empty_folder = std::filesystem::is_directory(folder, error) && std::filesystem::is_empty(folder, error);
  if (folder == "-" || (std::filesystem::exists(folder, error) && !empty_folder && !is_ufo(folder))) {
    throw UsageError(fmt::format("{}: is not a UFO, and is not replaced by one", folder.string()));
  }
  return folder;
}

}  // namespace

std::string to_glif(const Glyph& glyph) {
  std::string text = fmt::format("{}<glyph name=\"{}\" format=\"2\">\n  <advance", detail::xml_declaration,
                                 detail::xml_escaped(glyph.name));
  append_attribute(text, "width", glyph.advance);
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
    append_glif_component(text, part);
    next += part.contour_count;
  }
  append_contours_up_to(glyph.contours.size());
  return text + "  </outline>\n</glyph>\n";
}

UfoWriter::UfoWriter(const std::filesystem::path& folder, const SourceInfo& info) : folder_(replaceable(folder)) {
  folder_.write("metainfo.plist", property_list("dict", plist_entry("creator", "string", "glyphcomb") +
                                                            plist_entry("formatVersion", "integer", "3")));
  folder_.write("fontinfo.plist", property_list("dict", font_info_entries(info)));
  folder_.write(
      "layercontents.plist",
      property_list(
          "array",
          "    <array>\n      <string>public.default</string>\n      <string>glyphs</string>\n    </array>\n"));
}

void UfoWriter::add(const std::string& name, std::string_view glif) {
  const std::string file = file_names_.claim(name, ".glif");
  folder_.write("glyphs/" + file, glif);
  contents_ += plist_entry(name, "string", file);
  order_ += fmt::format("      <string>{}</string>\n", detail::xml_escaped(name));
}

void UfoWriter::finish() {
  folder_.write("glyphs/contents.plist", property_list("dict", contents_));
  folder_.write(
      "lib.plist",
      property_list("dict", fmt::format("    <key>public.glyphOrder</key>\n    <array>\n{}    </array>\n", order_)));
  folder_.commit();
}

}  // namespace glyphcomb
