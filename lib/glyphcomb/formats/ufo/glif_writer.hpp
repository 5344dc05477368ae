// Writes GLIF 2.
#pragma once

#include <map>

#include "glyphcomb/outline/glyph.hpp"

namespace glyphcomb {

/// The glyph's components stand in for their contours. Numbers read back exactly.
[[nodiscard]] std::string to_glif(const Glyph& glyph);

}  // namespace glyphcomb
