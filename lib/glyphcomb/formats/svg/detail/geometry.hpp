// The geometry that SVG attributes describe. Errors are `InputError` with the bare cause.
#pragma once

#include "glyphcomb/formats/detail/xml.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"

namespace glyphcomb::detail {

/// In user units, at 96 to the inch. A percentage is of `whole`.
[[nodiscard]] double length_attribute(const XmlElement& element, std::string_view name, double whole,
                                      double fallback = 0);

/// The `transform` attribute, or the CSS property with its px and deg.
[[nodiscard]] Affine parse_transform(std::string_view text);

[[nodiscard]] std::optional<Box> view_box_of(const XmlElement& element);
/// The map from a view box into a viewport, by the element's `preserveAspectRatio`.
[[nodiscard]] Affine viewport_transform(const XmlElement& element, const Box& view_box, const Box& viewport);

/// The outline of a path or basic shape in its own user space; nothing for any other element.
[[nodiscard]] std::optional<PathData> shape_of(const XmlElement& element, Vec2 viewport, double arc_tolerance);

}  // namespace glyphcomb::detail
