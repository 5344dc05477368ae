#include "glyphcomb/outline/detail/cells.hpp"

#include <map>
#include <numeric>
#include <set>

namespace glyphcomb::detail {
namespace {

/// Fitting takes time in proportion to the corners. This many are five axes that vary both ways, or eight that vary one
/// way; a glyph with more has so many deltas that their rounding seldom holds a tolerance anyway.
constexpr std::size_t most_corners = 256;

using Probe = Cells::Probe;

Probe probe_at(std::vector<int> coordinates, std::span<const VariationRegion> regions,
               std::span<const std::size_t> chosen) {
  Probe probe{std::move(coordinates), {{0, 1}}};
  for (const std::size_t region : chosen) {
    if (const double weight = region_weight(regions[region], probe.coordinates); weight != 0)
      probe.weights.push_back({region + 1, weight});
  }
  return probe;
}

/// Where a weight bends or jumps on the axis, with 0 first.
std::vector<int> axis_cuts(std::span<const VariationRegion> regions, std::span<const std::size_t> chosen,
                           std::size_t axis) {
  std::set<int> cuts;
  for (const std::size_t region : chosen) {
    if (leaves_axis_out(regions[region][axis])) continue;
    const auto [start, peak, end] = regions[region][axis];
    // Coordinates are whole numbers, so a jump is a slope between two neighbours.
    for (const int cut : {start == peak ? start - 1 : start, peak, end == peak ? end + 1 : end})
      cuts.insert(std::clamp(cut, -axis_end, axis_end));
  }
  cuts.erase(0);
  std::vector<int> all{0};
  all.insert(all.end(), cuts.begin(), cuts.end());
  return all;
}

/// Of the cells of the `chosen` regions, each mix of weights once. There are none where they are too many.
std::vector<Probe> corners_of(std::span<const VariationRegion> regions, std::span<const std::size_t> chosen) {
  std::vector<std::vector<int>> corners{{}};
  for (std::size_t axis = 0; !regions.empty() && axis < regions.front().size(); ++axis) {
    const std::vector<int> cuts = axis_cuts(regions, chosen, axis);
    if (corners.size() * cuts.size() > most_corners) return {};
    std::vector<std::vector<int>> longer;
    for (const int cut : cuts) {
      for (const std::vector<int>& corner : corners) longer.emplace_back(corner).push_back(cut);
    }
    corners = std::move(longer);
  }
  std::vector<Probe> probes;
  std::set<std::vector<LayerWeight>> seen;
  for (std::vector<int>& corner : corners) {
    Probe probe = probe_at(std::move(corner), regions, chosen);
    if (seen.insert(probe.weights).second) probes.push_back(std::move(probe));
  }
  return probes;
}

double weight_of_regions(const Probe& probe) {
  double sum = 0;
  for (const LayerWeight& part : probe.weights) sum += part.layer == 0 ? 0 : part.weight;
  return sum;
}

double most_weight_in(std::span<const Probe> probes) {
  double most = 0;
  for (const Probe& probe : probes) most = std::max(most, weight_of_regions(probe));
  return most;
}

}  // namespace

Cells::Cells(std::span<const VariationRegion> regions) {
  std::vector<std::size_t> all(regions.size());
  std::iota(all.begin(), all.end(), 0);
  masters_.emplace_back(0, probe_at(std::vector<int>(regions.empty() ? 0 : regions.front().size()), regions, all));
  for (const std::size_t region : all)
    masters_.emplace_back(region + 1, probe_at(peak_of(regions[region]), regions, all));
  // A master that builds on another has all of that one's layers, and its own.
  std::ranges::stable_sort(masters_, {}, [](const auto& master) { return master.second.weights.size(); });

  probes_ = corners_of(regions, all);
  most_weight_ = most_weight_in(probes_);
  if (probes_.empty()) {
    for (const auto& master : masters_) probes_.push_back(master.second);
    group_by_axes(regions);
  }
  find_nudges();
}

/// Regions on the same axes mostly rule each other out, which a sum over single regions would not see.
void Cells::group_by_axes(std::span<const VariationRegion> regions) {
  std::map<std::vector<bool>, std::vector<std::size_t>> by_axes;
  for (std::size_t region = 0; region < regions.size(); ++region) {
    std::vector<bool> axes;
    for (const auto& tent : regions[region]) axes.push_back(!leaves_axis_out(tent));
    by_axes[axes].push_back(region);
  }
  for (const auto& [axes, members] : by_axes) {
    if (std::vector<Probe> corners = corners_of(regions, members); !corners.empty()) {
      groups_.push_back(std::move(corners));
      continue;
    }
    for (const std::size_t region : members) groups_.push_back({{{}, {{0, 1}}}, {{}, {{0, 1}, {region + 1, 1}}}});
  }
  for (std::vector<Probe>& group : groups_) {
    most_weight_ += most_weight_in(group);
    for (Probe& probe : group) probe.weights.front().weight = 0;
  }
}

void Cells::find_nudges() {
  for (std::size_t own = 0; own < masters_.size(); ++own) {
    std::vector<double> steps(masters_.size());
    const auto step_in = [&](std::size_t layer) { return steps[layer]; };
    steps[masters_[own].first] = 1;
    for (const auto& [layer, master] : std::span(masters_).subspan(own + 1))
      steps[layer] = -std::round(master.mix(step_in));
    Nudge& nudge = nudges_.emplace_back();
    for (std::size_t layer = 0; layer < steps.size(); ++layer) {
      if (steps[layer] != 0) nudge.layers.push_back({layer, steps[layer]});
    }
    for (std::size_t probe = 0; probe < probes_.size(); ++probe) {
      if (const double moved = probes_[probe].mix(step_in); moved != 0) nudge.probes.emplace_back(probe, moved);
    }
  }
}

Cells::Longest Cells::longest_at_probes(std::span<const Vec2> layers) const {
  Longest longest;
  for (std::size_t probe = 0; probe < probes_.size(); ++probe) {
    const double square = squared_norm(probes_[probe].mix([&](std::size_t layer) { return layers[layer]; }));
    if (square > longest.length) longest = {square, probe};
  }
  return {std::sqrt(longest.length), longest.probe};
}

Cells::Longest Cells::longest(std::span<const Vec2> layers) const {
  const Longest at_probes = longest_at_probes(layers);
  if (are_complete()) return at_probes;
  // The vector is the default and one mix from each group, so it lies in the sum of their boxes.
  Vec2 low = layers.front();
  Vec2 high = layers.front();
  for (const std::vector<Probe>& group : groups_) {
    Box box;
    for (const Probe& probe : group) box.include(Point{} + probe.mix([&](std::size_t layer) { return layers[layer]; }));
    low = low + (box.min - Point{});
    high = high + (box.max - Point{});
  }
  return {norm(Vec2{std::max(-low.x, high.x), std::max(-low.y, high.y)}), at_probes.probe};
}

std::vector<double> Cells::whole_deltas(std::span<const double> in_masters) const {
  std::vector<double> layers(in_masters.size());
  for (const auto& [layer, master] : masters_)
    layers[layer] = std::round(in_masters[layer] - master.mix([&](std::size_t other) { return layers[other]; }));
  return layers;
}

void Cells::round(std::span<Vec2> layers) const {
  std::vector<Vec2> moved(layers.size());
  for (const auto& [layer, master] : masters_) {
    const Vec2 wanted = layers[layer] - master.mix([&](std::size_t other) { return moved[other]; });
    const Vec2 whole{std::floor(wanted.x + 0.5), std::floor(wanted.y + 0.5)};
    moved[layer] = whole - std::exchange(layers[layer], whole);
  }
}

}  // namespace glyphcomb::detail
