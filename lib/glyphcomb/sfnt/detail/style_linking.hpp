// How a style is named and flagged, so that applications find the bold and the italic that belong to it.
#pragma once

#include "glyphcomb/sfnt/detail/name_table.hpp"

namespace glyphcomb::detail {

/// Applications link only regular, bold, italic and bold italic, so any other word of a style joins the family:
/// "Condensed Bold" of "Sans" is the "Bold" of "Sans Condensed".
struct LinkedStyle {
  std::string family;
  bool bold = false;
  bool italic = false;

  /// "Regular", "Bold", "Italic" or "Bold Italic".
  [[nodiscard]] std::string subfamily() const;
};

[[nodiscard]] LinkedStyle linked_style(std::string_view family, std::string_view style);

/// Sets names 1, 2 and 4, and 16 and 17 where they say more.
void name_style(NameTable& names, const std::string& family, const std::string& style, const LinkedStyle& linked,
                unsigned language = NameTable::english);

/// Sets the bold, italic and regular bits in `head` and `OS/2`.
void flag_style(Tables& tables, const LinkedStyle& linked);

/// The most that name 6 may hold.
inline constexpr std::size_t longest_postscript_name = 63;

/// `name` without the characters that PostScript does not allow.
[[nodiscard]] std::string postscript_characters(std::string name);

/// A name of at most `longest_postscript_name`. One that is longer ends in a hash of all of it and "...", as in
/// Adobe's Technical Note 5902, so that different names stay different. `prefix` is the part that is kept readable.
[[nodiscard]] std::string within_postscript_limit(const std::string& name, std::string_view prefix);

}  // namespace glyphcomb::detail
