// The moves that remedies are made of, as a font editor makes them: handles go with their nodes, and straight edges
// stay straight. They are for closed contours. New points go on the grid where all of the contour's are.
#pragma once

#include "glyphcomb/repair/detail/layer.hpp"

namespace glyphcomb::detail {

[[nodiscard]] inline bool lies_on_an_axis(Vec2 step) { return (step.x == 0) != (step.y == 0); }
[[nodiscard]] inline Point whole_point(Point point) { return {std::floor(point.x + 0.5), std::floor(point.y + 0.5)}; }

/// Of the whole points round `wanted`, the one that is nearest to the line through `on_line` along `direction`.
[[nodiscard]] Point whole_point_near_line(Point wanted, Point on_line, Vec2 direction);

/// A line on an axis that ends at the node takes its other end along, across that axis.
void move_node(Path& path, std::size_t node, Vec2 move);

/// Turns the handle on one side of a node, 1 or -1, to point along `direction`. A lone quadratic control point slides
/// along the tangent of its other node. Returns false where that side is a line, or no such point exists.
bool aim_handle(Path& path, std::size_t node, int side, Vec2 direction);

/// Makes one node of two that follow each other. It takes the id of `from`, or with `keep_second` that of the next.
void merge_nodes(Path& path, std::size_t from, Point place, bool keep_second);

/// Whether the node is smooth, but for what rounding explains.
[[nodiscard]] bool is_smooth_at(const Path& path, std::size_t node, double grid);

/// Turns handles after the lines that they continued in `before`.
void follow_lines(const Path& before, Path& path, double grid);

/// Whether each edge and handle that lay on an axis still does, and each smooth node is still smooth.
[[nodiscard]] bool keeps_alignment(const Path& before, const Path& after, double grid);

}  // namespace glyphcomb::detail
