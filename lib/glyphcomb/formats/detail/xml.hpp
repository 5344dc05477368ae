// XML documents as plain trees. The parser reads no network and no other file.
#pragma once

#include <optional>
#include <vector>

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb::detail {

struct XmlElement {
  std::string name;  ///< Without its prefix.
  std::string name_space;
  /// An attribute of a foreign namespace keeps its prefix; `xlink:href` is always spelled so.
  std::vector<std::pair<std::string, std::string>> attributes;
  std::vector<XmlElement> children;
  std::string text;  ///< Directly within the element.
  long line = 0;

  [[nodiscard]] std::optional<std::string_view> attribute(std::string_view key) const;
};

/// Whether `bytes` begin as XML, in any encoding, or as gzip, which is how .svgz is packed.
[[nodiscard]] bool looks_like_xml(std::string_view bytes);

/// The root element, in UTF-8 and with internal entities expanded. Throws `InputError`, with the file and the line.
[[nodiscard]] XmlElement parse_xml(const InputFile& file);

/// "file:line: cause".
[[nodiscard]] InputError error_at(std::string_view file, const XmlElement& element, std::string_view cause);

}  // namespace glyphcomb::detail
