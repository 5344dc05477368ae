#include "glyphcomb/formats/svg/detail/paint_style.hpp"

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// Black for ink, but opaque in a mask.
constexpr CssColour unknown_colour{1, false, 1};

std::optional<CssColour> colour_of(SvgDocument& document, const XmlElement& element, const StyleProperties& style,
                                   std::string_view value) {
  if (value.starts_with("url(") && document.find(value) == nullptr) {
    const std::string_view fallback = trimmed(value.substr(std::min(value.find(')'), value.size() - 1) + 1));
    if (fallback.empty() && document.target_of(element, value) == nullptr) return std::nullopt;
    value = fallback;
  }
  if (value == "none") return std::nullopt;
  if (ascii_lowercase(value) == "currentcolor") value = property(style, "color", "black");
  if (const auto colour = parse_colour(value)) return colour;
  if (!value.starts_with("context-")) document.omit(element, "gradients, patterns and variables count as solid ink");
  return unknown_colour;
}

LineJoin join_named(std::string_view name) {
  if (name == "round") return LineJoin::round;
  if (name == "bevel") return LineJoin::bevel;
  if (name == "arcs") return LineJoin::arcs;
  return name == "miter-clip" ? LineJoin::miter_clip : LineJoin::miter;
}

LineCap cap_named(std::string_view name) {
  if (name == "round") return LineCap::round;
  return name == "square" ? LineCap::square : LineCap::butt;
}

}  // namespace

std::optional<CssColour> paint_of(SvgDocument& document, const XmlElement& element, const StyleProperties& style,
                                  const std::string& kind) {
  const double opacity = parse_opacity(property(style, kind + "-opacity")).value_or(1);
  if (opacity == 0) return std::nullopt;
  auto colour = colour_of(document, element, style, property(style, kind, kind == "fill" ? "black" : "none"));
  if (!colour || colour->alpha == 0) return std::nullopt;
  colour->alpha *= opacity;
  return colour;
}

StrokeStyle stroke_style_of(const XmlElement& element, const StyleProperties& style, Vec2 viewport,
                            std::span<const Contour> path) {
  const auto length_of = [&](std::string_view text) { return parse_length(text, mean_side(viewport)); };
  StrokeStyle result;
  result.width = length_of(property(style, "stroke-width")).value_or(result.width);
  result.join = join_named(property(style, "stroke-linejoin"));
  result.cap = cap_named(property(style, "stroke-linecap"));
  result.miter_limit = parse_number(property(style, "stroke-miterlimit")).value_or(result.miter_limit);
  const std::string_view dashes = property(style, "stroke-dasharray", "none");
  if (dashes == "none") return result;
  const double stated_length = parse_number(trimmed(element.attribute("pathLength").value_or(""))).value_or(0);
  const double scale = stated_length > 0 ? measure(path).length / stated_length : 1;
  for (const std::string_view dash : split_list(dashes, ", \t\r\n"))
    result.dashes.push_back(scale * length_of(dash).value_or(0));
  result.dash_offset = scale * length_of(property(style, "stroke-dashoffset")).value_or(0);
  return result;
}

bool paints_stroke_first(const StyleProperties& style) {
  const std::string_view order = property(style, "paint-order");
  return order.find("stroke") < order.find("fill");
}

std::vector<Contour> closed_for_filling(std::vector<Contour> contours) {
  std::erase_if(contours, [](const Contour& contour) { return !contour.closed && contour.points.size() < 2; });
  for (Contour& contour : contours) {
    if (!contour.closed && contour.points.front().position == contour.points.back().position) contour.points.pop_back();
    contour.closed = true;
  }
  return contours;
}

std::vector<Contour> started_for_stroking(const XmlElement& element, std::vector<Contour> contours) {
  if (element.name != "circle" && element.name != "ellipse") return contours;
  // As a fill, an ellipse starts at its top, like the rounded box that it is made as. Its dashes start at its right.
  for (Contour& contour : contours) {
    const auto quarter = static_cast<std::ptrdiff_t>(contour.points.size() / 4);
    std::rotate(contour.points.begin(), contour.points.begin() + quarter, contour.points.end());
  }
  return contours;
}

}  // namespace glyphcomb::detail
