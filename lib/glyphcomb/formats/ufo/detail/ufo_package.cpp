#include "glyphcomb/formats/ufo/detail/ufo_package.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/ufo/detail/glif.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"

namespace glyphcomb::detail {
namespace {

/// The name of a file or folder directly within another.
const std::string& plain_name(const std::string& list_file, const XmlElement& name) {
  if (name.text.find('/') != std::string::npos || name.text == "..")
    throw error_at(list_file, name, fmt::format("'{}' lies outside the layer's folder", name.text));
  return name.text;
}

}  // namespace

UfoPackage::UfoPackage(const std::filesystem::path& path) : files_(path) {
  const std::string version(trimmed(read_dictionary(files_.open("metainfo.plist"))["formatVersion"].text));
  if (version != "1" && version != "2" && version != "3")
    throw InputError(fmt::format("{}: is UFO version '{}'; 1, 2 and 3 are read", path.string(), version));
  info_ = {path.string(), "UFO " + version};
  for (const char* const part : {"kerning.plist", "groups.plist", "features.fea", "images", "data"}) {
    if (files_.has(part)) info_.unread.emplace_back(part);
  }
  if (files_.has("fontinfo.plist")) read_font_info(files_.open("fontinfo.plist"), info_);
  if (files_.has("lib.plist")) {
    for (const auto& [key, element] : read_dictionary(files_.open("lib.plist"))) {
      if (key != "public.glyphOrder") info_.lib[key] = property_of(files_.full_name("lib.plist"), element);
      for (std::size_t i = 0; key == "public.glyphOrder" && i < element.children.size(); ++i)
        glyph_order_.push_back(element.children[i].text);
    }
  }
  if (!files_.has("layercontents.plist")) return;
  const InputFile list = files_.open("layercontents.plist");
  const XmlElement root = parse_xml(list);
  if (root.children.size() != 1) throw error_at(list.name(), root, "expected a property list with one <array>");
  for (const XmlElement& layer : root.children[0].children) {
    if (layer.children.size() != 2) throw error_at(list.name(), layer, "expected a layer's name and its folder");
    layer_folders_[layer.children[0].text] = plain_name(list.name(), layer.children[1]);
  }
  if (layer_folders_.size() > 1) info_.unread.push_back(counted(layer_folders_.size() - 1, "other layer"));
}

Master UfoPackage::master() const {
  return {info_.style, {}, false, info_.metrics, info_.italic_angle, info_.font_info, info_.file};
}

std::optional<std::string> UfoPackage::layer_folder(const std::string& name) const {
  if (const auto found = layer_folders_.find(name); found != layer_folders_.end()) return found->second;
  return name.empty() || name == "public.default" ? std::optional<std::string>("glyphs") : std::nullopt;
}

std::vector<StoredDrawing> UfoPackage::read_layer(const std::string& folder, std::set<std::string>& unread) const {
  return read_glif_folder(files_, folder + "/", glyph_order_, unread);
}

std::vector<StoredDrawing> read_glif_folder(const SourceFiles& files, const std::string& folder,
                                            std::span<const std::string> order, std::set<std::string>& unread) {
  const InputFile list = files.open(folder + "contents.plist");
  auto contents = read_dictionary(list);
  std::vector<std::pair<std::string, XmlElement>> listed;
  for (const std::string& name : order) {
    if (auto node = contents.extract(name)) listed.emplace_back(node.key(), std::move(node.mapped()));
  }
  listed.insert(listed.end(), contents.begin(), contents.end());
  const auto read_entry = [&](std::size_t i) {
    StoredGlif stored;
    try {
      const InputFile glif = files.open(folder + plain_name(list.name(), listed[i].second));
      stored = parse_glif(glif.name(), parse_xml(glif));
    } catch (const InputError& error) {
      stored.drawing.error = error.what();
    }
    stored.drawing.glyph.name = listed[i].first;
    return stored;
  };
  std::vector<StoredDrawing> drawings;
  map_in_order(listed.size(), {}, read_entry, [&](StoredGlif stored) {
    unread.merge(stored.unread);
    drawings.push_back(std::move(stored.drawing));
  });
  return drawings;
}

void finish_glif_family(FamilyData& family, const std::set<std::string>& unread) {
  SourceInfo& info = family.info;
  if (info.glyph_count == 0) info.glyph_count = family.glyphs.size();
  bool quadratic = false;
  for (const FamilyGlyph& glyph : std::span(family.glyphs).first(info.glyph_count)) {
    for (const StoredDrawing& drawing : glyph.drawings) {
      for (const Contour& contour : drawing.glyph.contours)
        quadratic = quadratic || std::ranges::count(contour.points, PointKind::quadratic, &StoredPoint::kind) > 0;
    }
  }
  info.unread.insert(info.unread.end(), unread.begin(), unread.end());
  info.outlines = OutlineFormat::glif;
  info.is_design_source = true;
  // Quadratic sources are kept in either direction.
  info.outer_direction = quadratic ? OuterDirection::either : OuterDirection::counter_clockwise;
}

}  // namespace glyphcomb::detail
