// Finds inputs in folders.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>
#include "glyphcomb/core/error.hpp"

namespace glyphcomb {

/// The first file of that name in the user's or the system's font folders.
[[nodiscard]] std::optional<std::filesystem::path> find_installed_font(const std::filesystem::path& file_name);

/// `paths`, with each folder replaced by the fonts and design sources in and below it, in the order of their names. A
/// file counts if its content or its suffix is that of a font, so a damaged one is not passed over. Links to folders
/// are not followed. A folder without fonts stands for its SVGs; with neither it is a failure for the observer.
[[nodiscard]] std::vector<std::filesystem::path> find_inputs(std::span<const std::filesystem::path> paths,
                                                             const Observer& observer = {});

/// Without the UFOs that are masters of a designspace among them, for to check that is to check them.
[[nodiscard]] std::vector<std::filesystem::path> without_masters_of_designspaces(
    std::vector<std::filesystem::path> inputs);

}  // namespace glyphcomb
