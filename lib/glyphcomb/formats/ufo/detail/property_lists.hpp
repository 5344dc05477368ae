// The property lists of a UFO.
#pragma once

#include <map>
#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb::detail {

[[nodiscard]] bool is_there(const std::filesystem::path& path);

/// The entries of a property list whose top is a dictionary; none where an optional file is absent.
[[nodiscard]] std::map<std::string, XmlElement> read_dictionary(const std::filesystem::path& path,
                                                                bool required = false);

/// Takes names and metrics from fontinfo.plist, and counts its other keys in `info.unread`.
void read_font_info(const std::filesystem::path& path, SourceInfo& info);

}  // namespace glyphcomb::detail
