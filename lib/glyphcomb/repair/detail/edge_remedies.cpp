// Remedies that move a few points of one master.

#include "glyphcomb/check/detail/outline/contour_view.hpp"
#include "glyphcomb/repair/detail/path_edits.hpp"
#include "glyphcomb/repair/detail/remedies.hpp"

namespace glyphcomb::detail {
namespace {

Vec2 along_nearest_axis(Vec2 way) { return std::abs(way.x) > std::abs(way.y) ? Vec2{way.x, 0} : Vec2{0, way.y}; }

bool align_handles(const Site& site) {
  Path& path = site.path();
  const auto [in, out] = path.steps_round(site.point);
  const Vec2 axis = along_nearest_axis(in + out);
  if (site.way > 0) return false;
  bool aimed = true;
  if (cross(in, axis) != 0) aimed = aim_handle(path, site.point, -1, -axis);
  if (cross(out, axis) != 0) aimed = aim_handle(path, site.point, 1, axis) && aimed;
  return aimed;
}

/// How much speaks for one end of a leaning line: other nodes of the glyph in line with it, and the baseline.
double support_for(const Layer& layer, Point end, std::size_t across) {
  constexpr double baseline_support = 10;
  const double value = coordinate(end, across);
  double support = across == 1 && value == 0 ? baseline_support : 0;
  for (const Path& path : layer.paths) {
    for (const StoredPoint& point : path.contour.points) {
      if (coordinate(point.position, across) == value) support += point.on_curve() ? 1 : 0.25;
    }
  }
  return support;
}

/// The cubic that starts at the site's node, or else ends there, if `is_it` holds of its four points.
template <class IsIt>
std::optional<int> side_of_cubic(const Site& site, const IsIt& is_it) {
  const Path& path = site.path();
  const bool ends_here = site.fault.variant % 2 == 1;  // As `ContourView::place_on` packs it.
  const int side = ends_here ? -1 : 1;
  if (path.contour.points[path.step(site.point, side)].kind != PointKind::cubic) return std::nullopt;
  const auto at = [&](int steps) { return path.at(path.step(site.point, side * steps)); };
  return is_it(Cubic{at(0), at(1), at(2), at(3)}) ? std::optional(side) : std::nullopt;
}

void set_handle(Path& path, std::size_t node, int side, Vec2 handle) {
  const Point wanted = path.at(node) + handle;
  path.at(path.step(node, side)) = path.is_on_grid() ? whole_point_near_line(wanted, path.at(node), handle) : wanted;
}

}  // namespace

bool align_edge(const Site& site) {
  if (site.fault.check == Check::near_axis && site.fault.variant == handle_variant) return align_handles(site);
  Path& path = site.path();
  const std::size_t start = site.point;
  const std::size_t end = path.step(start, 1);
  if (site.way > 1 || !path.is_node(end)) return false;
  const Vec2 step = path.at(end) - path.at(start);
  const std::size_t across = std::abs(step.x) > std::abs(step.y) ? 1 : 0;
  Vec2 miss = across == 1 ? Vec2{0, step.y} : Vec2{step.x - site.slope * step.y, 0};
  if (path.is_on_grid()) miss = whole_point(Point{} + miss) - Point{};
  const bool end_is_right =
      support_for(site.own_layer(), path.at(end), across) > support_for(site.own_layer(), path.at(start), across);
  const bool move_start = end_is_right == (site.way == 0);
  const Point staying = path.at(move_start ? end : start);
  const std::size_t moving = move_start ? start : end;
  move_node(path, moving, move_start ? miss : -miss);
  // Fractions may not add up exactly.
  if (across == 1 || site.slope == 0) coordinate(path.at(moving), across) = coordinate(staying, across);
  return true;
}

bool move_to_height(const Site& site) {
  if (site.way > 0 || !site.fault.expected) return false;
  Path& path = site.path();
  const double height = path.at(site.point).y;
  // One finding stands for all the flats of a contour at that height.
  for (std::size_t node = 0; node < path.size(); ++node) {
    const auto [in, out] = path.steps_round(node);
    if (path.is_node(node) && path.at(node).y == height && (node == site.point || in.y == 0 || out.y == 0))
      move_node(path, node, {0, *site.fault.expected - height});
  }
  return true;
}

bool smooth_kink(const Site& site) {
  Path& path = site.path();
  const std::size_t node = site.point;
  const auto [in, out] = path.steps_round(node);
  const bool line_before = path.is_node(path.step(node, -1));
  const bool line_after = path.is_node(path.step(node, 1));
  // A line, or a handle on an axis, shows the direction that was meant; failing that, the longer handle does.
  const auto firmness = [](bool is_line, Vec2 way) { return std::tuple(is_line, lies_on_an_axis(way), norm(way)); };
  const bool follow_in = firmness(line_before, in) > firmness(line_after, out);
  const bool has_a_guide = line_before || line_after || lies_on_an_axis(in) || lies_on_an_axis(out);
  const auto turn_handle = [&] {
    return follow_in ? aim_handle(path, node, 1, path.steps_round(node).first)
                     : aim_handle(path, node, -1, -path.steps_round(node).second);
  };
  const Point before = path.at(path.step(node, -1));
  const Vec2 across = in + out;
  const Point foot = before + dot(in, across) / squared_norm(across) * across;
  const auto slide_node = [&](Point place) {
    path.at(node) = path.is_on_grid() ? whole_point_near_line(place, before, across) : place;
    return true;
  };
  switch (site.way) {
    case 0:
      return has_a_guide ? turn_handle() : slide_node(foot);
    case 1:
      return has_a_guide ? slide_node(foot) : turn_handle();
    case 2: {  // The node and the handle each go half the way.
      const Point half_way = midpoint(path.at(node), foot);
      path.at(node) = path.is_on_grid() ? whole_point(half_way) : half_way;
      return turn_handle();
    }
    default:
      return follow_in ? aim_handle(path, node, -1, -path.steps_round(node).second)
                       : aim_handle(path, node, 1, path.steps_round(node).first);
  }
}

bool pull_out_handle(const Site& site) {
  // As shares of the way to the other handle. A long handle is better drawing, and a short one changes less.
  constexpr std::array<double, most_ways> pulls{0.3, 0.18, 0.1, 0.04};
  constexpr int shortenings = 20;
  const auto side = side_of_cubic(site, [](const Cubic& curve) { return curve.points[0] == curve.points[1]; });
  if (!side) return false;
  Path& path = site.path();
  const std::size_t far_node = path.step(site.point, 3 * *side);
  const Point start = path.at(site.point);
  const Point other = path.at(path.step(site.point, 2 * *side));
  const Point end = path.at(far_node);
  const Vec2 handle = pulls.at(static_cast<std::size_t>(site.way)) * (other == start ? end - start : other - start);
  // The other handle gives way, so that the curve stays where it was.
  const Segment old(start, start, other, end);
  std::pair<double, double> best{std::numeric_limits<double>::infinity(), 1};
  for (int i = 0; i <= shortenings; ++i) {
    const double share = 1 - 0.5 * i / shortenings;
    const Cubic curve{start, start + handle, interpolate(end, other, share), end};
    double miss = 0;
    for (const double t : {0.25, 0.5, 0.75}) miss = std::max(miss, nearest_point(old, evaluate(curve, t)).distance);
    best = std::min(best, {miss, share});
  }
  set_handle(path, site.point, *side, handle);
  if (other != end) set_handle(path, far_node, -*side, best.second * (other - end));
  return true;
}

bool uncross_handles(const Site& site) {
  // As shares of the way to where the tangents meet. The first changes least; the last gives about a circle's arc.
  constexpr std::array<double, most_ways> reaches{0.98, 0.85, 0.7, 0.56};
  const auto side = side_of_cubic(site, [](const Cubic& /*curve*/) { return true; });
  if (!side) return false;
  Path& path = site.path();
  const std::size_t far_node = path.step(site.point, 3 * *side);
  const Vec2 chord = path.at(far_node) - path.at(site.point);
  const Vec2 first = path.at(path.step(site.point, *side)) - path.at(site.point);
  const Vec2 second = path.at(path.step(far_node, -*side)) - path.at(far_node);
  const double reach = reaches.at(static_cast<std::size_t>(site.way));
  const auto mended = [&](Vec2 handle, Vec2 towards, Vec2 other) {
    if (dot(handle, towards) < 0) return std::min(1.0, norm(towards) / (3 * norm(handle))) * -handle;
    const double turn = cross(handle, other);
    const double to_meeting = turn == 0 ? 0 : cross(towards, other) / turn;
    // Where the tangents do not meet ahead, the two handles must share the chord.
    const double longest = to_meeting > 0 ? reach * to_meeting : reach * norm(towards) / (norm(handle) + norm(other));
    return std::min(1.0, longest) * handle;
  };
  if (first != Vec2{}) set_handle(path, site.point, *side, mended(first, chord, second));
  if (second != Vec2{}) set_handle(path, far_node, -*side, mended(second, -chord, first));
  return true;
}

bool round_to_grid(const Site& site) {
  if (site.way > 0) return false;
  if (site.component) {
    Affine& placing = site.own_layer().parts[*site.component].component.transform;
    const Point offset = whole_point(placing(Point{}));
    std::tie(placing.dx, placing.dy) = std::pair(offset.x, offset.y);
    return true;
  }
  Path& path = site.path();
  const Path before = path;
  const double grid = site.context.source.info().grid();
  for (StoredPoint& point : path.contour.points) point.position = whole_point(point.position);
  for (std::size_t node = 0; node < path.size(); ++node) {
    if (!is_smooth_at(before, node, grid) || is_smooth_at(path, node, grid)) continue;
    // Rounding has bent it, so the shorter handle follows the longer side.
    const auto [in, out] = path.steps_round(node);
    const bool follow_in =
        std::pair(path.is_node(path.step(node, -1)), norm(in)) > std::pair(path.is_node(path.step(node, 1)), norm(out));
    aim_handle(path, node, follow_in ? 1 : -1, follow_in ? in : -out);
  }
  return true;
}

}  // namespace glyphcomb::detail
