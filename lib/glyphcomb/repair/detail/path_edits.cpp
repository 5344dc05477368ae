#include "glyphcomb/repair/detail/path_edits.hpp"

#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

/// A step of no more grid units has no direction worth keeping.
constexpr double shortest_directed_step = 3;

/// A quadratic control point with a node on both sides belongs to both.
bool is_shared_handle(const Path& path, std::size_t node, int side) {
  return !path.is_node(path.step(node, side)) && path.is_node(path.step(node, 2 * side));
}

void move_with_neighbours(Path& path, std::size_t node, Vec2 move, std::set<std::size_t>& moved) {
  const Point from = path.at(node);
  moved.insert(node);
  path.at(node) = from + move;
  for (const int side : {-1, 1}) {
    const std::size_t next = path.step(node, side);
    const Vec2 way = path.at(next) - from;
    const Vec2 across = way.x == 0 ? Vec2{move.x, 0} : Vec2{0, move.y};
    if (path.is_node(next)) {
      if (lies_on_an_axis(way) && across != Vec2{} && !moved.contains(next))
        move_with_neighbours(path, next, across, moved);
    } else if (!is_shared_handle(path, node, side) ||
               (!aim_handle(path, node, side, way) && moved.insert(next).second)) {
      path.at(next) = path.at(next) + move;
    }
  }
}

}  // namespace

Point whole_point_near_line(Point wanted, Point on_line, Vec2 direction) {
  constexpr double cost_of_sliding = 0.1;  // Against leaving the line, which is what shows.
  const Vec2 along = normalized(direction);
  const auto cost = [&](Point point) {
    return std::abs(cross(along, point - on_line)) + cost_of_sliding * distance(point, wanted);
  };
  const Point centre = whole_point(wanted);
  Point best = centre;
  for (const double dx : {-1.0, 0.0, 1.0}) {
    for (const double dy : {-1.0, 0.0, 1.0}) {
      if (const Point other = centre + Vec2{dx, dy}; other != on_line && cost(other) < cost(best)) best = other;
    }
  }
  return best;
}

void move_node(Path& path, std::size_t node, Vec2 move) {
  std::set<std::size_t> moved;
  if (move != Vec2{}) move_with_neighbours(path, node, move, moved);
}

bool aim_handle(Path& path, std::size_t node, int side, Vec2 direction) {
  constexpr double least_meeting_angle = 0.05;  // As a sine. Tangents that are more nearly parallel meet far off.
  const std::size_t handle = path.step(node, side);
  if (path.is_node(handle) || direction == Vec2{}) return false;
  const Vec2 along = normalized(direction);
  double length = dot(path.at(handle) - path.at(node), along);
  Point far_node;
  Vec2 far_way;
  if (is_shared_handle(path, node, side)) {
    far_node = path.at(path.step(node, 2 * side));
    far_way = normalized(path.at(handle) - far_node);
    if (std::abs(cross(along, far_way)) < least_meeting_angle) return false;
    length = cross(far_node - path.at(node), far_way) / cross(along, far_way);
  }
  if (length <= 0) return false;
  Point place = path.at(node) + length * along;
  if (path.is_on_grid())
    place = far_way == Vec2{} ? whole_point_near_line(place, path.at(node), along) : whole_point(place);
  // Arithmetic may not put it exactly on an axis.
  if (lies_on_an_axis(far_way)) {
    if (far_way.x == 0) {
      place.x = far_node.x;
    } else {
      place.y = far_node.y;
    }
  }
  path.at(handle) = place;
  return true;
}

void merge_nodes(Path& path, std::size_t from, Point place, bool keep_second) {
  const std::size_t to = path.next_node(from, 1);
  const bool was_smooth = path.contour.points[from].smooth && path.contour.points[to].smooth;
  const std::size_t id = path.ids[keep_second ? to : from];
  // Each node takes along only what lies on its outer side.
  std::set<std::size_t> moved{to};
  const std::vector<StoredPoint> old = path.contour.points;
  move_with_neighbours(path, from, place - path.at(from), moved);
  for (std::size_t i = path.step(from, 1); i != to; i = path.step(i, 1)) path.at(i) = old[i].position;
  moved = {from};
  move_with_neighbours(path, to, place - path.at(to), moved);
  if (keep_second) {
    path.remove_between(path.step(from, -1), to);
  } else {
    path.remove_between(from, path.step(to, 1));
  }
  path.contour.points[*path.index_of_id(id)].smooth = was_smooth;
}

bool is_smooth_at(const Path& path, std::size_t node, double grid) {
  const auto [in, out] = path.steps_round(node);
  return path.is_node(node) && dot(in, out) > 0 && (cross(in, out) == 0 || Bend(in, out, grid).is_rounding());
}

void follow_lines(const Path& before, Path& path, double grid) {
  for (std::size_t node = 0; node < path.size(); ++node) {
    const auto old = before.index_of_id(path.ids[node]);
    if (!old || path.steps_round(node) == before.steps_round(*old) || !is_smooth_at(before, *old, grid)) continue;
    const auto [in, out] = path.steps_round(node);
    for (const int side : {-1, 1}) {
      const Vec2 line = side == 1 ? in : -out;
      const bool is_astray = lies_on_an_axis(line) ? cross(in, out) != 0 : !is_smooth_at(path, node, grid);
      if (path.is_node(path.step(node, -side)) && is_astray && norm(line) > shortest_directed_step * grid)
        aim_handle(path, node, side, line);
    }
  }
}

bool keeps_alignment(const Path& before, const Path& after, double grid) {
  const double shortest = shortest_directed_step * grid;
  for (std::size_t i = 0; i < after.size(); ++i) {
    const auto old = before.index_of_id(after.ids[i]);
    if (!old || after.steps_round(i) == before.steps_round(*old)) continue;
    const auto [old_in, old_out] = before.steps_round(*old);
    const std::size_t next = after.step(i, 1);
    const bool is_the_same_step =
        after.ids[next] == before.ids[before.step(*old, 1)] && (after.is_node(i) || after.is_node(next));
    if (is_the_same_step && norm(old_out) > shortest && lies_on_an_axis(old_out) &&
        !lies_on_an_axis(after.steps_round(i).second))
      return false;
    const bool is_curved = !before.is_node(before.step(*old, 1)) || !before.is_node(before.step(*old, -1));
    if (is_curved && std::min(norm(old_in), norm(old_out)) > shortest && is_smooth_at(before, *old, grid) &&
        !is_smooth_at(after, i, grid))
      return false;
  }
  return true;
}

}  // namespace glyphcomb::detail
