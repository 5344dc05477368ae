#include "glyphcomb/outline/detail/varying_outline.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {
namespace {

std::vector<Contour> without_deltas(const std::vector<Contour>& contours) {
  return transformed(contours, Affine::scaling(0, 0));
}

}  // namespace

double region_weight(const VariationRegion& region, std::span<const int> coordinates) {
  double weight = 1;
  for (std::size_t axis = 0; axis < region.size(); ++axis) {
    const auto [start, peak, end] = region[axis];
    const int value = axis < coordinates.size() ? coordinates[axis] : 0;
    if (leaves_axis_out(region[axis]) || value == peak) continue;
    if (value <= start || value >= end) return 0;
    const int foot = value < peak ? start : end;
    weight *= static_cast<double>(value - foot) / (peak - foot);
  }
  return weight;
}

VariationRegion canonical(VariationRegion region) {
  std::replace_if(region.begin(), region.end(), leaves_axis_out, std::array{0, 0, 0});
  return region;
}

std::vector<int> peak_of(const VariationRegion& region) {
  std::vector<int> peak;
  peak.reserve(region.size());
  for (const auto& tent : region) peak.push_back(tent[1]);
  return peak;
}

std::vector<Contour>& VaryingOutline::layer_of(const VariationRegion& region) {
  const auto index = static_cast<std::size_t>(std::ranges::find(regions, region) - regions.begin());
  if (index == regions.size()) {
    require_within(layers.size(), limits::masters, "masters");
    require_within(layers.size() * point_count(layers.front()), limits::glyph_points, "points in all its masters");
    regions.push_back(region);
    layers.push_back(without_deltas(layers.front()));
  }
  return layers[index + 1];
}

std::vector<Contour> VaryingOutline::at(std::span<const LayerWeight> weights) const {
  std::vector<Contour> mix = without_deltas(layers.front());
  for (const auto& [layer, weight] : weights) {
    for (std::size_t c = 0; c < mix.size(); ++c) {
      for (std::size_t i = 0; i < mix[c].points.size(); ++i) {
        Point& position = mix[c].points[i].position;
        position = position + weight * (layers[layer][c].points[i].position - Point{});
      }
    }
  }
  return mix;
}

void VaryingOutline::append(const VaryingOutline& other, const Affine& map) {
  for (const VariationRegion& region : other.regions) (void)layer_of(region);
  const Affine linear{map.xx, map.yx, map.xy, map.yy};
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    std::vector<Contour> more;
    if (layer == 0) {
      more = transformed(other.layers.front(), map);
    } else if (const auto own = std::ranges::find(other.regions, regions[layer - 1]); own != other.regions.end()) {
      more = transformed(other.layers[1 + static_cast<std::size_t>(own - other.regions.begin())], linear);
    } else {
      more = without_deltas(other.layers.front());
    }
    std::ranges::move(more, std::back_inserter(layers[layer]));
  }
  require_within(layers.size() * point_count(layers.front()), limits::glyph_points, "points in all its masters");
}

void VaryingOutline::add_shift(const VariationRegion& region, Vec2 shift) {
  if (shift == Vec2{}) return;
  std::vector<Contour>& layer = layer_of(region);
  layer = transformed(std::move(layer), Affine::translation(shift));
}

void VaryingOutline::drop_regions_without_deltas() {
  const std::vector<Contour> none = without_deltas(layers.front());
  for (std::size_t region = regions.size(); region-- > 0;) {
    if (layers[region + 1] != none) continue;
    regions.erase(regions.begin() + static_cast<std::ptrdiff_t>(region));
    layers.erase(layers.begin() + static_cast<std::ptrdiff_t>(region + 1));
  }
}

}  // namespace glyphcomb::detail
