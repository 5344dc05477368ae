// One glyph in the GLIF format, versions 1 and 2.
#pragma once

#include <set>

#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/variation/drawing.hpp"

namespace glyphcomb::detail {

struct StoredGlif {
  StoredDrawing drawing;
  std::set<std::string> unread;               ///< The kinds of element that were passed over.
  std::size_t outline_element = 0;            ///< Among the root's children.
  std::vector<std::size_t> contour_elements;  ///< For each contour, its place among the children of that.
};

/// Empty for an off-curve point.
[[nodiscard]] std::string_view point_type(const Contour& contour, std::size_t index);
[[nodiscard]] std::string component_element(const Component& part);
/// The coordinates, type and smoothness of a `<point>`, each with a space before it.
[[nodiscard]] std::string point_attributes(const Contour& contour, std::size_t index);

/// Throws `InputError`, with the file and the line.
[[nodiscard]] StoredGlif parse_glif(const std::string& file, const XmlElement& root);

inline constexpr std::string_view vertical_origin_key = "public.verticalOrigin";

/// The XML declaration, for all files of a UFO.
inline constexpr std::string_view xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

}  // namespace glyphcomb::detail
