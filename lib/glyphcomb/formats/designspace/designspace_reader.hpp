// A designspace document with its UFOs, as a variable source of glyphs.
#pragma once

#include <filesystem>

#include "glyphcomb/variation/family.hpp"

namespace glyphcomb {

/// Formats 3 to 5. Instances that a variable font cannot have, extrapolated or anisotropic ones, are left out. Throws
/// `InputError` with the file and the line, and `UsageError` for an unknown axis, instance or master.
[[nodiscard]] std::unique_ptr<Family> read_designspace(const std::filesystem::path& path,
                                                       const FamilyOptions& options = {},
                                                       const Observer& observer = {});

}  // namespace glyphcomb
