// The `name` table.
#pragma once

#include <array>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

namespace name_id {
inline constexpr unsigned copyright = 0;
inline constexpr unsigned family = 1;
inline constexpr unsigned subfamily = 2;
inline constexpr unsigned unique_id = 3;
inline constexpr unsigned full_name = 4;
inline constexpr unsigned version = 5;
inline constexpr unsigned postscript_name = 6;
inline constexpr unsigned trademark = 7;
inline constexpr unsigned typographic_family = 16;
inline constexpr unsigned typographic_subfamily = 17;
inline constexpr unsigned compatible_full_name = 18;
inline constexpr unsigned cid_findfont_name = 20;
inline constexpr unsigned wws_family = 21;
inline constexpr unsigned wws_subfamily = 22;
inline constexpr unsigned variations_prefix = 25;
}  // namespace name_id

/// Texts are UTF-8, and languages are those of Windows. Errors are `InputError` with the bare cause.
class NameTable {
 public:
  static constexpr unsigned english = 0x409;
  /// Platform, encoding, language and name id, which is the order that the table wants.
  using Key = std::array<unsigned, 4>;

  /// `bytes` may be empty.
  explicit NameTable(std::string_view bytes = {});
  [[nodiscard]] std::string bytes() const;

  /// Empty where there is no such name for Windows.
  [[nodiscard]] std::string text(unsigned id, unsigned language = english) const;
  [[nodiscard]] std::vector<unsigned> languages_of(unsigned id) const;

  /// Removes the name on all platforms and in all languages.
  void erase(unsigned id);
  /// An empty text sets nothing.
  void set(unsigned id, std::string_view text, unsigned language = english);
  /// Copies all records of name `id` in `other` to an id that is free here, and returns that.
  unsigned add_copy(const NameTable& other, unsigned id);
  /// Returns false for a Macintosh record that is not ASCII, which is not set.
  bool set_record(const Key& key, std::string_view text);

 private:
  std::map<Key, std::string> records_;
  std::vector<std::string> language_tags_;  ///< Of version 1, as stored.
};

}  // namespace glyphcomb::detail
