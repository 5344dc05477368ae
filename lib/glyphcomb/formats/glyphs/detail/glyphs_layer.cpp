#include "glyphcomb/formats/glyphs/detail/glyphs_layer.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

/// `fallback` where there is no value.
Vec2 read_pair(PlistValue value, Vec2 fallback = {}) {
  if (!value) return fallback;
  const std::vector<double> numbers = value.numbers();
  if (numbers.size() != 2) throw value.error("expected two numbers");
  return {numbers[0], numbers[1]};
}

/// Quarter turns are exact.
Affine turned_by(double degrees) {
  Affine turn = Affine::rotation(to_radians(degrees));
  if (std::fmod(degrees, 90) == 0)
    turn = {std::round(turn.xx), std::round(turn.yx), std::round(turn.xy), std::round(turn.yy)};
  return turn;
}

void add_path(PlistValue path, StoredDrawing& drawing) {
  const std::vector<PlistValue> nodes = path["nodes"].items();
  const std::size_t count = nodes.size();
  Contour& contour =
      drawing.glyph.contours.emplace_back(Contour{std::vector<StoredPoint>(count), is_closed_path(path)});
  std::vector<std::size_t>& lines = drawing.point_lines.emplace_back(count);
  std::string types(count, 'o');
  for (std::size_t i = 0; i < count; ++i) {
    const GlyphsNode node = read_glyphs_node(nodes[i]);
    const std::size_t point = point_of_node(i, count, contour.closed);
    contour.points[point] = {node.position, node.type == 'o' ? PointKind::quadratic : PointKind::on_curve, node.smooth};
    lines[point] = nodes[i].line();
    types[point] = node.type;
  }
  if (!contour.closed && (types.front() == 'o' || types.back() == 'o'))
    throw path.error("an open path cannot start or end off the curve");
  // Handles take their kind from the node that follows them.
  for (std::size_t i = 0; i < count; ++i) {
    if (types[i] == 'o' || types[i] == 'q') continue;
    std::size_t handles = 0;
    while (types[(i + count - 1 - handles) % count] == 'o') ++handles;
    if (handles > (types[i] == 'c' ? 2 : 0))
      throw InputError(fmt::format("{}:{}: a {} node cannot follow {}", path.file(), lines[i],
                                   types[i] == 'c' ? "curve" : "line", counted(handles, "off-curve point")));
    for (std::size_t back = 1; handles == 2 && back <= 2; ++back)
      contour.points[(i + count - back) % count].kind = PointKind::cubic;
  }
}

void add_attachment(PlistValue hint, const LayerShapes& shapes, GlyphsLayer& layer) {
  const std::string type = ascii_lowercase(hint["type"].text());
  layer.has_unapplied_effects = layer.has_unapplied_effects || type == "segment" || type == "brush";
  // Early files spell the types as numbers.
  const bool is_cap = type == "cap" || type == "17";
  if (!is_cap && type != "corner" && type != "16") return;
  const Vec2 origin = read_pair(hint["origin"], {-1, -1});
  const auto path = std::ranges::find_if(shapes.path_numbers,
                                         [&](std::size_t number) { return static_cast<double>(number) == origin.x; });
  const auto index = static_cast<std::size_t>(path - shapes.path_numbers.begin());
  if (path == shapes.path_numbers.end() || origin.y < 0 ||
      origin.y >= static_cast<double>(layer.drawing.glyph.contours[index].points.size())) {
    layer.loose_attachment_line = hint.line();
    return;
  }
  const Contour& contour = layer.drawing.glyph.contours[index];
  layer.attachments.push_back({is_cap, hint["name"].text(), index,
                               point_of_node(static_cast<std::size_t>(origin.y), contour.points.size(), contour.closed),
                               static_cast<unsigned>(std::clamp(hint["options"].number().value_or(0), 0.0, 255.0)),
                               read_pair(hint["scale"], {1, 1}), hint.line()});
}

