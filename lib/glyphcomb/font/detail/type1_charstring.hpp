// Runs Type 1 charstrings, in double precision.
#pragma once

#include <map>

#include "glyphcomb/font/detail/charstring.hpp"

namespace glyphcomb::detail {

/// The decrypted programs of a font.
struct Type1Programs {
  std::vector<std::string> charstrings;
  std::map<std::ptrdiff_t, std::string> subroutines;
  std::vector<double> master_weights;  ///< Of a multiple-master font's default instance.
};

[[nodiscard]] CharstringResult run_type1(const Type1Programs& programs, GlyphId id,
                                         CharstringReading reading = CharstringReading::outline);

}  // namespace glyphcomb::detail
