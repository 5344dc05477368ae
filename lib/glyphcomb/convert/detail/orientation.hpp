// Puts contours in the direction that a format wants, without changing what they fill.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// For each contour, whether to reverse it on the way from one convention to another. Where `from` is `either`, the
/// glyph's area tells.
[[nodiscard]] std::vector<bool> reversals(std::span<const Contour> contours, OuterDirection from, OuterDirection to);

/// The same, and a shape that runs against the others, as a mirrored component does, is brought into line where that
/// leaves the fill as it is. Unless `thorough`, one that lies within the box of another is taken for its counter.
[[nodiscard]] std::vector<bool> mending_reversals(std::span<const Contour> contours, OuterDirection from,
                                                  OuterDirection to, bool thorough);

}  // namespace glyphcomb::detail
