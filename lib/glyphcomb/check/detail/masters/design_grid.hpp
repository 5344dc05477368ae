// The ways through a design space along which a glyph is searched.
#pragma once

#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb::detail {

[[nodiscard]] int differing_axes(const Location& a, const Location& b);

/// The masters, and after them the other corners of their grid if there are not too many: the outline is linear
/// along each axis between neighbours on that grid.
[[nodiscard]] std::vector<Location> grid_nodes(const std::vector<Location>& masters);

/// Pairs of nodes that differ on one axis, or across a cell on two, with no node between. Each starts at the earlier.
[[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> neighbouring_nodes(const std::vector<Location>& nodes);

/// For a way along one axis, nothing; for one across a cell, the cell's other two corners. Absent where those are not
/// nodes, or a node lies within the way's range on one of its axes, so that the outline may bend on the way.
[[nodiscard]] std::optional<std::vector<std::size_t>> cell_corners(const std::vector<Location>& nodes,
                                                                   const Location& from, const Location& to);

[[nodiscard]] Location location_between(const Location& a, const Location& b, double t);

}  // namespace glyphcomb::detail
