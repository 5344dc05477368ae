// Reads what a source states of itself, and keeps track of what no table has taken.
#pragma once

#include <optional>
#include <set>

#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb::detail {

/// Of `font_info` and `lib` together; their keys differ. A value of the wrong kind is an `InputError` that names its
/// key.
class Statements {
 public:
  explicit Statements(const SourceInfo& info) : info_(info) {}

  /// Null where the key is not stated.
  [[nodiscard]] const Property* take(std::string_view key, Property::Kind kind);
  [[nodiscard]] std::optional<double> number(std::string_view key);
  /// Empty where it is not stated.
  [[nodiscard]] std::string text(std::string_view key);
  [[nodiscard]] std::optional<std::vector<double>> numbers(std::string_view key);
  /// The 32 flags from number `first` on, of a list of bit numbers.
  [[nodiscard]] std::optional<std::uint32_t> bits(std::string_view key, unsigned first = 0);

  /// Sets `field` to the stated number, or else to `fallback`.
  template <class Field>
  void set(Field& field, std::string_view key, double fallback) {
    field = number(key).value_or(fallback);
  }

  [[nodiscard]] bool states_any(std::string_view prefix) const;
  /// The keys of `font_info` and of `lib` that have not been taken, for people.
  [[nodiscard]] std::vector<std::string> left_over() const;

 private:
  const SourceInfo& info_;
  std::set<std::string, std::less<>> taken_;
};

}  // namespace glyphcomb::detail
