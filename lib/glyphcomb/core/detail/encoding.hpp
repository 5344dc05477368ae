// The one place where the bytes of a text file become UTF-8.
#pragma once

#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb::detail {

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and turns every line end into "\n". A legacy
/// code page cannot be told from another, so it is an `InputError` that gives the line.
[[nodiscard]] std::string decode_text(const InputFile& file);

}  // namespace glyphcomb::detail
