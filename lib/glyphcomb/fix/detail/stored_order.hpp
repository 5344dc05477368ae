// A family may start a contour at another handle than its file does, to match the other masters. This undoes that.
#pragma once

#include "glyphcomb/repair/repair.hpp"

namespace glyphcomb::detail {

/// Whether a family's drawing is what its file stores, but for those starts.
[[nodiscard]] bool is_stored_as(const Glyph& drawing, const Glyph& stored);

/// `mended` with the starts and the point numbers of `stored`, of which `is_stored_as` must hold.
[[nodiscard]] MendedDrawing in_stored_order(MendedDrawing mended, const Glyph& stored);

}  // namespace glyphcomb::detail
