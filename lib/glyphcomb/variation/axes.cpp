#include "glyphcomb/variation/axes.hpp"

#include <algorithm>

namespace glyphcomb {
namespace {

/// Follows the map from one member of its pairs to the other.
double follow_map(const Axis& axis, double value, double AxisMapPoint::*from, double AxisMapPoint::*to) {
  const auto& map = axis.map;
  if (map.empty()) return value;
  for (std::size_t i = 0; i < map.size(); ++i) {
    if (map[i].*from == value) return map[i].*to;
    if (i > 0 && (map[i - 1].*from - value) * (map[i].*from - value) < 0)
      return interpolate(map[i - 1].*to, map[i].*to, (value - map[i - 1].*from) / (map[i].*from - map[i - 1].*from));
  }
  const bool before = std::abs(value - map.front().*from) < std::abs(value - map.back().*from);
  const AxisMapPoint& end = before ? map.front() : map.back();
  return value - end.*from + end.*to;
}

}  // namespace

double to_design(const Axis& axis, double user_value) {
  return follow_map(axis, user_value, &AxisMapPoint::user, &AxisMapPoint::design);
}

double to_user(const Axis& axis, double design_value) {
  return follow_map(axis, design_value, &AxisMapPoint::design, &AxisMapPoint::user);
}

std::vector<double> normalised(std::span<const Axis> axes, const Location& location) {
  // A master's value goes through the map both ways, and this takes away the noise of that.
  constexpr double steps = 1e12;
  std::vector<double> result(axes.size());
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const Axis& axis = axes[i];
    if (!axis.values.empty() || location[i] == axis.default_value) continue;
    const bool above = location[i] > axis.default_value;
    const double origin = to_design(axis, axis.default_value);
    const double reach = to_design(axis, above ? axis.maximum : axis.minimum) - origin;
    const double step = to_design(axis, location[i]) - origin;
    // On a side that the axis does not have, all that matters is to lie beyond its end.
    const double share = step == 0 ? 0 : reach == 0 ? 1 + std::abs(step) : std::round(step / reach * steps) / steps;
    result[i] = above ? share : -share;
  }
  return result;
}

bool in_same_space(std::span<const Axis> axes, const Location& a, const Location& b) {
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (!axes[i].values.empty() && a[i] != b[i]) return false;
  }
  return true;
}

Location default_beside(std::span<const Axis> axes, Location location) {
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (axes[i].values.empty()) location[i] = axes[i].default_value;
  }
  return location;
}

}  // namespace glyphcomb
