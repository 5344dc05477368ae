// Checks a glyph at its masters, and searches between them.
#pragma once

#include "glyphcomb/check/detail/context.hpp"

namespace glyphcomb::detail {

/// Each fault once, at the location where it is worst. `glyph` is the drawing at the source's own location.
[[nodiscard]] std::vector<Fault> find_faults_throughout(const CheckContext& context, const Glyph& glyph);

}  // namespace glyphcomb::detail
