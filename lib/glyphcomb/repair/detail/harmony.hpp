// Makes a smooth join between two curves G2, by sliding its node along the tangent. The handles stay, so the tangents
// stay, and a node at an extreme stays one.
//
// The curvature beside the node is h / d², times a factor of the degree: d is the length of the handle, and h the
// distance of the next point from the tangent. The two are equal where the handles' lengths are as the roots of the h.
#pragma once

#include "glyphcomb/repair/detail/bench.hpp"
#include "glyphcomb/repair/detail/draft.hpp"

namespace glyphcomb::detail {

/// Adds each join that it changes to `joins`. The glyph is checked again, and may be no less tidy. `tolerance` is in
/// font units.
void harmonise(const Workshop& workshop, const Bench& bench, GlyphId id, double tolerance, Workpiece& workpiece,
               std::vector<HarmonisedJoin>& joins);

}  // namespace glyphcomb::detail
