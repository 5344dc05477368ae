#include "glyphcomb/formats/ufo/detail/glif.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb::detail {
namespace {

class GlifParser {
 public:
  explicit GlifParser(const std::string& file) : file_(file) {}

  StoredGlif parse(const XmlElement& root) {
    if (root.name != "glyph")
      throw error_at(file_, root, fmt::format("the root element is <{}>, not <glyph>", root.name));
    const double format = number(root, "format", 1);
    if (format != 1 && format != 2) throw error_at(file_, root, "only GLIF formats 1 and 2 are read");
    Glyph& glyph = result_.drawing.glyph;
    result_.drawing.file = file_;
    result_.drawing.line = line_of(root);
    glyph.name = root.attribute("name").value_or("");
    for (const XmlElement& element : root.children) {
      if (element.name == "advance") {
        glyph.advance = number(element, "width", 0);
        if (const double height = number(element, "height", 0); height != 0) glyph.vertical_advance = height;
      } else if (element.name == "unicode") {
        const auto code = parse_code_point(trimmed(element.attribute("hex").value_or("")));
        if (!code) throw error_at(file_, element, "hex is no code point");
        glyph.unicodes.push_back(*code);
      } else if (element.name == "anchor") {
        add_anchor(element);
      } else if (element.name == "outline") {
        if (has_outline_) throw error_at(file_, element, "a glyph has only one <outline>");
        has_outline_ = true;
        result_.outline_element = static_cast<std::size_t>(&element - root.children.data());
        for (std::size_t i = 0; i < element.children.size(); ++i) add_part(element.children[i], i, format == 1);
      } else if (element.name != "lib" || !read_lib(element)) {
        result_.unread.insert(fmt::format("<{}> in glyphs", element.name));
      }
    }
    return std::move(result_);
  }

 private:
  static std::size_t line_of(const XmlElement& element) { return static_cast<std::size_t>(element.line); }

  [[nodiscard]] double number(const XmlElement& element, std::string_view name,
                              std::optional<double> fallback = std::nullopt) const {
    const auto text = element.attribute(name);
    if (!text && !fallback) throw error_at(file_, element, fmt::format("<{}> has no {}", element.name, name));
    const auto value = text ? parse_number(trimmed(*text)) : fallback;
    if (!value || std::abs(*value) > limits::coordinate)
      throw error_at(file_, element, fmt::format("{}=\"{}\" is no number up to {:g}", name, *text, limits::coordinate));
    return *value;
  }

  /// Takes the vertical origin. Returns whether the lib holds nothing else.
  bool read_lib(const XmlElement& lib) {
    if (lib.children.empty()) return true;
    const auto& items = lib.children.front().children;
    for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
      if (items[i].text != vertical_origin_key) continue;
      result_.drawing.glyph.vertical_origin = parse_number(trimmed(items[i + 1].text));
      return items.size() == 2 && result_.drawing.glyph.vertical_origin;
    }
    return items.empty();
  }

  void add_anchor(const XmlElement& element) {
    result_.drawing.anchor_lines.push_back(line_of(element));
    result_.drawing.glyph.anchors.push_back(
        {std::string(element.attribute("name").value_or("")), {number(element, "x"), number(element, "y")}});
  }

  void add_part(const XmlElement& part, std::size_t index, bool first_format) {
    StoredDrawing& drawing = result_.drawing;
    if (part.name == "component") {
      if (!part.attribute("base")) throw error_at(file_, part, "<component> has no base");
      drawing.component_lines.push_back(line_of(part));
      drawing.glyph.components.push_back(
          Component{{},
                    std::string(*part.attribute("base")),
                    {number(part, "xScale", 1), number(part, "xyScale", 0), number(part, "yxScale", 0),
                     number(part, "yScale", 1), number(part, "xOffset", 0), number(part, "yOffset", 0)},
                    drawing.glyph.contours.size()});
    } else if (part.name != "contour") {
      throw error_at(file_, part, fmt::format("an outline holds no <{}>", part.name));
    } else if (first_format && part.children.size() == 1 && part.children[0].attribute("type") == "move" &&
               part.children[0].attribute("name")) {
      add_anchor(part.children[0]);  // That is how format 1 spells an anchor.
    } else if (!part.children.empty()) {
      drawing.glyph.contours.push_back(contour_of(part.children));
      std::ranges::transform(part.children, std::back_inserter(drawing.point_lines.emplace_back()), line_of);
      result_.contour_elements.push_back(index);
    }
  }

  /// Off-curve points take their kind from the on-curve point that follows them, round the end if need be.
  Contour contour_of(const std::vector<XmlElement>& points) {
    const auto type_of = [&](std::size_t i) { return points[i].attribute("type").value_or("offcurve"); };
    Contour contour{{}, type_of(0) != "move"};
    for (std::size_t i = 0; i < points.size(); ++i) {
      const std::string_view type = type_of(i);
      if (points[i].name != "point" ||
          (type != "offcurve" && type != "line" && type != "curve" && type != "qcurve" && (type != "move" || i > 0))) {
        throw error_at(file_, points[i], fmt::format("a <{}> of type '{}' cannot stand here", points[i].name, type));
      }
      if (points[i].attribute("name") || points[i].attribute("identifier")) {
        result_.unread.insert("names and identifiers of points");
        result_.drawing.has_named_points = true;
      }
      contour.points.push_back({{number(points[i], "x"), number(points[i], "y")},
                                type == "offcurve" ? PointKind::quadratic : PointKind::on_curve,
                                points[i].attribute("smooth") == "yes"});
    }
    auto& stored = contour.points;
    for (std::size_t i = 0; i < stored.size(); ++i) {
      if (!stored[i].on_curve()) continue;
      const auto back = [&](std::size_t steps) -> StoredPoint& {
        return stored[(i + stored.size() - steps) % stored.size()];
      };
      std::size_t controls = 0;
      while (!back(controls + 1).on_curve()) ++controls;
      if (controls > 0 && type_of(i) == "move")
        throw error_at(file_, points.back(), "an open contour cannot end off the curve");
      if (type_of(i) != "qcurve" && controls > (type_of(i) == "curve" ? 2 : 0)) {
        throw error_at(file_, points[i],
                       fmt::format("a '{}' point cannot follow {}", type_of(i), counted(controls, "off-curve point")));
      }
      if (controls == 2 && type_of(i) == "curve") back(1).kind = back(2).kind = PointKind::cubic;
    }
    return contour;
  }

  const std::string& file_;
  StoredGlif result_;
  bool has_outline_ = false;
};

}  // namespace

std::string_view point_type(const Contour& contour, std::size_t index) {
  const auto& points = contour.points;
  if (!points[index].on_curve()) return "";
  if (index == 0 && !contour.closed) return "move";
  const PointKind before = points[(index + points.size() - 1) % points.size()].kind;
  switch (before) {
    case PointKind::on_curve:
      return "line";
    case PointKind::quadratic:
      return "qcurve";
    case PointKind::cubic:
      break;
  }
  return "curve";
}

std::string point_attributes(const Contour& contour, std::size_t index) {
  const auto& points = contour.points;
  std::string text = " x=\"";
  append_number(text, points[index].position.x);
  append_number(text += "\" y=\"", points[index].position.y);
  if (!points[index].on_curve()) return text + '"';
  text.append("\" type=\"").append(point_type(contour, index));
  return text + (points[index].smooth ? R"(" smooth="yes")" : "\"");
}

StoredGlif parse_glif(const std::string& file, const XmlElement& root) { return GlifParser(file).parse(root); }

}  // namespace glyphcomb::detail
