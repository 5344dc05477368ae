#include "glyphcomb/core/detail/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

struct Encoding {
  std::size_t width = 1;
  bool big_endian = false;
};

/// The formats read here all begin with an ASCII character, whose zero bytes show the encoding where no mark does.
Encoding encoding_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 2) return {};
  if (bytes.starts_with("\0\0"sv)) return {4, true};
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return {2, true};
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return {bytes.substr(2).starts_with("\0\0"sv) ? 4U : 2U, false};
  return {};
}

/// Removes one character from `bytes`; there is none where they are malformed.
std::optional<char32_t> take_character(std::string_view& bytes, Encoding encoding) {
  if (encoding.width == 1) {
    const bool literal = bytes.starts_with("\xEF\xBF\xBD");
    const char32_t c = take_code_point(bytes);
    return c == replacement_character && !literal ? std::nullopt : std::optional(c);
  }
  const auto take_unit = [&]() -> char32_t {
    if (bytes.size() < encoding.width) return 0xDFFF;
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.width; ++i) {
      unit = unit << 8U | static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.width - 1 - i]);
    }
    bytes.remove_prefix(encoding.width);
    return unit;
  };
  const char32_t first = take_unit();
  if (first < 0xD800 || (first >= 0xE000 && first <= 0x10FFFF)) return first;
  if (first >= 0xDC00 || bytes.size() < encoding.width) return std::nullopt;
  const char32_t second = take_unit();
  if (second < 0xDC00 || second >= 0xE000) return std::nullopt;
  return 0x10000 + ((first - 0xD800) << 10U) + (second - 0xDC00);
}

}  // namespace

bool shows_unicode_encoding(std::string_view bytes) {
  return encoding_of(bytes).width > 1 || bytes.starts_with("\xEF\xBB\xBF");
}

char first_character(std::string_view bytes) {
  using namespace std::string_view_literals;
  const std::size_t at = bytes.find_first_not_of("\0\xEF\xBB\xBF\xFE\xFF \t\r\n"sv);
  return at == std::string_view::npos ? '\0' : bytes[at];
}

std::string decode_text(const InputFile& file) {
  std::string_view bytes = file.bytes();
  const Encoding encoding = encoding_of(bytes);
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  for (char32_t previous = 0; !bytes.empty();) {
    const auto c = take_character(bytes, encoding);
    if (!c) {
      throw InputError(fmt::format("{}:{}: the text is not valid UTF-{}; save the file as UTF-8", file.name(),
                                   std::ranges::count(text, '\n') + 1, 8 * encoding.width));
    }
    const bool mark = *c == 0xFEFF && text.empty();
    if (!mark && !(*c == '\n' && previous == '\r')) append_utf8(text, *c == '\r' ? U'\n' : *c);
    previous = *c;
  }
  return text;
}

EditableText::EditableText(const InputFile& file) : text_(file) {
  const Encoding encoding = encoding_of(file.bytes());
  if (encoding.width == 1) return;
  (void)decode_text(file);  // For its errors.
  std::string text;
  for (std::string_view bytes = file.bytes(); !bytes.empty();) append_utf8(text, *take_character(bytes, encoding));
  text_ = {file.name(), std::move(text)};
  width_ = encoding.width;
  big_endian_ = encoding.big_endian;
}

std::string EditableText::encoded(std::string_view edited) const {
  if (width_ == 1) return std::string(edited);
  std::string bytes;
  const auto put_unit = [&](char32_t unit) {
    for (std::size_t i = 0; i < width_; ++i)
      bytes += static_cast<char>(unit >> (8 * (big_endian_ ? width_ - 1 - i : i)));
  };
  for (const char32_t c : decode_utf8(edited)) {
    const bool pair = width_ == 2 && c > 0xFFFF;
    if (pair) put_unit(0xD7C0 + (c >> 10U));
    put_unit(pair ? 0xDC00 + (c & 0x3FFU) : c);
  }
  return bytes;
}

std::string edited(std::string_view text, std::vector<TextEdit> edits) {
  std::ranges::stable_sort(edits, {}, [](const TextEdit& edit) { return std::pair(edit.begin, edit.end); });
  std::string result;
  std::size_t done = 0;
  for (const TextEdit& edit : edits) {
    result.append(text.substr(done, std::max(edit.begin, done) - done)).append(edit.text);
    done = std::max(edit.end, done);
  }
  return result.append(text.substr(done));
}

std::string_view line_end_of(std::string_view text) {
  const std::size_t end = text.find_first_of("\r\n");
  if (end == std::string_view::npos || text[end] == '\n') return "\n";
  return text.substr(end).starts_with("\r\n") ? "\r\n" : "\r";
}

}  // namespace glyphcomb::detail
