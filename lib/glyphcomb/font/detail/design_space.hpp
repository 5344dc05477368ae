// Axes, named instances and locations of a variable font.
#pragma once

#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/font/font.hpp"

namespace glyphcomb::detail {

/// Fills in `axes` and `instances`.
void read_design_space(hb_face_t* face, SourceInfo& info);

[[nodiscard]] Coordinates normalize(hb_face_t* face, const Location& location);
/// The location with the fewest decimals that normalises to `coordinates`, or as near as `avar` allows.
[[nodiscard]] Location denormalize(hb_face_t* face, std::span<const Axis> axes, const Coordinates& coordinates);

}  // namespace glyphcomb::detail
