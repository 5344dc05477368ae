#include "glyphcomb/formats/ufo/detail/ufo_writer.hpp"
#include <fmt/format.h>
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/ufo/detail/glif.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"

namespace glyphcomb::detail {

namespace {

std::string property_list(std::string_view top, std::string_view entries) {
  return fmt::format(
      "{}<!DOCTYPE plist PUBLIC \"-//Apple//DTD PLIST 1.0//EN\" \"http://www.apple.com/DTDs/PropertyList-1.0.dtd\">\n"
      "<plist version=\"1.0\">\n  <{}>\n{}  </{}>\n</plist>\n",
      xml_declaration, top, entries, top);
}

std::string plist_entry(std::string_view key, std::string_view type, std::string_view value) {
  return value.empty()
             ? ""
             : fmt::format("    <key>{}</key>\n    <{}>{}</{}>\n", xml_escaped(key), type, xml_escaped(value), type);
}

std::string font_info_entries(const SourceInfo& info) {
  const bool is_instance = info.location_chosen && !info.axes.empty();  // The PostScript name is the variable font's.
  std::string entries = plist_entry("familyName", "string", info.family) +
                        plist_entry("styleName", "string", info.style) +
                        plist_entry("postscriptFontName", "string", is_instance ? "" : info.postscript_name) +
                        plist_entry("openTypeNameVersion", "string", info.version);
  const VerticalMetrics& m = info.metrics;
  for (const auto& [key, value] : {std::pair<std::string_view, std::optional<double>>{"unitsPerEm", info.units_per_em},
                                   {"ascender", m.ascender},
                                   {"descender", m.descender},
                                   {"xHeight", m.x_height},
                                   {"capHeight", m.cap_height},
                                   {"italicAngle", info.italic_angle}}) {
    if (value) entries += plist_entry(key, *value == std::floor(*value) ? "integer" : "real", number_text(*value));
  }
  for (const auto& [key, value] : info.font_info)
    entries += fmt::format("    <key>{}</key>\n{}", xml_escaped(key), property_xml(value, 2));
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
  order_ += fmt::format("      <string>{}</string>\n", xml_escaped(name));
}

void UfoWriter::finish() {
  folder_.write("glyphs/contents.plist", property_list("dict", contents_));
  folder_.write(
      "lib.plist",
      property_list("dict", fmt::format("    <key>public.glyphOrder</key>\n    <array>\n{}    </array>\n", order_)));
  folder_.commit();
}

}  // namespace glyphcomb::detail
