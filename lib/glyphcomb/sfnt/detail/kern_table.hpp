// The legacy `kern` table, in Microsoft's and in Apple's form.
#pragma once

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// By the left and the right glyph, as they are seen, whatever the direction of the script.
using KerningPairs = std::map<std::pair<std::size_t, std::size_t>, int>;

struct LegacyKerning {
  KerningPairs pairs;  ///< The sum of all plain horizontal subtables.
  /// Whether there are others too: vertical, across the line, contextual, or for a variation.
  bool has_other_subtables = false;
  bool has_variations = false;
};

/// What a user loses where `has_other_subtables`.
inline constexpr std::string_view other_kern_subtables =
    "vertical, cross-stream, contextual and variation subtables of 'kern'";

/// Throws `InputError`, which names the table.
[[nodiscard]] LegacyKerning read_kern_table(std::string_view kern);

/// In Microsoft's form. `pairs` must not be empty.
[[nodiscard]] std::string kern_table(const KerningPairs& pairs);

}  // namespace glyphcomb::detail
