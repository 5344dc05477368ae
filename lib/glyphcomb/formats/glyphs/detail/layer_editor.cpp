#include "glyphcomb/formats/glyphs/detail/layer_editor.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/formats/detail/xml_tags.hpp"

namespace glyphcomb::detail {
namespace {

/// Five decimals are the most that Glyphs writes.
std::string glyphs_number(double value) {
  if (!(std::abs(value) <= limits::coordinate))
    throw UsageError(fmt::format("{} is no number up to {:g}", value, limits::coordinate));
  return rounded_text(value, 5);
}

PlistValue shape_at(const std::vector<PlistValue>& shapes, std::size_t index, std::string_view kind) {
  if (index >= shapes.size()) throw UsageError(fmt::format("the layer has no {} {}", kind, index));
  return shapes[index];
}

std::vector<GlyphsNode> nodes_of(const Contour& contour) {
  const std::size_t count = contour.points.size();
  std::vector<GlyphsNode> nodes;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t index = point_of_node(i, count, contour.closed);
    const StoredPoint& point = contour.points[index];
    const PointKind before = contour.points[(index + count - 1) % count].kind;
    const char type = !point.on_curve()                ? 'o'
                      : before == PointKind::cubic     ? 'c'
                      : before == PointKind::quadratic ? 'q'
                                                       : 'l';
    nodes.push_back({point.position, type, point.smooth && point.on_curve()});
  }
  return nodes;
}

/// For each new node the old one that it continues. A node that stands where one stood is that one, in whatever order
/// they now come. The others have moved, and take the free old node of their kind next to their neighbour's.
std::vector<std::optional<std::size_t>> node_origins(const std::vector<GlyphsNode>& before,
                                                     const std::vector<GlyphsNode>& after) {
  std::vector<std::optional<std::size_t>> origins(after.size());
  std::vector<bool> taken(before.size());
  const auto pair_up = [&](std::size_t i, std::size_t old, bool in_place) {
    if (origins[i] || old >= before.size() || taken[old] || (before[old].type == 'o') != (after[i].type == 'o')) return;
    if (in_place && before[old].position != after[i].position) return;
    origins[i] = old;
    taken[old] = true;
  };
  const bool same_count = before.size() == after.size();
  for (std::size_t i = 0; same_count && i < after.size(); ++i) pair_up(i, i, true);
  for (std::size_t i = 0; i < after.size(); ++i) {
    for (std::size_t old = 0; old < before.size() && !origins[i]; ++old) pair_up(i, old, true);
  }
  // Where as many nodes are as before, one that lands in the old place of another has still only moved.
  const bool all_in_place = std::count(origins.begin(), origins.end(), std::nullopt) == 0;
  if (same_count && !all_in_place && std::ranges::equal(before, after, {}, &GlyphsNode::type, &GlyphsNode::type)) {
    for (std::size_t i = 0; i < after.size(); ++i) origins[i] = i;
  }
  for (std::size_t i = 0; i < after.size(); ++i)
    pair_up(i, i == 0 ? 0 : origins[i - 1].value_or(before.size()) + 1, false);
  return origins;
}

/// The same where they are known for the points, which are numbered otherwise than nodes.
std::vector<std::optional<std::size_t>> known_origins(const Contour& contour,
                                                      std::span<const std::optional<std::size_t>> of_points,
                                                      std::size_t old_count, bool was_closed) {
  const std::size_t count = contour.points.size();
  if (of_points.size() != count) throw UsageError("each point needs an origin");
  std::vector<std::optional<std::size_t>> origins(count);
  for (std::size_t node = 0; node < count; ++node) {
    const std::optional<std::size_t> old = of_points[point_of_node(node, count, contour.closed)];
    if (old >= old_count) throw UsageError("an origin is no point of the contour");
    if (old) origins[node] = was_closed ? (*old + old_count - 1) % old_count : *old;
  }
  return origins;
}

}  // namespace

LayerEditor::LayerEditor(std::string_view text, PlistValue layer, int format)
    : text_(text), layer_(layer), format_(format), line_end_(line_end_of(text)), shapes_(layer, format) {}

std::string LayerEditor::numbers_text(std::initializer_list<double> numbers) const {
  std::vector<std::string> texts;
  std::ranges::transform(numbers, std::back_inserter(texts), glyphs_number);
  return format_ == 2 ? fmt::format("\"{{{}}}\"", fmt::join(texts, ", ")) : fmt::format("({})", fmt::join(texts, ","));
}

