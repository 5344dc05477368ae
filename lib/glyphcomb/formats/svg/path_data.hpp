// SVG path data: the `d` attribute.
#pragma once

#include <string>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb {

struct PathData {
  std::vector<Contour> contours;
  double arc_error = 0;  ///< How far the cubics that stand for arcs may lie from them.
};

/// Reads the whole path grammar, with coordinates as they are written. A subpath without Z stays open. Arcs become
/// cubics within `arc_tolerance`. Throws `InputError`, which gives the position and the cause.
[[nodiscard]] PathData parse_path_data(std::string_view data, double arc_tolerance = 1e-3);

/// Absolute M, L, Q, C and Z commands, whose numbers read back exactly. Implied points are written out.
[[nodiscard]] std::string to_path_data(std::span<const Contour> contours, const Affine& map = {});

}  // namespace glyphcomb
