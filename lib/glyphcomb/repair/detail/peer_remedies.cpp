// Remedies that bring a glyph into line with its peers, where those give one answer.

#include "glyphcomb/repair/detail/path_edits.hpp"
#include "glyphcomb/repair/detail/remedies.hpp"

namespace glyphcomb::detail {
namespace {

/// In whole units, unless the font is drawn finer.
Vec2 move_on_grid(const Site& site, Vec2 move) {
  return site.context.source.info().grid() == 1 ? whole_point(Point{} + move) - Point{} : move;
}

void move_parts(const Site& site, Vec2 move) {
  Layer& layer = site.own_layer();
  for (const PartOrigin& part : site.parts) {
    const auto placed = std::ranges::find(layer.parts, part.origin, &PlacedPart::origin);
    if (part.is_component && placed != layer.parts.end()) {
      placed->component.transform = Affine::translation(move) * placed->component.transform;
    } else if (const auto index = part.is_component ? std::nullopt : layer.path_from(part.origin)) {
      Contour& contour = layer.paths[*index].contour;
      contour = transformed(std::move(contour), Affine::translation(move));
    }
  }
}

/// From the fault's place to where its peers have it, on the axis that `Fault::variant` names: 0 is up, and 1 sideways.
Vec2 move_to_expected(const Site& site) {
  const Point place = site.fault.position;
  return move_on_grid(site, site.fault.variant == 0 ? Vec2{0, *site.fault.expected - place.y}
                                                    : Vec2{*site.fault.expected - place.x, 0});
}

}  // namespace

bool even_height(const Site& site) {
  if (site.way > 0 || !site.fault.expected) return false;
  const Vec2 move = move_on_grid(site, {0, *site.fault.expected - site.fault.position.y});
  if (!site.parts.empty()) {
    move_parts(site, move);
    return true;
  }
  if (site.component) return false;
  Path& path = site.path();
  for (std::size_t node = 0; node < path.size(); ++node) {
    if (path.is_node(node) && path.at(node).y == site.fault.position.y) move_node(path, node, move);
  }
  return true;
}

bool even_stem(const Site& site) {
  constexpr double on_the_edge = 0.01;  // In font units.
  if (site.way > 1 || !site.fault.expected || !site.fault.measured) return false;
  // The inner side moves, so that the letter keeps its side bearing.
  const Point middle = site.fault.position;
  const double inwards = (2 * middle.x < site.own_layer().before->glyph.advance) == (site.way == 0) ? 1 : -1;
  const double edge = middle.x + inwards * *site.fault.measured / 2;
  const Vec2 move = move_on_grid(site, {inwards * (*site.fault.expected - *site.fault.measured), 0});
  bool found = false;
  for (Path& path : site.own_layer().paths) {
    for (std::size_t node = 0; node < path.size() && path.contour.closed; ++node) {
      const auto [in, out] = path.steps_round(node);
      if (!path.is_node(node) || std::abs(path.at(node).x - edge) > on_the_edge || (in.x != 0 && out.x != 0)) continue;
      move_node(path, node, move);
      found = true;
    }
  }
  return found;
}

bool move_mark(const Site& site) {
  if (site.way > 0 || !site.fault.expected) return false;
  const Vec2 move = move_to_expected(site);
  move_parts(site, move_on_grid(site, move + Vec2{site.slope * move.y, 0}));
  return true;
}

bool move_anchor(const Site& site) {
  std::vector<Anchor>& anchors = site.own_layer().anchors;
  const auto anchor = std::ranges::find(anchors, site.fault.subject, &Anchor::name);
  if (site.way > 0 || !site.fault.expected || anchor == anchors.end()) return false;
  anchor->position = anchor->position + move_to_expected(site);
  return true;
}

}  // namespace glyphcomb::detail
