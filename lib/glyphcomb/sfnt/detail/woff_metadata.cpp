// The UFO's dictionaries mirror the XML: a text is an attribute, and a list holds the child elements.

#include "glyphcomb/sfnt/detail/woff_metadata.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

std::string metadata_element(std::string_view name, const Property& record) {
  using Names = std::map<std::string_view, std::string_view>;
  static const Names attribute_names{{"id", "id"},   {"name", "name"},   {"url", "url"},          {"role", "role"},
                                     {"dir", "dir"}, {"class", "class"}, {"language", "xml:lang"}};
  static const Names child_names{
      {"credits", "credit"}, {"text", "text"}, {"names", "name"}, {"items", "item"}, {"values", "value"}};
  std::string attributes;
  std::string content;
  for (const Property& entry : record.items) {
    if (entry.kind == Property::Kind::text && attribute_names.contains(entry.key))
      attributes += fmt::format(" {}=\"{}\"", attribute_names.at(entry.key), xml_escaped(entry.text));
    if (entry.kind == Property::Kind::text && entry.key == "text") content += xml_lines_escaped(entry.text);
    if (entry.kind != Property::Kind::list || !child_names.contains(entry.key)) continue;
    for (const Property& child : entry.items) content += metadata_element(child_names.at(entry.key), child);
  }
  return fmt::format("<{0}{1}>{2}</{0}>", name, attributes, content);
}

}  // namespace

std::string stated_woff_metadata(Statements& stated) {
  std::string elements;
  for (const std::string_view part :
       {"UniqueID", "Vendor", "Credits", "Description", "License", "Copyright", "Trademark", "Licensee"}) {
    if (const Property* const record = stated.take(fmt::format("woffMetadata{}", part), Property::Kind::dictionary))
      elements += metadata_element(ascii_lowercase(part), *record) + "\n";
  }
  if (const Property* const extensions = stated.take("woffMetadataExtensions", Property::Kind::list)) {
    for (const Property& extension : extensions->items) elements += metadata_element("extension", extension) + "\n";
  }
  return elements.empty()
             ? ""
             : "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<metadata version=\"1.0\">\n" + elements + "</metadata>\n";
}

}  // namespace glyphcomb::detail
