// Tells the corners of a path from its noise, and finds the direction of the path at the other nodes.
#pragma once

#include "glyphcomb/fit/simplify.hpp"

namespace glyphcomb::detail {

/// For the start of each of `segments`, none of which is a point: the unit tangent, or nothing at a corner and at the
/// start of an open path. With `sampled`, the segments are mere chords of a curve that is not known.
[[nodiscard]] std::vector<std::optional<Vec2>> node_tangents(std::span<const Segment> segments, bool closed,
                                                             bool sampled, const SimplifyOptions& options);

}  // namespace glyphcomb::detail