void read_content(PlistValue stored, int format, GlyphsLayer& layer) {
  StoredDrawing& drawing = layer.drawing;
  Glyph& glyph = drawing.glyph;
  glyph.advance = stored["width"].number().value_or(600);  // What Glyphs assumes.
  glyph.vertical_advance = stored["vertWidth"].number();
  const LayerShapes shapes(stored, format);
  for (const PlistValue& path : shapes.paths) {
    add_path(path, drawing);
    const PlistValue attributes = path["attr"];
    layer.has_unapplied_effects = layer.has_unapplied_effects || attributes["strokeWidth"] || attributes["mask"];
  }
  for (std::size_t k = 0; k < shapes.components.size(); ++k) {
    const PlistValue component = shapes.components[k];
    glyph.components.push_back(
        {{}, component[format == 2 ? "name" : "ref"].text(), glyphs_transform(component), shapes.paths_before[k]});
    drawing.component_lines.push_back(component.line());
    auto& values = layer.smart_values.emplace_back();
    for (const auto& [axis, value] : component["piece"].entries()) values[axis.text()] = *value.number();
  }
  for (const PlistValue& anchor : stored["anchors"].items()) {
    glyph.anchors.push_back({anchor["name"].text(), Point{} + read_pair(anchor[format == 2 ? "position" : "pos"])});
    drawing.anchor_lines.push_back(anchor.line());
  }
  for (const PlistValue& hint : stored["hints"].items()) add_attachment(hint, shapes, layer);
}

}  // namespace

LayerShapes::LayerShapes(PlistValue layer, int format) {
  const std::vector<PlistValue> listed = layer[format == 2 ? "paths" : "shapes"].items();
  for (std::size_t i = 0; i < listed.size(); ++i) {
    if (listed[i]["ref"]) {
      components.push_back(listed[i]);
      paths_before.push_back(paths.size());
    } else if (listed[i]["nodes"].item(0)) {
      paths.push_back(listed[i]);
      path_numbers.push_back(i);
    }
  }
  if (format != 2) return;
  components = layer["components"].items();
  paths_before.assign(components.size(), paths.size());
}

Affine glyphs_transform(PlistValue component) {
  if (const PlistValue matrix = component["transform"]) {
    const std::vector<double> m = matrix.numbers();
    if (m.size() != 6) throw matrix.error("expected six numbers");
    return {m[0], m[1], m[2], m[3], m[4], m[5]};
  }
  const Vec2 scale = read_pair(component["scale"], {1, 1});
  const Vec2 slant = read_pair(component["slant"]);
  const Affine shear{1, std::tan(to_radians(slant.y)), std::tan(to_radians(slant.x)), 1};
  return Affine::translation(read_pair(component["pos"])) * turned_by(component["angle"].number().value_or(0)) * shear *
         Affine::scaling(scale.x, scale.y);
}

bool is_closed_path(PlistValue path) { return path["closed"].number().value_or(1) != 0; }

GlyphsNode read_glyphs_node(PlistValue node) {
  if (node.is_list()) {
    const std::string_view type = node.item(2).spelling();
    if (type.empty() || std::string_view("lcqom").find(type[0]) == std::string_view::npos)
      throw node.error("expected a node such as (10,20,l)");
    return {{*node.item(0).number(), *node.item(1).number()},
            type[0] == 'm' ? 'l' : type[0],
            type.size() > 1 && type[1] == 's'};
  }
  std::string_view rest = node.spelling().starts_with('"') ? node.spelling().substr(1, node.spelling().size() - 2) : "";
  const auto next_word = [&] {
    const std::string_view word = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    return word;
  };
  const std::array words{next_word(), next_word(), next_word(), next_word()};
  const std::string_view type = words[2];
  if (type != "LINE" && type != "CURVE" && type != "OFFCURVE" && type != "QCURVE" && type != "MOVE")
    throw node.error("expected a node such as \"10 20 LINE\"");
  return {{node.number_in(words[0]), node.number_in(words[1])},
          type == "MOVE" ? 'l' : static_cast<char>(type[0] - 'A' + 'a'),
          words[3] == "SMOOTH"};
}

GlyphsLayer read_glyphs_layer(PlistValue layer, int format) {
  GlyphsLayer result;
  try {
    read_content(layer, format, result);
  } catch (const InputError& error) {
    result = {};
    result.drawing.error = error.what();
  }
  result.drawing.file = layer.file();
  result.drawing.line = layer.line();
  return result;
}

}  // namespace glyphcomb::detail
