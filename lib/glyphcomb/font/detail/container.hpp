// Tells the kind of a font file from its content, unpacks web fonts, and checks that nothing is cut off.
#pragma once

#include <optional>

#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb::detail {

enum class ContainerKind : std::uint8_t { sfnt, woff, woff2, type1, cff };

[[nodiscard]] std::optional<ContainerKind> container_kind(std::string_view bytes);

struct Container {
  ContainerKind kind;  ///< Of `data`, so never a web font.
  InputFile data;
  std::string format;  ///< Of the file, for people.
  std::size_t face_count = 1;
};

/// Throws `UsageError` where there is no such face, and `InputError` with the bare cause.
[[nodiscard]] Container unpack(const InputFile& file, std::size_t face);

}  // namespace glyphcomb::detail
