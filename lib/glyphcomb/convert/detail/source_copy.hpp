// Writes a UFO, or a designspace with its UFOs, as a copy in which only the outlines that changed differ.
#pragma once

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// What is to differ in a copy.
struct Rewriting {
  /// Called once the output is known to be usable, and before anything is written. It returns how many glyphs it could
  /// not deal with, for which no earlier output is given up. It may be empty.
  std::function<std::size_t()> prepare;
  /// Called for each file of a UFO, from several threads.
  std::function<std::string(const InputFile&)> new_bytes;
};

/// The arguments are as for the two below.
void write_ufo_copy(const Family& family, const std::filesystem::path& output, const Rewriting& rewriting,
                    const Observer& observer);
void write_designspace_copy(const Family& family, const std::filesystem::path& output, const Rewriting& rewriting,
                            const Observer& observer);

/// `family` was read from a UFO.
[[nodiscard]] ConversionReport copy_ufo(const Family& family, const std::filesystem::path& output,
                                        const ConvertOptions& options, const Observer& observer);

/// `family` was read from a designspace. `output` is the new document; all else goes into its folder, or below.
[[nodiscard]] ConversionReport copy_designspace(const Family& family, const std::filesystem::path& output,
                                                const ConvertOptions& options, const Observer& observer);

/// Absolute, without links and without a slash at its end.
[[nodiscard]] std::filesystem::path real_path(const std::filesystem::path& path);

/// Throws `UsageError` where to replace `target` would change `input`.
void refuse_overwriting(const std::filesystem::path& input, const std::filesystem::path& target);

}  // namespace glyphcomb::detail
