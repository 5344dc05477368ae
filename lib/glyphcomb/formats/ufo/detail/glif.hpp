// One glyph in the GLIF format, versions 1 and 2.
#pragma once

#include <set>
#include <variant>

#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/outline/glyph.hpp"

namespace glyphcomb::detail {

/// A glyph as stored, with its components not yet flattened.
struct StoredGlif {
  Glyph glyph;                                          ///< Without contours and components.
  std::vector<std::variant<Contour, Component>> parts;  ///< Of a component, only the name and the transform.
  std::set<std::string> unread;                         ///< The kinds of element that were passed over.
};

/// Throws `InputError`, with the file and the line.
[[nodiscard]] StoredGlif parse_glif(const std::string& file, const XmlElement& root);

inline constexpr std::string_view vertical_origin_key = "public.verticalOrigin";

/// The XML declaration, for all files of a UFO.
inline constexpr std::string_view xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

}  // namespace glyphcomb::detail
