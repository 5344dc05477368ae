// The property lists of a UFO.
#pragma once

#include <map>
#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb::detail {

[[nodiscard]] bool is_there(const std::filesystem::path& path);

/// The entries of a property list whose top is a dictionary.
[[nodiscard]] std::map<std::string, XmlElement> read_dictionary(const InputFile& file);
[[nodiscard]] Property dictionary_of(const Properties& entries);

/// The value that `element` of `file` spells. Throws `InputError` for what is no part of a property list.
[[nodiscard]] Property property_of(const std::string& file, const XmlElement& element);
/// As whole lines, indented by two spaces for each of `depth`.
[[nodiscard]] std::string property_xml(const Property& value, std::size_t depth);

/// Takes names and metrics from fontinfo.plist, and puts its other keys in `info.font_info`.
void read_font_info(const InputFile& file, SourceInfo& info);

}  // namespace glyphcomb::detail
