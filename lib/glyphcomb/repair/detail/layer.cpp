#include "glyphcomb/repair/detail/layer.hpp"

#include <numeric>

namespace glyphcomb::detail {

Path::Path(Contour stored, std::size_t index)
    : contour(std::move(stored)), ids(contour.points.size()), origin(index), next_id_(ids.size()) {
  std::iota(ids.begin(), ids.end(), 0);
}

std::size_t Path::step(std::size_t index, int steps) const {
  const auto count = static_cast<std::ptrdiff_t>(size());
  return static_cast<std::size_t>(((static_cast<std::ptrdiff_t>(index) + steps) % count + count) % count);
}

std::optional<std::size_t> Path::index_of_id(std::size_t id) const {
  if (id < ids.size() && ids[id] == id) return id;
  const auto found = std::ranges::find(ids, id);
  return found == ids.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - ids.begin()));
}

std::size_t Path::next_node(std::size_t index, int direction) const {
  std::size_t next = step(index, direction);
  while (!is_node(next) && next != index) next = step(next, direction);
  return next;
}

std::pair<Vec2, Vec2> Path::steps_round(std::size_t index) const {
  return {at(index) - at(step(index, -1)), at(step(index, 1)) - at(index)};
}

bool Path::is_on_grid() const {
  return std::ranges::all_of(contour.points, [](const StoredPoint& point) {
    return point.position == Point{std::round(point.position.x), std::round(point.position.y)};
  });
}

void Path::remove_between(std::size_t from, std::size_t to) {
  const auto erase = [&](std::size_t first, std::size_t end) {
    const auto begin = static_cast<std::ptrdiff_t>(first);
    const auto stop = static_cast<std::ptrdiff_t>(end);
    contour.points.erase(contour.points.begin() + begin, contour.points.begin() + stop);
    ids.erase(ids.begin() + begin, ids.begin() + stop);
  };
  erase(from + 1, from < to ? to : size());
  if (to <= from) erase(0, to);
}

void Path::insert_after(std::size_t index, std::span<const StoredPoint> points) {
  auto place = static_cast<std::ptrdiff_t>(index);
  for (const StoredPoint& point : points) {
    contour.points.insert(contour.points.begin() + ++place, point);
    ids.insert(ids.begin() + place, next_id_++);
  }
}

void Path::reverse() {
  contour = reversed(std::move(contour));
  std::reverse(ids.begin() + (contour.closed ? 1 : 0), ids.end());
}

void Path::start_at(std::size_t index) {
  const auto shift = static_cast<std::ptrdiff_t>(index);
  std::rotate(contour.points.begin(), contour.points.begin() + shift, contour.points.end());
  std::rotate(ids.begin(), ids.begin() + shift, ids.end());
}

Glyph Layer::stored_glyph() const {
  const Glyph& old = before->glyph;
  Glyph glyph{old.id,
              old.name,
              old.unicodes,
              old.advance,
              {},
              {},
              anchors,
              old.reading_error,
              old.recorded,
              old.vertical_advance,
              old.vertical_origin};
  glyph.contours.reserve(paths.size());
  for (const Path& path : paths) glyph.contours.push_back(path.contour);
  for (const PlacedPart& part : parts) glyph.components.push_back(part.component);
  return glyph;
}

std::optional<std::size_t> Layer::path_from(std::size_t origin) const {
  const auto found = std::ranges::find(paths, origin, &Path::origin);
  return found == paths.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - paths.begin()));
}

void Layer::remove_path(std::size_t index) {
  paths.erase(paths.begin() + static_cast<std::ptrdiff_t>(index));
  for (PlacedPart& part : parts) {
    if (part.component.first_contour > index) --part.component.first_contour;
  }
}

Layer layer_of(const StoredDrawing& drawing, std::size_t index, Location location) {
  Layer layer{&drawing, index, std::move(location), {}, {}, drawing.glyph.anchors};
  for (const Contour& contour : drawing.glyph.contours) layer.paths.emplace_back(contour, layer.paths.size());
  for (const Component& part : drawing.glyph.components)
    layer.parts.push_back({part, layer.parts.size(), part.transform.determinant() < 0});
  return layer;
}

std::vector<Edit> edits_between(const Layer& before, const Layer& after, const std::string& master) {
  std::vector<Edit> edits;
  const bool may_be_reordered = before.paths.size() == after.paths.size();
  for (std::size_t i = 0; i < before.paths.size(); ++i) {
    const Path& old = before.paths[i];
    const std::optional<std::size_t> now = may_be_reordered ? i : after.path_from(old.origin);
    if (!now) {
      edits.push_back({Edit::Kind::remove_contour, master, old.origin});
    } else if (after.paths[*now].contour != old.contour) {
      edits.push_back({Edit::Kind::set_contour, master, old.origin, after.paths[*now].contour});
    }
  }
  for (const PlacedPart& old : before.parts) {
    const auto now = std::ranges::find(after.parts, old.origin, &PlacedPart::origin);
    if (now == after.parts.end()) {
      edits.push_back({Edit::Kind::remove_component, master, old.origin});
    } else if (now->component.transform != old.component.transform) {
      edits.push_back({Edit::Kind::move_component,
                       master,
                       old.origin,
                       {},
                       now->component.transform(Point{}) - old.component.transform(Point{})});
    }
  }
  for (std::size_t i = 0; i < before.anchors.size(); ++i) {
    const Vec2 move = after.anchors[i].position - before.anchors[i].position;
    if (move != Vec2{}) edits.push_back({Edit::Kind::move_anchor, master, i, {}, move});
  }
  return edits;
}

bool differ(const Layer& a, const Layer& b) { return !edits_between(a, b, {}).empty(); }

bool are_compatible(const Layers& layers) {
  const auto alike = [](const Path& a, const Path& b) { return point_compatible({&a.contour, 1}, {&b.contour, 1}); };
  const auto same_base = [](const PlacedPart& a, const PlacedPart& b) { return a.component.name == b.component.name; };
  return std::ranges::all_of(layers, [&](const Layer& layer) {
    return std::ranges::equal(layer.paths, layers.front().paths, alike) &&
           std::ranges::equal(layer.parts, layers.front().parts, same_base);
  });
}

Glyph flattened(Glyph stored, std::span<const PlacedPart> parts, const std::function<Glyph(GlyphId)>& base_of) {
  std::size_t inserted = 0;
  for (std::size_t k = 0; k < stored.components.size(); ++k) {
    Component& part = stored.components[k];
    std::vector<Contour> contours = transformed(base_of(part.base).contours, part.transform);
    for (Contour& contour : contours) {
      if (parts[k].is_reversed) contour = reversed(std::move(contour));
    }
    part.first_contour += inserted;
    part.contour_count = contours.size();
    inserted += contours.size();
    stored.contours.insert(stored.contours.begin() + static_cast<std::ptrdiff_t>(part.first_contour),
                           std::make_move_iterator(contours.begin()), std::make_move_iterator(contours.end()));
  }
  return stored;
}

Owner owner_of(const Glyph& whole, std::size_t contour) {
  std::size_t borrowed = 0;
  for (std::size_t k = 0; k < whole.components.size() && whole.components[k].first_contour <= contour; ++k) {
    const Component& part = whole.components[k];
    if (contour < part.first_contour + part.contour_count) return {k, contour - part.first_contour};
    borrowed += part.contour_count;
  }
  return {std::nullopt, contour - borrowed};
}

}  // namespace glyphcomb::detail
