// The fill and the stroke of one shape, as its style has them.
#pragma once

#include "glyphcomb/formats/svg/detail/layers.hpp"
#include "glyphcomb/stroke/stroke.hpp"

namespace glyphcomb::detail {

/// The colour of "fill" or "stroke" with its opacity; nothing where that paints nothing.
[[nodiscard]] std::optional<CssColour> paint_of(SvgDocument& document, const XmlElement& element,
                                                const StyleProperties& style, const std::string& kind);

/// In user units. Percentages are of `viewport`, and dashes follow the element's `pathLength`.
[[nodiscard]] StrokeStyle stroke_style_of(const XmlElement& element, const StyleProperties& style, Vec2 viewport,
                                          std::span<const Contour> path);

[[nodiscard]] bool paints_stroke_first(const StyleProperties& style);

/// Closed as a fill closes them, without the moves that draw nothing.
[[nodiscard]] std::vector<Contour> closed_for_filling(std::vector<Contour> contours);

/// With the start point from which SVG lays out dashes.
[[nodiscard]] std::vector<Contour> started_for_stroking(const XmlElement& element, std::vector<Contour> contours);

}  // namespace glyphcomb::detail
