#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include <fmt/format.h>
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb::detail {

namespace {

/// Gives the keys of UFO 1 the names that they have had since.
void rename_first_keys(std::map<std::string, XmlElement>& entries) {
  for (const auto& [old_key, key] : {std::pair{"fontName", "postscriptFontName"},
                                     {"fullName", "postscriptFullName"},
                                     {"menuName", "styleMapFamilyName"},
                                     {"weightName", "postscriptWeightName"},
                                     {"weightValue", "openTypeOS2WeightClass"},
                                     {"designer", "openTypeNameDesigner"},
                                     {"designerURL", "openTypeNameDesignerURL"},
                                     {"createdBy", "openTypeNameManufacturer"},
                                     {"vendorURL", "openTypeNameManufacturerURL"},
                                     {"license", "openTypeNameLicense"},
                                     {"licenseURL", "openTypeNameLicenseURL"},
                                     {"notice", "openTypeNameDescription"},
                                     {"ttVersion", "openTypeNameVersion"},
                                     {"ttUniqueID", "openTypeNameUniqueID"},
                                     {"ttVendor", "openTypeOS2VendorID"},
                                     {"otFamilyName", "openTypeNamePreferredFamilyName"},
                                     {"otStyleName", "openTypeNamePreferredSubfamilyName"},
                                     {"otMacName", "openTypeNameCompatibleFullName"},
                                     {"slantAngle", "postscriptSlantAngle"},
                                     {"uniqueID", "postscriptUniqueID"},
                                     {"defaultWidth", "postscriptDefaultWidthX"},
                                     {"fondName", "macintoshFONDName"},
                                     {"fondID", "macintoshFONDFamilyID"}}) {
    if (auto node = entries.extract(old_key); node && trimmed(node.mapped().text) != "-1")
      entries[key] = std::move(node.mapped());  // -1 stood for "not set".
  }
  for (const char* const coded : {"fontStyle", "widthName", "msCharSet"})
    entries.erase(coded);  // The style's name tells the same.
}

}  // namespace

Property dictionary_of(const Properties& entries) {
  Property dictionary{Property::Kind::dictionary};
  for (const auto& [key, value] : entries) dictionary.items.emplace_back(value).key = key;
  return dictionary;
}

bool is_there(const std::filesystem::path& path) {
  std::error_code error;
  return std::filesystem::exists(path, error);
}

std::map<std::string, XmlElement> read_dictionary(const InputFile& file) {
  XmlElement root = parse_xml(file);
  if (root.name != "plist" || root.children.size() != 1 || root.children[0].name != "dict") {
    throw error_at(file.name(), root, "expected a property list with one <dict>");
  }
  auto& items = root.children[0].children;
  std::map<std::string, XmlElement> entries;
  for (std::size_t i = 0; i < items.size(); i += 2) {
    if (items[i].name != "key" || i + 1 == items.size())
      throw error_at(file.name(), items[i], "expected a <key> and its value");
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

void read_font_info(const InputFile& file, SourceInfo& info) {
  auto entries = read_dictionary(file);
  if (info.format == "UFO 1") rename_first_keys(entries);
  const auto take_text = [&](const std::string& key) {
    auto node = entries.extract(key);
    return node ? node.mapped().text : "";
  };
  const auto take_number = [&](const std::string& key) -> std::optional<double> {
    auto node = entries.extract(key);
    const auto value = node ? parse_number(trimmed(node.mapped().text)) : std::nullopt;
    if (node && (!value || std::abs(*value) > limits::coordinate || (key == "unitsPerEm" && !is_usable_em(*value)))) {
      throw error_at(file.name(), node.mapped(),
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
    double& number = (info.font_info[key] = property_of(file.name(), element)).number;
    // UFO 2 allows fractions and signs where UFO 3 and the tables do not.
    if (key.starts_with("openType")) number = std::round(number);
    if (key.starts_with("openTypeOS2Win") || key == "openTypeHeadLowestRecPPEM" || key == "versionMinor")
      number = std::abs(number);
  }
}

}  // namespace glyphcomb::detail
