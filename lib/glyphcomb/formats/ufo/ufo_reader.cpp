#include "glyphcomb/formats/ufo/ufo_reader.hpp"

#include <fmt/format.h>

#include <map>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/formats/ufo/detail/glif.hpp"

#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include "glyphcomb/outline/detail/expansion.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

struct GlifEntry {
  std::string name;
  std::variant<detail::StoredGlif, InputError> content;
};

/// Reads the files that contents.plist lists, those of `order` first.
std::vector<GlifEntry> read_layer(const fs::path& layer, const std::vector<detail::XmlElement>& order) {
  auto contents = detail::read_dictionary(layer / "contents.plist", true);
  std::vector<std::pair<std::string, detail::XmlElement>> listed;
  for (const detail::XmlElement& name : order) {
    if (auto node = contents.extract(name.text)) listed.emplace_back(node.key(), std::move(node.mapped()));
  }
  listed.insert(listed.end(), contents.begin(), contents.end());
  std::vector<GlifEntry> entries;
  const auto read_entry = [&](std::size_t i) -> GlifEntry {
    const detail::XmlElement& file = listed[i].second;
    try {
      if (file.text.find('/') != std::string::npos) {
        throw detail::error_at((layer / "contents.plist").string(), file,
                               fmt::format("'{}' lies outside the layer's folder", file.text));
      }
      const InputFile glif = InputFile::open(layer / file.text);
      return {listed[i].first, detail::parse_glif(glif.name(), detail::parse_xml(glif))};
    } catch (const InputError& error) {
      return {listed[i].first, error};
    }
  };
  detail::map_in_order(listed.size(), {}, read_entry, [&](GlifEntry entry) { entries.push_back(std::move(entry)); });
  return entries;
}

class UfoSource final : public GlyphSource {
 public:
  /// Only the first `info.glyph_count` entries are the source's glyphs; the others serve as components.
  UfoSource(SourceInfo info, std::vector<GlifEntry> entries) : info_(std::move(info)), entries_(std::move(entries)) {
    std::set<std::string> unread;
    bool quadratic = false;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      by_name_.try_emplace(entries_[i].name, i);
      const auto* const stored = std::get_if<detail::StoredGlif>(&entries_[i].content);
      if (stored == nullptr || i >= info_.glyph_count) continue;
      for (const char32_t code : stored->glyph.unicodes) by_code_.try_emplace(code, glyph_id(i));
      unread.insert(stored->unread.begin(), stored->unread.end());
      for (const auto& part : stored->parts) {
        const auto* const contour = std::get_if<Contour>(&part);
        quadratic = quadratic || (contour != nullptr &&
                                  std::ranges::count(contour->points, PointKind::quadratic, &StoredPoint::kind) > 0);
      }
    }
    info_.unread.insert(info_.unread.end(), unread.begin(), unread.end());
    info_.outlines = OutlineFormat::glif;
    info_.is_design_source = true;
    // Quadratic sources are kept in either direction.
    info_.outer_direction = quadratic ? OuterDirection::either : OuterDirection::counter_clockwise;
  }

  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override {
    require(id);
    return entries_[index_of(id)].name;
  }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override {
    const auto found = by_code_.find(code_point);
    return found == by_code_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  using Expansion = detail::Expansion;

  [[nodiscard]] std::optional<GlyphId> find_named(std::string_view name) const override {
    const auto found = by_name_.find(name);
    if (found == by_name_.end() || found->second >= info_.glyph_count) return std::nullopt;
    return glyph_id(found->second);
  }

  [[nodiscard]] Glyph load(GlyphId id, const Location& /*location*/) const override {
    Expansion expansion;
    Glyph result = flattened(index_of(id), expansion);
    std::erase_if(result.components, [&](const Component& part) { return index_of(part.base) >= info_.glyph_count; });

    return result;
  }

  [[nodiscard]] Glyph flattened(std::size_t index, Expansion& expansion) const {
    if (const auto* const error = std::get_if<InputError>(&entries_[index].content)) throw InputError(*error);
    if (expansion.is_open(glyph_id(index)))
      throw InputError(fmt::format("its components form a cycle through '{}'", entries_[index].name));
    const auto& stored = std::get<detail::StoredGlif>(entries_[index].content);
    Glyph result = stored.glyph;
    result.id = glyph_id(index);
    result.name = entries_[index].name;
    expansion.enter(result.id);
    for (const auto& part : stored.parts) {
      if (const auto* const contour = std::get_if<Contour>(&part)) {
        expansion.add_points(contour->points.size());
        result.contours.push_back(*contour);
      } else {
        add_component(std::get<Component>(part), result, expansion);
      }
    }
    expansion.leave();
    return result;
  }

  void add_component(Component part, Glyph& into, Expansion& expansion) const {
    const auto base = by_name_.find(part.name);
    if (base == by_name_.end()) throw InputError(fmt::format("its component '{}' is missing", part.name));
    part.base = glyph_id(base->second);
    part.first_contour = into.contours.size();
    for (Contour& contour : flattened(base->second, expansion).contours) {
      contour = transformed(std::move(contour), part.transform);
      into.contours.push_back(part.transform.determinant() < 0 ? reversed(std::move(contour)) : std::move(contour));
    }
    part.contour_count = into.contours.size() - part.first_contour;
    into.components.push_back(std::move(part));
  }

  SourceInfo info_;
  std::vector<GlifEntry> entries_;
  std::map<std::string, std::size_t, std::less<>> by_name_;
  std::map<char32_t, GlyphId> by_code_;
};

