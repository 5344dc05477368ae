// Reads glyphcomb's JSON documents. Whoever includes this links nlohmann-json.
#pragma once

#include <nlohmann/json.hpp>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {

/// A tree takes many times the memory of its text, so the limits are applied before one is built.
inline void require_json_limits(std::string_view text, const std::string& file) {
  std::size_t values = 0;
  std::size_t depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\') ++i;
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    if (c == '[' || c == '{') require_within(++depth, limits::nesting, "levels of nesting", file);
    if ((c == ']' || c == '}') && depth > 0) --depth;
    if (c == '[' || c == '{' || c == ',') require_within(++values, limits::json_values, "values", file);
  }
}

/// Throws `InputError` for malformed text and for a schema other than 1.
[[nodiscard]] inline nlohmann::json read_json(const InputFile& file) {
  require_within(file.bytes().size(), limits::json_size, "MiB for JSON", file.name());
  const std::string text = decode_text(file);
  require_json_limits(text, file.name());
  nlohmann::json document;
  try {
    document = nlohmann::json::parse(text);
  } catch (const nlohmann::json::exception& error) {
    const std::string what = error.what();
    throw InputError(file.name() + ": " + what.substr(what.find("] ") + 2, 300));
  }
  if (document.contains("schema") && document["schema"] != 1)
    throw InputError(file.name() + ": \"schema\" is not the number 1, and this release reads schema 1 only");
  return document;
}

}  // namespace glyphcomb::detail
