// Values of a property list, the form in which a UFO states what it knows of itself.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace glyphcomb {

struct Property {
  enum class Kind : std::uint8_t { text, number, boolean, list, dictionary, date, data };

  Kind kind = Kind::text;
  std::string text;             ///< Of a text. A date and binary data are spelled as in a property list.
  double number = 0;            ///< Of a number, and 0 or 1 for a boolean.
  std::vector<Property> items;  ///< Of a list or a dictionary.
  std::string key;              ///< Where this is an item of a dictionary.

  [[nodiscard]] static Property of_text(std::string value) { return {Kind::text, std::move(value), 0, {}, {}}; }
  [[nodiscard]] static Property of_number(double value) { return {Kind::number, {}, value, {}, {}}; }
  [[nodiscard]] static Property of_boolean(bool value) { return {Kind::boolean, {}, value ? 1.0 : 0.0, {}, {}}; }
  [[nodiscard]] static Property of_numbers(const std::vector<double>& values) {
    Property list{Kind::list, {}, 0, {}, {}};
    for (const double value : values) list.items.push_back(of_number(value));
    return list;
  }

  /// The item of a dictionary that has this key, or null.
  [[nodiscard]] const Property* find(std::string_view wanted) const {
    for (const Property& item : items) {
      if (item.key == wanted) return &item;
    }
    return nullptr;
  }
};

using Properties = std::map<std::string, Property, std::less<>>;

}  // namespace glyphcomb
