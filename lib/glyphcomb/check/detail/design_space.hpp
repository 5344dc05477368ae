// Checks a glyph at its masters, and searches between them.
#pragma once

#include "glyphcomb/check/detail/context.hpp"

namespace glyphcomb::detail {

using FaultKey = std::tuple<Check, std::size_t, std::size_t, std::size_t>;

/// What makes faults at different locations the same one. A crossing slides from point to point.
[[nodiscard]] FaultKey key_of(const Fault& fault);

/// Masters must have the same points, so one may hold nodes and contours that only another needs.
[[nodiscard]] bool may_serve_other_masters(Check check);

/// Only the faults that interpolation brings. The default comes first among `masters`.
[[nodiscard]] std::vector<Fault> find_faults_between(const CheckContext& context, GlyphId id,
                                                     const std::vector<Location>& masters);

/// Each fault once, at the location where it is worst. `glyph` is the drawing at the source's own location.
[[nodiscard]] std::vector<Fault> find_faults_throughout(const CheckContext& context, const Glyph& glyph);

}  // namespace glyphcomb::detail
