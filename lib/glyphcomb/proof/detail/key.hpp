// Every mark, line and fill that the pages use, with its meaning: short at the foot of a page, and in full in the
// legend.
#pragma once

#include "glyphcomb/page/detail/sheet.hpp"

namespace glyphcomb::detail {

namespace line_style {
/// Where the place should be, to judge by the axis, a handle or the peers.
inline constexpr Stroke reference{palette::text, 0.4, 1.2};
inline constexpr Stroke ghost{palette::remedy, 1.1, 2.2};
inline constexpr Stroke at_fault{palette::finding, 1.3};
inline constexpr Stroke counterpart{palette::deep_blue, 0.9};
inline constexpr Stroke peer{palette::muted, 0.6, 2.6};
}  // namespace line_style

/// No part of a flag lies farther from its node.
inline constexpr double start_flag_reach = 10;

/// A staff from the node to one side, with an arrow that runs `ahead`. Returns its box.
Box draw_start_flag(Canvas& canvas, Point node, Vec2 ahead, Vec2 side);

/// The ring of a finding, on solid ink.
void draw_ring(Canvas& canvas, Point centre, double radius);

[[nodiscard]] std::shared_ptr<const Stamp> key_of_glyph_pages(const Sheet& sheet);
[[nodiscard]] std::shared_ptr<const Stamp> key_of_findings(const Sheet& sheet);

/// In two columns. Returns the last baseline.
double write_legend(Canvas& canvas, const Box& area);

}  // namespace glyphcomb::detail
