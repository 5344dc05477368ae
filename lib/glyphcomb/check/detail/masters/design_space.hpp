// Checks a glyph at its masters, and searches between them.
#pragma once

#include "glyphcomb/check/detail/standard.hpp"

namespace glyphcomb::detail {

/// Only the faults that interpolation brings. The default comes first among `masters`.
[[nodiscard]] std::vector<Fault> find_faults_between(const CheckContext& context, GlyphId id,
                                                     const std::vector<Location>& masters);

/// Each fault once, at the location where it is worst. `glyph` is the drawing at the source's own location.
[[nodiscard]] std::vector<Fault> find_faults_throughout(const CheckContext& context, const Standards& standards,
                                                        const Glyph& glyph);

}  // namespace glyphcomb::detail
