// The files outside a UFO that its features need.
#pragma once

#include <filesystem>
#include <vector>

namespace glyphcomb::detail {

/// Those that exist and that features.fea includes, directly or not, relative to the folder that holds the UFO: that is
/// where compilers look. Absolute paths hold anywhere, and are left out.
[[nodiscard]] std::vector<std::filesystem::path> feature_includes(const std::filesystem::path& ufo);

}  // namespace glyphcomb::detail
