// Puts a mended drawing into its GLIF file. Only the attributes that change and the elements that come or go differ.
#pragma once

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/repair/repair.hpp"

namespace glyphcomb::detail {

struct MendedGlif {
  std::string bytes;
  bool has_hints = false;  ///< They stay, though they were made for the old points.
};

/// Throws `InputError` where the file no longer holds the drawing that was mended.
[[nodiscard]] MendedGlif mend_glif(const InputFile& file, const MendedDrawing& mended);

}  // namespace glyphcomb::detail
