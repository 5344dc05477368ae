// The one place where the bytes of a text file become UTF-8.
#pragma once

#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb::detail {

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and turns every line end into "\n". A legacy
/// code page cannot be told from another, so it is an `InputError` that gives the line.
[[nodiscard]] std::string decode_text(const InputFile& file);

/// Whether a byte-order mark, or the zero bytes of UTF-16 or UTF-32, settle the encoding.
[[nodiscard]] bool shows_unicode_encoding(std::string_view bytes);

/// The first character that is no mark or white space, if it is ASCII, in any of those encodings.
[[nodiscard]] char first_character(std::string_view bytes);

}  // namespace glyphcomb::detail
