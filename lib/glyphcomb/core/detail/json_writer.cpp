#include "glyphcomb/core/detail/json_writer.hpp"

#include <fmt/format.h>

#include <cmath>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {

void JsonWriter::separate() {
  if (after_value_) (out_ += ',') += ' ';  // Single characters need no call.
  after_value_ = true;
}

JsonWriter& JsonWriter::open(char bracket) {
  separate();
  out_ += bracket;
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  out_ += bracket;
  after_value_ = true;
  return *this;
}

JsonWriter& JsonWriter::literal(std::string_view text) {
  separate();
  out_ += text;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  (out_ += ':') += ' ';
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  separate();
  out_ += '"';
  const auto plain = [](char c) { return c >= ' ' && c < 0x7F && c != '"' && c != '\\'; };
  while (!text.empty()) {
    std::size_t run = 0;
    while (run < text.size() && plain(text[run])) ++run;
    out_ += text.substr(0, run);
    text.remove_prefix(run);
    if (text.empty()) break;
    const char32_t c = take_code_point(text);
    if (c == '"' || c == '\\') out_ += '\\';
    if (c < 0x20 || (c >= 0x7F && c < 0xA0)) {
      out_ += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
    } else {
      append_utf8(out_, c);
    }
  }
  out_ += '"';
  return *this;
}

JsonWriter& JsonWriter::value(double number) {
  if (!std::isfinite(number)) return null();
  separate();
  append_number(out_, number);
  return *this;
}

}  // namespace glyphcomb::detail