/// A node's name and other data follow its type, and stay.
std::string LayerEditor::node_text(const GlyphsNode& node, PlistValue old) const {
  const std::string x = glyphs_number(node.position.x);
  const std::string y = glyphs_number(node.position.y);
  if (format_ != 2) {
    const std::string_view rest = old ? text_.substr(old.item(2).end(), old.end() - old.item(2).end()) : ")";
    return fmt::format("({},{},{}{}{}", x, y, node.type, node.smooth ? "s" : "", rest);
  }
  const std::size_t data = old.spelling().find(" {");
  const char* const type = node.type == 'o'   ? "OFFCURVE"
                           : node.type == 'c' ? "CURVE"
                           : node.type == 'q' ? "QCURVE"
                                              : "LINE";
  return fmt::format("\"{} {} {}{}{}", x, y, type, node.smooth ? " SMOOTH" : "",
                     data == std::string_view::npos ? "\"" : old.spelling().substr(data));
}

void LayerEditor::set_key(PlistValue dictionary, std::string_view key, const std::string& value) {
  const auto entries = dictionary.entries();
  const auto found = std::ranges::find(entries, key, [](const auto& entry) { return entry.first.text(); });
  if (found != entries.end() && !value.empty()) {
    if (found->second.spelling() != value) edits_.push_back({found->second.begin(), found->second.end(), value});
  } else if (found != entries.end()) {
    edits_.push_back({found->first.begin() - space_before(text_, found->first.begin()).size(),
                      text_.find(';', found->second.end()) + 1, ""});
  } else if (!value.empty()) {  // Glyphs keeps keys in alphabetical order.
    const auto next = std::ranges::find_if(entries, [&](const auto& entry) { return entry.first.text() > key; });
    const std::size_t before = next == entries.end() ? dictionary.end() - 1 : next->first.begin();
    const std::size_t at = before - space_before(text_, before).size();
    const std::string_view gap = entries.empty() ? line_end_ : space_before(text_, entries.front().first.begin());
    edits_.push_back({at, at, fmt::format("{}{} = {};", gap, key, value)});
  }
}

void LayerEditor::remove_items(std::string_view key, const std::vector<PlistValue>& unwanted) {
  const std::vector<PlistValue> items = layer_[key].items();
  if (unwanted.empty()) return;
  if (unwanted.size() == items.size()) return set_key(layer_, key, "");
  bool after_kept = false;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (std::ranges::count(unwanted, items[i].begin(), &PlistValue::begin) == 0) {
      after_kept = true;
    } else {  // With the comma before it, or while none stays before it with the comma after it.
      edits_.push_back(after_kept ? TextEdit{items[i - 1].end(), items[i].end()}
                                  : TextEdit{items[i].begin(), items[i + 1].begin()});
    }
  }
}

void LayerEditor::renumber_hints(const std::function<std::optional<NodeIndex>(NodeIndex)>& renumbered, bool path_goes) {
  std::vector<PlistValue> stale;
  for (const PlistValue& hint : layer_["hints"].items()) {
    const std::size_t first_edit = edits_.size();
    for (const char* const key : {"origin", "target", "other1", "other2"}) {
      // A target may also be a word, such as "up".
      const std::vector<double> numbers =
          hint[key].is_list() || hint[key].text().starts_with('{') ? hint[key].numbers() : std::vector<double>{};
      if (numbers.size() != 2 || numbers[0] < 0 || numbers[1] < 0) continue;
      const NodeIndex old(numbers[0], numbers[1]);
      const std::optional<NodeIndex> fresh = renumbered(old);
      if (fresh && fresh != old)
        set_key(hint, key, numbers_text({static_cast<double>(fresh->first), static_cast<double>(fresh->second)}));
      if (fresh) continue;
      const std::string name = hint["name"].text();
      if (!path_goes && (name.starts_with("_corner") || name.starts_with("_cap")))
        throw UsageError(fmt::format("the node that '{}' is attached to must stay", name));
      edits_.resize(first_edit);
      stale.push_back(hint);
      break;
    }
  }
  remove_items("hints", stale);
}

void LayerEditor::renumber_after_shape(std::size_t number) {
  renumber_hints(
      [&](NodeIndex node) {
        return node.first == number ? std::nullopt
                                    : std::optional(NodeIndex(node.first - (node.first > number ? 1 : 0), node.second));
      },
      true);
}

