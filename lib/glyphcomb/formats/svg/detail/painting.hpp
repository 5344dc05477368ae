// Walks an SVG document and gathers what it fills.
#pragma once

#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

struct Painting {
  /// Their non-zero fill is the union of the elements. A lone element keeps its contours as they were written.
  std::vector<Contour> contours;
  double arc_error = 0;
  std::vector<std::string> warnings;
  std::vector<std::size_t> lines;  ///< For each contour, that of the element that it comes from.
};

struct PaintingFrame {
  Affine to_font;            ///< From the root's user space.
  Vec2 viewport;             ///< What percentages refer to.
  double arc_tolerance = 0;  ///< In font units.
  bool verbatim = false;     ///< For glyphcomb's own files: open contours stay open, and directions stay.
};

[[nodiscard]] Painting gather_painting(const std::string& file, const XmlElement& root, const PaintingFrame& frame);

}  // namespace glyphcomb::detail
