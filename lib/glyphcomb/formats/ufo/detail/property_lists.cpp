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

Property property_of(const std::string& file, const XmlElement& element) {
  const std::string& type = element.name;
  if (type == "string") return Property::of_text(element.text);
  if (type == "true" || type == "false") return Property::of_boolean(type == "true");
  if (type == "date" || type == "data")
    return {type == "date" ? Property::Kind::date : Property::Kind::data, element.text};
  if (type == "integer" || type == "real") {
    // What is no finite number stays a text, and is an error only where a number is needed.
    const auto number = parse_number(trimmed(element.text));
    return number ? Property::of_number(*number) : Property::of_text(element.text);
  }
  if (type != "array" && type != "dict")
    throw error_at(file, element, fmt::format("a property list holds no <{}>", type));
  Property result{type == "array" ? Property::Kind::list : Property::Kind::dictionary};
  const auto& items = element.children;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (type == "dict" && (items[i].name != "key" || i + 1 == items.size()))
      throw error_at(file, items[i], "expected a <key> and its value");
    const std::string key = type == "dict" ? items[i++].text : "";
    result.items.emplace_back(property_of(file, items[i])).key = key;
  }
  return result;
}

std::string property_xml(const Property& value, std::size_t depth) {
  const std::string indent(2 * depth, ' ');
  const auto element = [&](std::string_view type, std::string_view content) {
    return fmt::format("{0}<{1}>{2}</{1}>\n", indent, type, content);
  };
  switch (value.kind) {
    case Property::Kind::text:
      return element("string", xml_lines_escaped(value.text));
    case Property::Kind::date:
      return element("date", xml_escaped(value.text));
    case Property::Kind::data:
      return element("data", xml_lines_escaped(value.text));
    case Property::Kind::boolean:
      return indent + (value.number != 0 ? "<true/>\n" : "<false/>\n");
    case Property::Kind::number:
      return value.number == std::floor(value.number) ? element("integer", fmt::format("{:.0f}", value.number + 0.0))
                                                      : element("real", number_text(value.number));
    default:
      break;
  }
  const bool keyed = value.kind == Property::Kind::dictionary;
  std::string content = "\n";
  for (const Property& item : value.items) {
    if (keyed) content += fmt::format("{}  <key>{}</key>\n", indent, xml_escaped(item.key));
    content += property_xml(item, depth + 1);
  }
  return element(keyed ? "dict" : "array", content + indent);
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
  for (const auto& [key, element] : entries) {
    double& number = (info.font_info[key] = property_of(path.string(), element)).number;
    // UFO 2 allows fractions and signs where UFO 3 and the tables do not.
    if (key.starts_with("openType")) number = std::round(number);
    if (key.starts_with("openTypeOS2Win") || key == "openTypeHeadLowestRecPPEM" || key == "versionMinor")
      number = std::abs(number);
  }
}

}  // namespace glyphcomb::detail
