// Composes coats of paint, in their order, into the one ink of a glyph.
#pragma once

#include "glyphcomb/formats/svg/detail/colour.hpp"
#include "glyphcomb/formats/svg/detail/document.hpp"

namespace glyphcomb::detail {

/// The fill or the stroke of one element.
struct PaintLayer {
  std::vector<Contour> contours;  ///< In font units, under the non-zero rule.
  CssColour colour;               ///< Its alpha takes in all opacities above it.
  const XmlElement* element = nullptr;
  bool is_stroke = false;  ///< Then it already winds counter-clockwise.
};

using PaintLayers = std::vector<PaintLayer>;

/// What any of the layers covers, whatever its colour. Overlaps stay, but none cancels another.
[[nodiscard]] std::vector<Contour> covered_by(SvgDocument& document, PaintLayers layers);

/// Paint under half opacity is no ink, unless all is so. With `white_is_paper`, white paint takes away what lies under
/// it, unless there is no darker paint. A lone layer keeps its contours as they were written.
[[nodiscard]] std::vector<Contour> ink_of(SvgDocument& document, PaintLayers layers, bool white_is_paper);

/// For bare paths: leaves out what is unpainted or all but invisible, and white that lies under everything, unless
/// nothing would be left.
void drop_backgrounds(PaintLayers& layers);

/// Where a mask of these layers lets at least half through, by their luminance or else by their opacity alone.
[[nodiscard]] std::vector<Contour> window_of_mask(SvgDocument& document, PaintLayers layers, bool by_luminance);

/// A layer that the window cuts nothing off keeps its contours, and one that it hides goes.
void clip_layers(SvgDocument& document, PaintLayers& layers, std::span<const Contour> window);

}  // namespace glyphcomb::detail
