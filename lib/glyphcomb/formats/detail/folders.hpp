// What the folders of an input hold.
#pragma once

#include <filesystem>
#include <vector>

namespace glyphcomb::detail {

/// The .svg and .svgz files directly in `folder`, in the order of their names.
[[nodiscard]] std::vector<std::filesystem::path> svg_files_in(const std::filesystem::path& folder);

/// Whether it is a UFO or is named as one: a UFO that has lost its metainfo.plist is then reported as such.
[[nodiscard]] bool looks_like_ufo(const std::filesystem::path& folder);

}  // namespace glyphcomb::detail