void list_unread_parts(const fs::path& folder, SourceInfo& info) {
  for (const char* const part : {"kerning.plist", "groups.plist", "features.fea", "images", "data"}) {
    if (detail::is_there(folder / part)) info.unread.emplace_back(part);
  }
  std::size_t layers = 0;
  std::error_code error;
  for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator(); it.increment(error)) {
    if (it->path().filename().string().starts_with("glyphs.")) ++layers;
  }
  if (layers > 0) info.unread.push_back(detail::counted(layers, "other layer"));
}

}  // namespace

bool is_ufo(const fs::path& path) { return detail::is_there(path / "metainfo.plist"); }

std::unique_ptr<GlyphSource> read_ufo(const fs::path& folder) {
  const std::string version(
      detail::trimmed(detail::read_dictionary(folder / "metainfo.plist", true)["formatVersion"].text));
  if (version != "2" && version != "3")
    throw InputError(fmt::format("{}: is UFO version '{}'; 2 and 3 are read", folder.string(), version));
  SourceInfo info{folder.string(), "UFO " + version};
  list_unread_parts(folder, info);
  detail::read_font_info(folder / "fontinfo.plist", info);
  auto lib = detail::read_dictionary(folder / "lib.plist");
  std::vector<GlifEntry> entries = read_layer(folder / "glyphs", lib["public.glyphOrder"].children);
  lib.erase("public.glyphOrder");
  for (const auto& [key, element] : lib) info.lib[key] = detail::property_of((folder / "lib.plist").string(), element);
  info.glyph_count = entries.size();
  return std::make_unique<UfoSource>(std::move(info), std::move(entries));
}

std::unique_ptr<GlyphSource> read_glif(const InputFile& file) {
  detail::StoredGlif stored = detail::parse_glif(file.name(), detail::parse_xml(file));
  SourceInfo info{file.name(), "GLIF"};
  info.glyph_count = 1;
  std::error_code error;
  const fs::path layer = fs::absolute(file.name(), error).parent_path();
  const bool in_layer = detail::is_there(file.name()) && detail::is_there(layer / "contents.plist");
  if (in_layer && is_ufo(layer.parent_path())) detail::read_font_info(layer.parent_path() / "fontinfo.plist", info);
  const bool composite =
      std::ranges::any_of(stored.parts, [](const auto& part) { return std::holds_alternative<Component>(part); });
  std::vector<GlifEntry> entries = in_layer && composite ? read_layer(layer, {}) : std::vector<GlifEntry>{};
  std::string name = stored.glyph.name.empty() ? fs::path(file.name()).stem().string() : stored.glyph.name;
  entries.insert(entries.begin(), {std::move(name), std::move(stored)});
  return std::make_unique<UfoSource>(std::move(info), std::move(entries));
}

}  // namespace glyphcomb
