// Where the round caps or joins of several strokes lie on one circle, their cubics cross each other again and again,
// and the union is left with many short ones. This makes single cubics of them.
#pragma once

#include "glyphcomb/bezier/segment.hpp"

namespace glyphcomb::detail {

/// Nodes at horizontal and vertical tangents stay, for fonts want them. `error` rises to the largest move.
[[nodiscard]] std::vector<Segment> with_arcs_merged(std::vector<Segment> closed_path, double tolerance, double& error);

}  // namespace glyphcomb::detail