void LayerEditor::set_contour(std::size_t index, const Contour& contour,
                              std::span<const std::optional<std::size_t>> point_origins) {
  const PlistValue path = shape_at(shapes_.paths, index, "contour");
  if (contour.points.empty()) throw UsageError("a contour needs a point");
  const std::vector<PlistValue> stored = path["nodes"].items();
  std::vector<GlyphsNode> before;
  std::ranges::transform(stored, std::back_inserter(before), read_glyphs_node);
  std::vector<GlyphsNode> after = nodes_of(contour);
  const auto origins = point_origins.empty()
                           ? node_origins(before, after)
                           : known_origins(contour, point_origins, before.size(), is_closed_path(path));
  const std::string gap = stored.size() > 1
                              ? std::string(text_.substr(stored[0].end(), stored[1].begin() - stored[0].end()))
                              : "," + line_end_;
  std::string nodes;
  for (std::size_t i = 0; i < after.size(); ++i) {
    const auto old = origins[i];
    // A curve node that no handle leads to is a line, and need not be spelled anew for that.
    const bool bare = old && before[(*old + before.size() - 1) % before.size()].type != 'o';
    if (bare && after[i].type == 'l') after[i].type = before[*old].type;
    nodes += i == 0 ? "" : gap;
    nodes += old && before[*old] == after[i] ? std::string(stored[*old].spelling())
                                             : node_text(after[i], old ? stored[*old] : PlistValue());
  }
  if (before != after) edits_.push_back({stored.front().begin(), stored.back().end(), std::move(nodes)});
  if (contour.closed != is_closed_path(path)) set_key(path, "closed", contour.closed ? "1" : "0");
  renumber_hints(
      [&](NodeIndex node) -> std::optional<NodeIndex> {
        if (node.first != shapes_.path_numbers[index]) return node;
        const auto found = std::ranges::find(origins, node.second);
        return found == origins.end() ? std::nullopt : std::optional(NodeIndex(node.first, found - origins.begin()));
      },
      false);
}

void LayerEditor::remove_contour(std::size_t index) {
  remove_items(format_ == 2 ? "paths" : "shapes", {shape_at(shapes_.paths, index, "contour")});
  renumber_after_shape(shapes_.path_numbers[index]);
}

void LayerEditor::remove_component(std::size_t index) {
  const PlistValue component = shape_at(shapes_.components, index, "component");
  remove_items(format_ == 2 ? "components" : "shapes", {component});
  if (format_ == 2) return;
  const std::vector<PlistValue> all = layer_["shapes"].items();
  renumber_after_shape(
      static_cast<std::size_t>(std::ranges::find(all, component.begin(), &PlistValue::begin) - all.begin()));
}

void LayerEditor::set_component_transform(std::size_t index, const Affine& transform) {
  const PlistValue component = shape_at(shapes_.components, index, "component");
  const Affine& m = transform;
  const Affine old = glyphs_transform(component);
  if (m == old) return;
  if (format_ == 2 || component["transform"])
    return set_key(component, "transform", m == Affine{} ? "" : numbers_text({m.xx, m.yx, m.xy, m.yy, m.dx, m.dy}));
  set_key(component, "pos", m.dx == 0 && m.dy == 0 ? "" : numbers_text({m.dx, m.dy}));
  if (m.xx == old.xx && m.yx == old.yx && m.xy == old.xy && m.yy == old.yy) return;
  // As a turn after a slant after a scale. A plain flip needs no turn.
  const double turn = m.yx == 0 ? 0 : std::atan2(m.yx, m.xx);
  const Affine rest = Affine::rotation(-turn) * m;
  if (rest.yy == 0 && rest.xy != 0) throw UsageError("Glyphs cannot store that transform");
  const auto degrees = [](double radians) { return radians * 180 / std::numbers::pi; };
  const double slant = rest.xy == 0 ? 0 : degrees(std::atan(rest.xy / rest.yy));
  const auto unless = [](const std::string& usual, const std::string& value) { return value == usual ? "" : value; };
  set_key(component, "angle", unless("0", glyphs_number(degrees(turn))));
  set_key(component, "scale", unless("(1,1)", numbers_text({rest.xx, rest.yy})));
  set_key(component, "slant", unless("(0,0)", numbers_text({slant, 0})));
}

PlistValue LayerEditor::anchor_named(std::string_view name) const {
  for (const PlistValue& anchor : layer_["anchors"].items()) {
    if (anchor["name"].text() == name) return anchor;
  }
  return {};
}

void LayerEditor::set_anchor(std::string_view name, Point position) {
  const char* const key = format_ == 2 ? "position" : "pos";
  const std::string place = format_ != 2 && position == Point{} ? "" : numbers_text({position.x, position.y});
  if (const PlistValue anchor = anchor_named(name)) return set_key(anchor, key, place);
  const std::string entry = fmt::format("{{{0}name = {1};{0}{2}}}", line_end_, openstep_string(name),
                                        place.empty() ? "" : fmt::format("{} = {};{}", key, place, line_end_));
  const std::vector<PlistValue> anchors = layer_["anchors"].items();
  if (anchors.empty()) return set_key(layer_, "anchors", fmt::format("({0}{1}{0})", line_end_, entry));
  const auto next =
      std::ranges::find_if(anchors, [&](const PlistValue& anchor) { return anchor["name"].text() > name; });
  const std::size_t at = next == anchors.end() ? anchors.back().end() : next->begin();
  edits_.push_back({at, at, next == anchors.end() ? "," + line_end_ + entry : entry + "," + line_end_});
}

void LayerEditor::remove_anchor(std::string_view name) {
  const PlistValue anchor = anchor_named(name);
  if (!anchor) throw UsageError(fmt::format("the layer has no anchor '{}'", name));
  remove_items("anchors", {anchor});
}

}  // namespace glyphcomb::detail
