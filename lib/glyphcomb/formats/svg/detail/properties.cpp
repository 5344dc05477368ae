#include "glyphcomb/formats/svg/detail/properties.hpp"

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/svg/detail/colour.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"

namespace glyphcomb::detail {
namespace {

bool is_colour_value(std::string_view value) {
  return value == "currentcolor" || value.starts_with("var(") || value.starts_with("color-mix(") ||
         value.starts_with("light-dark(") || parse_colour(value);
}

bool is_paint_value(std::string_view value) {
  return value == "none" || value == "context-fill" || value == "context-stroke" || value.starts_with("url(") ||
         is_colour_value(value);
}

bool is_opacity_value(std::string_view value) { return parse_opacity(value).has_value(); }
bool is_length_value(std::string_view value) { return parse_length(value, 1).has_value(); }
bool is_size_value(std::string_view value) { return parse_length(value, 1) >= 0; }
bool is_size_or_auto(std::string_view value) { return value == "auto" || is_size_value(value); }
bool is_miter_limit(std::string_view value) { return parse_number(value) >= 1; }
bool is_path_value(std::string_view value) { return value == "none" || value.starts_with("path("); }

bool is_dash_list(std::string_view value) {
  return value == "none" || std::ranges::all_of(split_list(value, ", \t\r\n"), is_size_value);
}

using Reach = PropertyKind::Reach;

constexpr auto property_kinds = std::to_array<PropertyKind>({
    {"color", Reach::inherited, {}, is_colour_value},
    {"fill", Reach::inherited, {}, is_paint_value},
    {"fill-opacity", Reach::inherited, {}, is_opacity_value},
    {"fill-rule", Reach::inherited, "nonzero evenodd"},
    {"clip-rule", Reach::inherited, "nonzero evenodd"},
    {"stroke", Reach::inherited, {}, is_paint_value},
    {"stroke-opacity", Reach::inherited, {}, is_opacity_value},
    {"stroke-width", Reach::inherited, {}, is_size_value},
    {"stroke-linecap", Reach::inherited, "butt round square"},
    {"stroke-linejoin", Reach::inherited, "miter miter-clip round bevel arcs"},
    {"stroke-miterlimit", Reach::inherited, {}, is_miter_limit},
    {"stroke-dasharray", Reach::inherited, {}, is_dash_list},
    {"stroke-dashoffset", Reach::inherited, {}, is_length_value},
    {"paint-order", Reach::inherited},
    {"visibility", Reach::inherited, "visible hidden collapse"},
    {"font-size", Reach::inherited, {}, is_size_value},
    {"marker", Reach::inherited},
    {"marker-start", Reach::inherited},
    {"marker-mid", Reach::inherited},
    {"marker-end", Reach::inherited},
    {"display", Reach::own},
    {"opacity", Reach::own, {}, is_opacity_value},
    {"overflow", Reach::own, "visible hidden scroll auto clip"},
    {"transform", Reach::own},
    {"transform-origin", Reach::own},
    {"transform-box", Reach::own},
    {"vector-effect", Reach::own},
    {"clip-path", Reach::own},
    {"mask", Reach::own},
    {"mask-type", Reach::own, "luminance alpha"},
    {"filter", Reach::own},
    {"x", Reach::geometry, {}, is_length_value},
    {"y", Reach::geometry, {}, is_length_value},
    {"cx", Reach::geometry, {}, is_length_value},
    {"cy", Reach::geometry, {}, is_length_value},
    {"r", Reach::geometry, {}, is_size_value},
    {"rx", Reach::geometry, {}, is_size_or_auto},
    {"ry", Reach::geometry, {}, is_size_or_auto},
    {"width", Reach::geometry, {}, is_size_or_auto},
    {"height", Reach::geometry, {}, is_size_or_auto},
    {"d", Reach::geometry, {}, is_path_value},
});

}  // namespace

bool PropertyKind::takes(std::string_view value) const {
  if (!keywords.empty()) return std::ranges::count(split_list(keywords, " "), value) > 0;
  return !value.empty() && (test == nullptr || test(value));
}

const PropertyKind* property_kind(std::string_view name) {
  const auto* const found = std::ranges::find(property_kinds, name, &PropertyKind::name);
  return found == property_kinds.end() ? nullptr : found;
}

}  // namespace glyphcomb::detail
