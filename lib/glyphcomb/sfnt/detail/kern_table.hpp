// The legacy `kern` table, in Microsoft's and in Apple's form.
#pragma once

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

/// By the left and the right glyph, as they are seen, whatever the direction of the script.
using KerningPairs = std::map<std::pair<std::size_t, std::size_t>, int>;

struct KernSubtable {
  static constexpr unsigned horizontal = 0x01;
  static constexpr unsigned minimum = 0x02;
  static constexpr unsigned cross_stream = 0x04;
  static constexpr unsigned overrides = 0x08;

  unsigned coverage = horizontal;  ///< In Microsoft's bits.
  KerningPairs pairs;
};

struct LegacyKerning {
  /// Throws `InputError` with the bare cause.
  explicit LegacyKerning(std::string_view kern);

  /// In Microsoft's form; empty where there is no pair.
  [[nodiscard]] std::string bytes() const;

  std::vector<KernSubtable> subtables;
  bool lost_contextual = false;  ///< Whether it has state machines too, which cannot be spelled as pairs.
  bool lost_variations = false;
};

}  // namespace glyphcomb::detail
