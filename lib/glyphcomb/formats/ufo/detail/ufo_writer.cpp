#include "glyphcomb/formats/ufo/detail/ufo_writer.hpp"
#include <fmt/format.h>
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/ufo/detail/glif.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include "glyphcomb/formats/ufo/ufo_reader.hpp"

namespace glyphcomb::detail {

namespace {

constexpr const char* glyph_order_key = "public.glyphOrder";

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

std::string keyed_entries(const Properties& values) {
  std::string entries;
  for (const auto& [key, value] : values)
    entries += fmt::format("    <key>{}</key>\n{}", xml_escaped(key), property_xml(value, 2));
  return entries;
}

std::string font_info_entries(const SourceInfo& info) {
  // The PostScript name that a variable font gives is not that of its instance.
  const bool is_instance = info.location_chosen && !info.axes.empty() && !info.is_design_source;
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
  return entries + keyed_entries(info.font_info);
}

}  // namespace

const std::filesystem::path& replaceable_by_ufo(const std::filesystem::path& folder) {
  std::error_code error;
  const bool empty_folder = std::filesystem::is_directory(folder, error) && std::filesystem::is_empty(folder, error);
  if (folder == "-" || (std::filesystem::exists(folder, error) && !empty_folder && !is_ufo(folder))) {
    throw UsageError(fmt::format("{}: is not a UFO, and is not replaced by one", folder.string()));
  }
  return folder;
}

UfoWriter::UfoWriter(OutputFolder& folder, std::filesystem::path name, const SourceInfo& info, Properties lib)
    : folder_(folder), name_(std::move(name)), lib_(std::move(lib)) {
  folder_.write(name_ / "metainfo.plist", property_list("dict", plist_entry("creator", "string", "glyphcomb") +
                                                                    plist_entry("formatVersion", "integer", "3")));
  folder_.write(name_ / "fontinfo.plist", property_list("dict", font_info_entries(info)));
  layers_[""].folder = "glyphs";
  lib_[glyph_order_key] = {Property::Kind::list};
}

void UfoWriter::add(const std::string& name, std::string_view glif, const std::string& layer_name) {
  Layer& layer = layers_[layer_name];
  if (layer.folder.empty()) layer.folder = folder_names_.claim("glyphs." + layer_name, "");
  const std::string file = layer.file_names.claim(name, ".glif");
  folder_.write(name_ / layer.folder / file, glif);
  layer.contents += plist_entry(name, "string", file);
  if (layer_name.empty()) lib_[glyph_order_key].items.push_back(Property::of_text(name));
}

void UfoWriter::add_dictionary(std::string_view name, const Properties& entries) {
  add_file(name, property_list("dict", keyed_entries(entries)));
}

void UfoWriter::finish() {
  std::string list;
  for (const auto& [name, layer] : layers_) {
    folder_.write(name_ / layer.folder / "contents.plist", property_list("dict", layer.contents));
    list += property_xml({Property::Kind::list,
                          {},
                          0,
                          {Property::of_text(name.empty() ? "public.default" : name), Property::of_text(layer.folder)}},
                         2);
  }
  folder_.write(name_ / "layercontents.plist", property_list("array", list));
  folder_.write(name_ / "lib.plist", property_list("dict", keyed_entries(lib_)));
}

}  // namespace glyphcomb::detail
