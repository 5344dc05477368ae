// Where the elements of an XML text stand, so that some can be replaced and all other bytes kept.
#pragma once

#include <string_view>
#include <vector>

namespace glyphcomb::detail {

/// All are places in the text.
struct XmlSpan {
  std::size_t begin = 0;
  std::size_t content_begin = 0;  ///< After the start tag.
  std::size_t content_end = 0;    ///< At the end tag, or the end of an element that has none.
  std::size_t end = 0;
  std::vector<XmlSpan> children;
};

/// The root element of a text that `parse_xml` has accepted. Elements that entities bring in are not seen.
[[nodiscard]] XmlSpan xml_spans(std::string_view text);

/// The attribute's value between its quotes, as a view into the start tag; null where it has none.
[[nodiscard]] std::string_view attribute_span(std::string_view text, const XmlSpan& element, std::string_view name);

/// The blanks and line ends just before `position`.
[[nodiscard]] std::string_view space_before(std::string_view text, std::size_t position);

}  // namespace glyphcomb::detail
