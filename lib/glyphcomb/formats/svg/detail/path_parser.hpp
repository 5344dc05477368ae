// The grammar of SVG path data.
#pragma once

#include <string>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

struct SvgShape {
  std::vector<Contour> contours;
  double arc_error = 0;  ///< How far the cubics that stand for arcs may lie from them.
  std::string fault;     ///< Why the rest of its data is not drawn; empty where all is.
};

/// As a renderer draws it: up to the last whole command before an error. Throws `LimitError` with the bare cause.
[[nodiscard]] SvgShape path_up_to_error(std::string_view data, double arc_tolerance);

}  // namespace glyphcomb::detail
