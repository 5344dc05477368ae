#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include <fmt/format.h>
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb::detail {

bool is_there(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::exists(path, error);
}

std::map<std::string, XmlElement> read_dictionary(const std::filesystem::path& path, bool required) {
  if (!required && !is_there(path)) return {};
  XmlElement root = parse_xml(InputFile::open(path));
  if (root.name != "plist" || root.children.size() != 1 || root.children[0].name != "dict") {
    throw error_at(path.string(), root, "expected a property list with one <dict>");
  }
  auto& items = root.children[0].children;
  std::map<std::string, XmlElement> entries;
  for (std::size_t i = 0; i < items.size(); i += 2) {
    if (items[i].name != "key" || i + 1 == items.size())
      throw error_at(path.string(), items[i], "expected a <key> and its value");
    entries[items[i].text] = std::move(items[i + 1]);
  }
  return entries;
}

void read_font_info(const std::filesystem::path& path, SourceInfo& info) {
  auto entries = read_dictionary(path);
  const auto take_text = [&](const std::string& key) {
    auto node = entries.extract(key);
    return node ? node.mapped().text : "";
  };
  const auto take_number = [&](const std::string& key) -> std::optional<double> {
    auto node = entries.extract(key);
    const auto value = node ? parse_number(trimmed(node.mapped().text)) : std::nullopt;
    if (node && (!value || std::abs(*value) > limits::coordinate || (key == "unitsPerEm" && !is_usable_em(*value)))) {
      throw error_at(path.string(), node.mapped(),
                     fmt::format("{} is '{}', which is no fit number", key, node.mapped().text));
    }
    return value;
  };
  info.family = take_text("familyName");
  info.style = take_text("styleName");
  info.postscript_name = take_text("postscriptFontName");
  info.version = take_text("openTypeNameVersion");
  info.units_per_em = take_number("unitsPerEm").value_or(1000);
  info.metrics = {take_number("ascender"), take_number("descender"), take_number("xHeight"), take_number("capHeight")};
  info.italic_angle = take_number("italicAngle").value_or(0);
  if (!entries.empty()) info.unread.push_back(counted(entries.size(), "other key") + " of fontinfo.plist");
}

}  // namespace glyphcomb::detail
