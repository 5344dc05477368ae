#include "glyphcomb/check/detail/masters/design_grid.hpp"

#include <numeric>
#include <set>

namespace glyphcomb::detail {

int differing_axes(const Location& a, const Location& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0, std::plus<>(), std::not_equal_to<>());
}

std::vector<Location> grid_nodes(const std::vector<Location>& masters) {
  constexpr std::size_t most_nodes = 64;
  std::vector<Location> grid{{}};
  for (std::size_t axis = 0; axis < masters.front().size() && grid.size() <= most_nodes; ++axis) {
    std::set<double> values;
    for (const Location& master : masters) values.insert(master[axis]);
    std::vector<Location> longer;
    for (const Location& start : grid) {
      for (const double value : values) longer.emplace_back(start).push_back(value);
    }
    grid = std::move(longer);
  }
  std::vector<Location> nodes = masters;
  if (grid.size() > most_nodes) return nodes;
  std::ranges::copy_if(grid, std::back_inserter(nodes),
                       [&](const Location& at) { return std::ranges::count(masters, at) == 0; });
  return nodes;
}

std::vector<std::pair<std::size_t, std::size_t>> neighbouring_nodes(const std::vector<Location>& nodes) {
  constexpr std::size_t most_nodes_for_diagonals = 16;  // Their number grows with the square of the axes.
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t j = 1; j < nodes.size(); ++j) {
    const std::size_t before = pairs.size();
    for (std::size_t i = 0; i < j; ++i) {
      const Location& a = nodes[i];
      const Location& b = nodes[j];
      const auto lies_between = [&](const Location& c) {
        bool corner = true;
        for (std::size_t axis = 0; axis < c.size(); ++axis) {
          if ((c[axis] - a[axis]) * (c[axis] - b[axis]) > 0) return false;
          corner = corner && (c[axis] == a[axis] || c[axis] == b[axis]);
        }
        return !corner;
      };
      if (differing_axes(a, b) <= (nodes.size() <= most_nodes_for_diagonals ? 2 : 1) &&
          std::ranges::none_of(nodes, lies_between))
        pairs.emplace_back(i, j);
    }
    if (pairs.size() == before) pairs.emplace_back(0, j);
  }
  return pairs;
}

std::optional<std::vector<std::size_t>> cell_corners(const std::vector<Location>& nodes, const Location& from,
                                                     const Location& to) {
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0; axis < from.size(); ++axis) {
    if (from[axis] == to[axis]) continue;
    const auto is_within = [&](const Location& node) {
      return (node[axis] - from[axis]) * (node[axis] - to[axis]) < 0;
    };
    if (std::ranges::any_of(nodes, is_within)) return std::nullopt;
    axes.push_back(axis);
  }
  if (axes.size() > 2) return std::nullopt;
  std::vector<std::size_t> corners;
  for (std::size_t i = 0; i < axes.size() && axes.size() == 2; ++i) {
    Location corner = from;
    corner[axes[i]] = to[axes[i]];
    const auto node = std::ranges::find(nodes, corner);
    if (node == nodes.end()) return std::nullopt;
    corners.push_back(static_cast<std::size_t>(node - nodes.begin()));
  }
  return corners;
}

Location location_between(const Location& a, const Location& b, double t) {
  Location at = a;
  for (std::size_t axis = 0; axis < at.size(); ++axis) {
    if (a[axis] == b[axis]) continue;
    // About four significant digits, so that the location reported can be typed again.
    const double scale = std::pow(10, 3 - std::floor(std::log10(3 * std::abs(b[axis] - a[axis]))));
    at[axis] = std::round(interpolate(a[axis], b[axis], t) * scale) / scale;
  }
  return at;
}

}  // namespace glyphcomb::detail
