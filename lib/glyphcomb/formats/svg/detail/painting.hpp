// Walks an SVG drawing, through its groups, viewports, clip paths and masks, and gathers its ink.
#pragma once

#include "glyphcomb/formats/svg/detail/document.hpp"
#include "glyphcomb/formats/svg/svg_reader.hpp"

namespace glyphcomb::detail {

struct Painting {
  /// Their non-zero fill is the ink. A lone filled element keeps its contours as they were written.
  std::vector<Contour> contours;
  double error = 0;                ///< Of the cubics that stand for arcs and for the edges of strokes.
  std::vector<std::size_t> lines;  ///< For each contour, that of the element that it comes from.
  bool lost = false;               ///< Whether the drawing paints something, and yet has no contours.
};

struct PaintingFrame {
  Affine to_font;         ///< From the drawing's user space.
  Vec2 viewport;          ///< What percentages refer to.
  double tolerance = 0;   ///< In font units.
  double pixel = 1;       ///< In font units, for strokes that do not scale.
  bool verbatim = false;  ///< For glyphcomb's own files: open contours stay open, and directions stay.
};

/// `drawing` is the root, or an icon of a sprite. It is not cut to its view box, for glyphs may stand out of theirs.
[[nodiscard]] Painting gather_painting(SvgDocument& document, const XmlElement& drawing, const PaintingFrame& frame,
                                       const SvgOptions& options);

}  // namespace glyphcomb::detail
