// Writes a UFO, or a designspace with its UFOs, as a copy in which only the outlines that changed differ.
#pragma once

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// `family` was read from a UFO.
[[nodiscard]] ConversionReport copy_ufo(const Family& family, const std::filesystem::path& output,
                                        const ConvertOptions& options, const Observer& observer);

/// `family` was read from a designspace. `output` is the new document; all else goes into its folder, or below.
[[nodiscard]] ConversionReport copy_designspace(const Family& family, const std::filesystem::path& output,
                                                const ConvertOptions& options, const Observer& observer);

/// Throws `UsageError` where to replace `target` would change `input`.
void refuse_overwriting(const std::filesystem::path& input, const std::filesystem::path& target);

}  // namespace glyphcomb::detail
