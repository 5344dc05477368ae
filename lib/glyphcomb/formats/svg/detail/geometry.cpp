#include "glyphcomb/formats/svg/detail/geometry.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/formats/svg/detail/arcs.hpp"
#include "glyphcomb/formats/svg/detail/scanner.hpp"

namespace glyphcomb::detail {
namespace {

std::vector<double> number_list(std::string_view text) {
  std::vector<double> numbers;
  for (SvgScanner scanner(text); !scanner.at_end();) numbers.push_back(scanner.number());
  return numbers;
}

/// Quarter turns are exact, so that they leave horizontals horizontal.
Affine rotation_by(double degrees) {
  Affine turn = Affine::rotation(to_radians(degrees));
  if (std::fmod(degrees, 90) == 0)
    turn = {std::round(turn.xx), std::round(turn.yx), std::round(turn.xy), std::round(turn.yy)};
  return turn;
}

Affine one_transform(const std::string& name, const std::vector<double>& v) {
  const auto takes = [&](std::string_view wanted, std::size_t count, std::size_t or_count) {
    return name == wanted && (v.size() == count || v.size() == or_count);
  };
  if (takes("matrix", 6, 6)) return {v[0], v[1], v[2], v[3], v[4], v[5]};
  if (takes("translate", 1, 2) || takes("translatex", 1, 1))
    return Affine::translation({v[0], v.size() == 2 ? v[1] : 0});
  if (takes("translatey", 1, 1)) return Affine::translation({0, v[0]});
  if (takes("scale", 1, 2)) return Affine::scaling(v[0], v.back());
  if (takes("scalex", 1, 1)) return Affine::scaling(v[0], 1);
  if (takes("scaley", 1, 1)) return Affine::scaling(1, v[0]);
  if (takes("skewx", 1, 1)) return {1, 0, std::tan(to_radians(v[0])), 1};
  if (takes("skewy", 1, 1)) return {1, std::tan(to_radians(v[0])), 0, 1};
  if (!takes("rotate", 1, 3))
    throw InputError(fmt::format("there is no transform '{}' of {}", name, counted(v.size(), "number")));
  const Vec2 centre = v.size() == 3 ? Vec2{v[1], v[2]} : Vec2{};
  return Affine::translation(centre) * rotation_by(v[0]) * Affine::translation(-centre);
}

/// With radii of half its sides, this is an ellipse.
SvgShape rounded_box(const Box& box, Vec2 radii, double tolerance) {
  if (!(box.max.x > box.min.x && box.max.y > box.min.y)) return {};
  const bool round = radii.x > 0 && radii.y > 0;
  const bool across = round && 2 * radii.x >= box.width() * (1 - 1e-12);
  const bool down = round && 2 * radii.y >= box.height() * (1 - 1e-12);
  radii = round ? Vec2{across ? box.width() / 2 : radii.x, down ? box.height() / 2 : radii.y} : Vec2{};
  const Point a = box.min + radii;
  const Point b{across ? a.x : box.max.x - radii.x, down ? a.y : box.max.y - radii.y};
  const std::array<Point, 8> stops{{{b.x, box.min.y},
                                    {box.max.x, a.y},
                                    {box.max.x, b.y},
                                    {b.x, box.max.y},
                                    {a.x, box.max.y},
                                    {box.min.x, b.y},
                                    {box.min.x, a.y},
                                    {a.x, box.min.y}}};
  SvgShape result;
  ContourBuilder builder;
  builder.move_to(stops.back());
  for (std::size_t i = 0; i < stops.size(); i += 2) {
    if (stops[i] != builder.current()) builder.line_to(stops[i]);
    result.arc_error = std::max(result.arc_error, draw_arc({radii, 0, false, true, stops[i + 1]}, tolerance, builder));
  }
  builder.close();
  result.contours = builder.finish();
  return result;
}

SvgShape polygon_of(const XmlElement& element) {
  SvgShape shape;
  ContourBuilder builder;
  try {
    for (SvgScanner scanner(element.attribute("points").value_or("")); !scanner.at_end();) {
      const Point point{scanner.number(), scanner.number()};  // A braced list is evaluated from left to right.
      if (builder.drawing()) {
        builder.line_to(point);
      } else {
        builder.move_to(point);
      }
    }
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    shape.fault = error.what();
  }
  if (element.name == "polygon") builder.close();
  shape.contours = builder.finish();
  return shape;
}

/// Of the attribute, or of the property `d: path("...")`.
std::string_view path_data_of(const XmlElement& element, const StyleProperties& style) {
  std::string_view data = property(style, "d", element.attribute("d").value_or(""));
  if (const std::size_t quote = data.find_first_of("'\""); style.contains("d") && quote != std::string_view::npos)
    data = data.substr(quote + 1, data.rfind(data[quote]) - quote - 1);
  return data == "none" ? "" : data;
}

double length_of_attribute(std::string_view name, std::string_view text, double whole, double font_size,
                           double fallback) {
  if (trimmed(text).empty() || ascii_lowercase(trimmed(text)) == "auto") return fallback;
  const auto length = parse_length(text, whole, font_size);
  if (!length) throw InputError(fmt::format("{}=\"{}\" is no length", name, text));
  return *length;
}

}  // namespace

std::optional<double> parse_length(std::string_view text, double whole, double font_size) {
  const std::string lower = ascii_lowercase(trimmed(text));
  const std::array<std::pair<std::string_view, double>, 13> units{{{"px", 1},
                                                                   {"pt", 96.0 / 72},
                                                                   {"pc", 16},
                                                                   {"mm", 96 / 25.4},
                                                                   {"cm", 96 / 2.54},
                                                                   {"in", 96},
                                                                   {"q", 24 / 25.4},
                                                                   {"rem", usual_font_size},
                                                                   {"em", font_size},
                                                                   {"ex", font_size / 2},
                                                                   {"ch", font_size / 2},
                                                                   {"%", whole / 100},
                                                                   {"", 1}}};
  const auto* const unit = std::ranges::find_if(units, [&](const auto& entry) { return lower.ends_with(entry.first); });
  const auto value = parse_number(trimmed(std::string_view(lower).substr(0, lower.size() - unit->first.size())));
  if (!value || std::abs(*value) > limits::coordinate) return std::nullopt;
  return *value * unit->second;
}

double length_attribute(const XmlElement& element, std::string_view name, double whole, double fallback) {
  return length_of_attribute(name, element.attribute(name).value_or(""), whole, usual_font_size, fallback);
}

Affine parse_transform(std::string_view text) {
  Affine result;
  if (text == "none") return result;
  for (const std::string_view call : split_list(text, ")")) {
    const std::size_t open = call.find('(');
    if (open == std::string_view::npos) throw InputError(fmt::format("'{}' is no transform", call));
    std::string arguments(call.substr(open + 1));
    for (const std::string_view unit : {"px", "deg"}) {
      for (std::size_t at = 0; (at = arguments.find(unit, at)) != std::string::npos;)
        arguments.replace(at, unit.size(), " ");
    }
    const auto words = split_list(call.substr(0, open), ", \t\n");
    result = result * one_transform(words.size() == 1 ? ascii_lowercase(words.front()) : "", number_list(arguments));
  }
  return result;
}

std::optional<Box> view_box_of(const XmlElement& element) {
  const auto v = number_list(element.attribute("viewBox").value_or(""));
  if (v.empty()) return std::nullopt;
  if (v.size() != 4 || v[2] <= 0 || v[3] <= 0) throw InputError("a viewBox is x, y, and a width and height above zero");
  return Box{{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
}

Affine viewport_transform(const XmlElement& element, const Box& view_box, const Box& viewport) {
  const std::string_view rule = element.attribute("preserveAspectRatio").value_or("");
  const auto says = [&](std::string_view word) { return rule.find(word) != std::string_view::npos; };
  Vec2 scale{viewport.width() / view_box.width(), viewport.height() / view_box.height()};
  if (!says("none")) scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const Vec2 spare{viewport.width() - scale.x * view_box.width(), viewport.height() - scale.y * view_box.height()};
  const Vec2 shift{says("xMin")   ? 0
                   : says("xMax") ? spare.x
                                  : spare.x / 2,
                   says("YMin")   ? 0
                   : says("YMax") ? spare.y
                                  : spare.y / 2};
  return Affine::translation(viewport.min + shift - Point{}) * Affine::scaling(scale.x, scale.y) *
         Affine::translation(Point{} - view_box.min);
}

Box mask_region(const XmlElement& mask, Vec2 whole) {
  constexpr double margin = 0.1;  // SVG's default, on every side.
  const Point corner{length_attribute(mask, "x", whole.x, -margin * whole.x),
                     length_attribute(mask, "y", whole.y, -margin * whole.y)};
  const Vec2 size{length_attribute(mask, "width", whole.x, (1 + 2 * margin) * whole.x),
                  length_attribute(mask, "height", whole.y, (1 + 2 * margin) * whole.y)};
  return {corner, corner + Vec2{std::max(size.x, 0.0), std::max(size.y, 0.0)}};
}

std::optional<SvgShape> shape_of(const XmlElement& element, const StyleProperties& style, Vec2 viewport,
                                 double arc_tolerance) {
  const auto length = [&](std::string_view name, double whole, double fallback = 0) {
    return length_of_attribute(name, property(style, name, element.attribute(name).value_or("")), whole,
                               font_size_of(style), fallback);
  };
  const auto pair = [&](std::string_view x, std::string_view y, double fallback = 0) {
    return Vec2{length(x, viewport.x, fallback), length(y, viewport.y, fallback)};
  };
  const auto radii = [&] {  // Either stands for the other where that is missing.
    const Vec2 given = pair("rx", "ry", -1);
    return Vec2{given.x < 0 ? given.y : given.x, given.y < 0 ? given.x : given.y};
  };
  const std::string& name = element.name;
  if (name == "path") return path_up_to_error(path_data_of(element, style), arc_tolerance);
  if (name == "rect") {
    const Point corner = Point{} + pair("x", "y");
    return rounded_box({corner, corner + pair("width", "height")}, radii(), arc_tolerance);
  }
  if (name == "circle" || name == "ellipse") {
    const double r = length("r", mean_side(viewport));
    const Vec2 half = name == "circle" ? Vec2{r, r} : radii();
    const Point centre = Point{} + pair("cx", "cy");
    return rounded_box({centre - half, centre + half}, half, arc_tolerance);
  }
  if (name == "line") return SvgShape{{Contour{{{Point{} + pair("x1", "y1")}, {Point{} + pair("x2", "y2")}}, false}}};
  if (name == "polygon" || name == "polyline") return polygon_of(element);
  return std::nullopt;
}

}  // namespace glyphcomb::detail
