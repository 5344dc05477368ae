// The one place where the bytes of a text file become UTF-8.
#pragma once

#include <vector>

#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb::detail {

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and turns every line end into "\n". A legacy
/// code page cannot be told from another, so it is an `InputError` that gives the line.
[[nodiscard]] std::string decode_text(const InputFile& file);

/// A file's text in a form that can be edited and saved again with all other bytes as they were. Its ASCII characters
/// are single bytes; line ends and any byte-order mark are as in the file.
class EditableText {
 public:
  /// UTF-16 and UTF-32 become UTF-8, and any other file stays as it is. Throws `InputError`.
  explicit EditableText(const InputFile& file);

  [[nodiscard]] const InputFile& file() const { return text_; }
  [[nodiscard]] std::string_view text() const { return text_.bytes(); }
  /// `edited` in the encoding of the file.
  [[nodiscard]] std::string encoded(std::string_view edited) const;

 private:
  InputFile text_;
  std::size_t width_ = 1;
  bool big_endian_ = false;
};

/// Puts `text` in place of the bytes from `begin` to `end`.
struct TextEdit {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string text;
};

/// `edits` may not overlap. Insertions at one place keep their order.
[[nodiscard]] std::string edited(std::string_view text, std::vector<TextEdit> edits);

/// "\n", "\r\n" or "\r", as the first line of `text` ends.
[[nodiscard]] std::string_view line_end_of(std::string_view text);

/// Whether a byte-order mark, or the zero bytes of UTF-16 or UTF-32, settle the encoding.
[[nodiscard]] bool shows_unicode_encoding(std::string_view bytes);

/// The first character that is no mark or white space, if it is ASCII, in any of those encodings.
[[nodiscard]] char first_character(std::string_view bytes);

}  // namespace glyphcomb::detail
