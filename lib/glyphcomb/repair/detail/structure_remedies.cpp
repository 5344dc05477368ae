// Remedies that add, remove or reorder points. Each acts in all masters or in none.

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/repair/detail/path_edits.hpp"
#include "glyphcomb/repair/detail/remedies.hpp"

namespace glyphcomb::detail {
namespace {

/// A closed contour needs two nodes, and with only lines three.
constexpr std::size_t fewest_points = 3;

/// Where two nodes become one: in line with a vertical or horizontal edge on either side, and otherwise at the one
/// kept.
Point merged_place(const Path& path, std::size_t from, bool keep_second) {
  const std::size_t to = path.next_node(from, 1);
  Point place = path.at(keep_second ? to : from);
  const std::pair first{path.at(from), path.steps_round(from).first};
  const std::pair second{path.at(to), path.steps_round(to).second};
  for (const auto& [node, way] : keep_second ? std::array{first, second} : std::array{second, first}) {
    if (!lies_on_an_axis(way)) continue;
    if (way.x == 0) {
      place.x = node.x;
    } else {
      place.y = node.y;
    }
  }
  return place;
}

bool merge_at(Path& path, std::size_t from, bool keep_second) {
  const std::size_t to = path.next_node(from, 1);
  if (to == from || path.size() < fewest_points + (to + path.size() - from) % path.size()) return false;
  merge_nodes(path, from, merged_place(path, from, keep_second), keep_second);
  return true;
}

/// The segment that passes through `place`, and where on it.
std::pair<std::size_t, double> segment_through(const Contour& contour, Point place) {
  const auto parts = segments(contour);
  const auto own = std::ranges::min_element(
      parts, {}, [&](const ContourSegment& part) { return nearest_point(part.curve, place).distance; });
  return {static_cast<std::size_t>(own - parts.begin()), nearest_point(own->curve, place).t};
}

/// Puts a node into a segment at its extreme on `axis`, or in a master that has none there at `usual_t`.
void split_at_extreme(Path& path, std::size_t segment, std::size_t axis, double usual_t) {
  const auto parts = segments(path.contour);
  const Segment curve = parts[segment].curve;
  const auto own = extrema(curve, axis);
  const double t =
      own.empty() ? usual_t : *std::ranges::min_element(own, {}, [&](double one) { return std::abs(one - usual_t); });
  const bool on_grid = path.is_on_grid();
  const auto [first, second] = split(curve, t);
  const PointKind kind = curve.degree() == 3 ? PointKind::cubic : PointKind::quadratic;
  std::vector<StoredPoint> points;
  // The control point of a spline places the implied nodes beside it, which must now be stored.
  if (parts[segment].implied_start) points.push_back({curve.start(), PointKind::on_curve, true});
  for (const Point handle : first.points().subspan(1, curve.degree() - 1)) points.push_back({handle, kind});
  const std::size_t node = points.size();
  points.push_back({first.end(), PointKind::on_curve, true});
  for (const Point handle : second.points().subspan(1, curve.degree() - 1)) points.push_back({handle, kind});
  if (parts[(segment + 1) % parts.size()].implied_start) points.push_back({curve.end(), PointKind::on_curve, true});
  for (StoredPoint& point : points) {
    if (on_grid) point.position = whole_point(point.position);
  }
  for (const std::size_t handle : {node - 1, node + 1}) {
    if (!own.empty()) coordinate(points[handle].position, axis) = coordinate(points[node].position, axis);
  }
  const std::size_t before = parts[segment].implied_start ? path.step(parts[segment].point, -1) : parts[segment].point;
  const std::size_t before_id = path.ids[before];
  path.remove_between(before, path.step(before, static_cast<int>(curve.degree())));
  path.insert_after(*path.index_of_id(before_id), points);
}

}  // namespace

bool remove_contour(const Site& site) {
  if (site.way > 0 || !are_compatible(site.layers)) return false;
  for (Layer& layer : site.layers) {
    if (site.component) {
      layer.parts.erase(layer.parts.begin() + static_cast<std::ptrdiff_t>(*site.component));
    } else {
      layer.remove_path(site.contour);
    }
  }
  return true;
}

bool close_contour(const Site& site) {
  const auto ends_meet = [&](const Layer& layer) {
    const Path& path = layer.paths[site.contour];
    return path.size() > fewest_points && path.at(0) == path.at(path.size() - 1);
  };
  if (site.way > 0 || !are_compatible(site.layers)) return false;
  const bool drop_last = std::ranges::all_of(site.layers, ends_meet);
  return site.in_all_masters([&](Path& path) {
    path.contour.closed = true;
    if (drop_last) path.remove_between(path.size() - 2, 0);
    return path.size() >= fewest_points;
  });
}

bool merge_short_segment(const Site& site) {
  const Path& own = site.path();
  if (site.way > 1 || !own.is_node(site.point)) return false;
  // The start point stays, and otherwise the node with the longer edge, which is the one that was drawn with care.
  const std::size_t to = own.next_node(site.point, 1);
  const bool second_is_better =
      to == 0 || (site.point != 0 && norm(own.steps_round(to).second) > norm(own.steps_round(site.point).first));
  return site.in_all_masters(
      [&](Path& path) { return merge_at(path, site.point, second_is_better == (site.way == 0)); });
}

bool remove_collinear_node(const Site& site) {
  return site.way == 0 && site.in_all_masters([&](Path& path) {
    const std::size_t before = path.step(site.point, -1);
    const std::size_t after = path.step(site.point, 1);
    if (path.size() <= fewest_points || !path.is_node(before) || !path.is_node(after)) return false;
    path.remove_between(before, after);
    return true;
  });
}

bool straighten_curve(const Site& site) {
  return site.way == 0 && site.in_all_masters([&](Path& path) {
    const std::size_t to = path.next_node(site.point, 1);
    if (to == site.point || !path.is_node(site.point)) return false;
    path.remove_between(site.point, to);
    return path.size() >= fewest_points;
  });
}

bool add_extremum(const Site& site) {
  const std::pair<std::size_t, double> place = segment_through(site.path().contour, site.fault.position);
  const std::size_t axis = site.fault.variant / 4;  // As `ContourView::place_on` packs it.
  return site.way == 0 && site.in_all_masters([&](Path& path) {
    split_at_extreme(path, place.first, axis, place.second);
    return true;
  });
}

bool cut_off_loop(const Site& site) {
  // The nodes of the loop lie within its size of the place. They become one, which stands where the outline crossed.
  const double reach = site.fault.size + site.context.source.info().grid();
  const Path& own = site.path();
  const auto is_near = [&](std::size_t node) { return distance(own.at(node), site.fault.position) <= reach; };
  if (site.way > 1 || !own.is_node(site.point)) return false;
  std::size_t first = site.point;
  while (is_near(own.next_node(first, -1)) && own.next_node(first, -1) != site.point) first = own.next_node(first, -1);
  std::size_t merges = 0;
  for (std::size_t last = first; is_near(own.next_node(last, 1)) && own.next_node(last, 1) != first;
       last = own.next_node(last, 1))
    ++merges;
  const Vec2 to_crossing = site.fault.position - own.at(first);
  const bool is_loop = site.fault.check == Check::self_intersection;
  return merges > 0 && site.in_all_masters([&](Path& path) {
    const std::size_t id = path.ids[first];
    const Point wanted = is_loop && site.way == 0 ? path.at(first) + to_crossing : path.at(first);
    const Point place = path.is_on_grid() ? whole_point(wanted) : wanted;
    for (std::size_t i = 0; i < merges; ++i) {
      const std::size_t from = *path.index_of_id(id);
      if (path.size() < fewest_points + (path.next_node(from, 1) + path.size() - from) % path.size()) return false;
      merge_nodes(path, from, place, false);
    }
    return true;
  });
}

bool reverse_contours(const Site& site) {
  if (site.way > 0 || !are_compatible(site.layers) || std::ranges::any_of(site.parts, &PartOrigin::is_component))
    return false;
  const bool runs_clockwise = signed_area(site.path().contour) < 0;
  std::vector<std::size_t> indices;
  for (const PartOrigin& part : site.parts) {
    if (const auto index = site.own_layer().path_from(part.origin)) indices.push_back(*index);
  }
  for (Layer& layer : site.layers) {
    // A master in which it already runs the other way is right.
    if ((signed_area(layer.paths[site.contour].contour) < 0) != runs_clockwise) continue;
    for (const std::size_t index : indices) layer.paths[index].reverse();
  }
  return true;
}

}  // namespace glyphcomb::detail
