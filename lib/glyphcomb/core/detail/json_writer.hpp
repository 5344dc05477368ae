// Appends JSON to a string, so that a large document can be made a glyph at a time and on several threads.
#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>

namespace glyphcomb::detail {

class JsonWriter {
 public:
  explicit JsonWriter(std::string& out) : out_(out) {}

  JsonWriter& begin_object() { return open('{'); }
  JsonWriter& end_object() { return close('}'); }
  JsonWriter& begin_array() { return open('['); }
  JsonWriter& end_array() { return close(']'); }
  JsonWriter& key(std::string_view name);

  JsonWriter& null() { return literal("null"); }
  /// Bytes that are not UTF-8 become U+FFFD.
  JsonWriter& value(std::string_view text);
  /// Reads back exactly. What is not finite becomes null.
  JsonWriter& value(double number);

  template <std::integral T>
  JsonWriter& value(T number) {
    if constexpr (std::same_as<T, bool>) {
      return literal(number ? "true" : "false");
    } else {
      return value(static_cast<double>(number));
    }
  }

  template <class T>
  JsonWriter& value(const std::optional<T>& maybe) {
    return maybe ? value(*maybe) : null();
  }

  /// A point or vector, as an array of its coordinates.
  template <class P, std::size_t Dimension = P::dimension>
  JsonWriter& value(const P& point) {
    begin_array().value(point.x).value(point.y);
    if constexpr (Dimension == 3) value(point.z);
    return end_array();
  }

  template <class T>
  JsonWriter& member(std::string_view name, const T& content) {
    return key(name).value(content);
  }

  template <class Range>
  JsonWriter& array(const Range& items) {
    begin_array();
    for (const auto& item : items) value(item);
    return end_array();
  }

 private:
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  JsonWriter& literal(std::string_view text);
  void separate();

  std::string& out_;
  bool after_value_ = false;
};

}  // namespace glyphcomb::detail
