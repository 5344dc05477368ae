#include "glyphcomb/variation/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb {
namespace {

std::size_t axes_left(const std::vector<double>& location) {
  return location.size() - static_cast<std::size_t>(std::ranges::count(location, 0.0));
}

/// Masters on fewer axes come first; then those that line up with more masters on single axes; then by their axes,
/// their sides, and their distance from the default.
std::vector<std::size_t> master_order(const std::vector<std::vector<double>>& masters) {
  std::set<std::pair<std::size_t, double>> on_one_axis;
  for (const auto& master : masters) {
    for (std::size_t axis = 0; axis < master.size(); ++axis) {
      if (master[axis] != 0 && axes_left(master) == 1) on_one_axis.emplace(axis, master[axis]);
    }
  }
  std::vector<std::tuple<std::size_t, int, std::vector<std::size_t>, std::vector<int>, std::vector<double>>> keys;
  for (const auto& master : masters) {
    auto& [rank, unaligned, axes, sides, distances] = keys.emplace_back();
    rank = axes_left(master);
    for (std::size_t axis = 0; axis < master.size(); ++axis) {
      if (master[axis] == 0) continue;
      unaligned -= static_cast<int>(on_one_axis.count({axis, master[axis]}));
      axes.push_back(axis);
      sides.push_back(master[axis] < 0 ? -1 : 1);
      distances.push_back(std::abs(master[axis]));
    }
  }
  std::vector<std::size_t> order(masters.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return keys[a] < keys[b]; });
  return order;
}

}  // namespace

VariationModel::VariationModel(const std::vector<std::vector<double>>& masters) {
  const auto usable = [&](const std::vector<double>& master) {
    return master.size() == masters.front().size() &&
           std::ranges::all_of(master, [](double value) { return std::abs(value) <= 1; });
  };
  if (!std::ranges::all_of(masters, usable) || std::ranges::count(masters, 0U, axes_left) != 1 ||
      std::set(masters.begin(), masters.end()).size() != masters.size())
    throw UsageError("masters need different locations from -1 to 1, and one of them at the origin");
  order_ = master_order(masters);
  for (const std::size_t index : order_) {
    Region region;
    for (const double peak : masters[index]) region.push_back({peak < 0 ? -1.0 : 0.0, peak, peak > 0 ? 1.0 : 0.0});
    auto& influences = influences_.emplace_back();
    for (std::size_t earlier = 0; earlier < regions_.size(); ++earlier) {
      cut_region(region, regions_[earlier]);
      if (const double share = scalar(regions_[earlier], masters[index]); share != 0)
        influences.emplace_back(earlier, share);
    }
    regions_.push_back(std::move(region));
  }
}

double VariationModel::scalar(const Region& region, std::span<const double> location) {
  double product = 1;
  for (std::size_t axis = 0; axis < region.size(); ++axis) {
    const auto [start, peak, end] = region[axis];
    const double value = location[axis];
    if (peak == 0 || value == peak) continue;
    if (value <= start || value >= end) return 0;
    const double foot = value < peak ? start : end;
    product *= (value - foot) / (peak - foot);
  }
  return product;
}

/// A master may not count at an earlier one on the same axes. Its region is cut there, on the axes that keep most of
/// it.
void VariationModel::cut_region(Region& region, const Region& earlier) {
  std::vector<double> kept(region.size(), -1);
  for (std::size_t axis = 0; axis < region.size(); ++axis) {
    const Tent& own = region[axis];
    const double other = earlier[axis].peak;
    if (other == own.peak) continue;
    if (own.peak == 0 || other <= own.start || other >= own.end) return;
    kept[axis] = (other - own.peak) / ((other < own.peak ? own.start : own.end) - own.peak);
  }
  const double most = std::ranges::max(kept);
  for (std::size_t axis = 0; axis < region.size(); ++axis) {
    if (kept[axis] != most) continue;
    if (earlier[axis].peak < region[axis].peak) {
      region[axis].start = earlier[axis].peak;
    } else {
      region[axis].end = earlier[axis].peak;
    }
  }
}

std::vector<double> VariationModel::master_weights(std::vector<double> scalars) const {
  std::vector<double> weights(scalars.size());
  for (std::size_t i = scalars.size(); i-- > 0;) {
    weights[order_[i]] = scalars[i];
    for (const auto& [earlier, share] : influences_[i]) scalars[earlier] -= scalars[i] * share;
  }
  return weights;
}

std::vector<double> VariationModel::weights(std::span<const double> location) const {
  std::vector<double> scalars;
  for (const Region& region : regions_) scalars.push_back(scalar(region, location));
  return master_weights(std::move(scalars));
}

std::vector<double> VariationModel::extrapolated_weights(std::span<const double> location) const {
  std::vector<double> scalars(regions_.size(), 1);
  for (std::size_t i = 0; i < regions_.size(); ++i) {
    for (std::size_t axis = 0; axis < location.size(); ++axis) {
      if (regions_[i][axis].peak != 0) scalars[i] *= location[axis] / regions_[i][axis].peak;
    }
  }
  return master_weights(std::move(scalars));
}

}  // namespace glyphcomb
