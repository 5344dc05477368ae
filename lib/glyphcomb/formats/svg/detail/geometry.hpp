// The geometry that SVG attributes describe. Errors are `InputError` with the bare cause.
#pragma once

#include "glyphcomb/formats/svg/detail/path_parser.hpp"
#include "glyphcomb/formats/svg/detail/style.hpp"

namespace glyphcomb::detail {

/// CSS's `medium`, in user units.
inline constexpr double usual_font_size = 16;

/// In user units, at 96 to the inch; nothing for what is no length. A percentage is of `whole`.
[[nodiscard]] std::optional<double> parse_length(std::string_view text, double whole,
                                                 double font_size = usual_font_size);
/// What a percentage refers to where it has no direction.
[[nodiscard]] inline double mean_side(Vec2 viewport) { return norm(viewport) / std::numbers::sqrt2; }

/// The same, but an attribute that is no length is an error.
[[nodiscard]] double length_attribute(const XmlElement& element, std::string_view name, double whole,
                                      double fallback = 0);

/// The `transform` attribute, or the CSS property with its px and deg.
[[nodiscard]] Affine parse_transform(std::string_view text);

[[nodiscard]] std::optional<Box> view_box_of(const XmlElement& element);
/// The map from a view box into a viewport, by the element's `preserveAspectRatio`.
[[nodiscard]] Affine viewport_transform(const XmlElement& element, const Box& view_box, const Box& viewport);

/// Outside this a mask hides everything. Percentages are of `whole`.
[[nodiscard]] Box mask_region(const XmlElement& mask, Vec2 whole);

/// The outline of a path or basic shape in its own user space; nothing for any other element. Its style comes before
/// its attributes.
[[nodiscard]] std::optional<SvgShape> shape_of(const XmlElement& element, const StyleProperties& style, Vec2 viewport,
                                               double arc_tolerance);

}  // namespace glyphcomb::detail
