// A union of strokes has nodes that its shape does not need: where the path had its own, and where the cubics of caps
// and joins on one circle cross each other. This makes single cubics of the smooth parts between them.
#pragma once

#include "glyphcomb/bezier/segment.hpp"

namespace glyphcomb::detail {

/// Nodes at horizontal and vertical tangents stay, for fonts want them. `error` rises to the largest move.
[[nodiscard]] std::vector<Segment> with_curves_merged(std::vector<Segment> closed_path, double tolerance,
                                                      double& error);

}  // namespace glyphcomb::detail
