// An outline as a variable font stores it: a default, and deltas for regions of the design space.
#pragma once

#include <array>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// The start, peak and end of a region on each axis, as 2.14 numbers.
using VariationRegion = std::vector<std::array<int, 3>>;

/// The 2.14 number for 1.
inline constexpr int axis_end = 16384;

/// Whether a region's start, peak and end on one axis leave that axis out, as OpenType has it.
[[nodiscard]] constexpr bool leaves_axis_out(const std::array<int, 3>& tent) {
  const auto [start, peak, end] = tent;
  return peak == 0 || start > peak || peak > end || (start < 0 && end > 0);
}

/// OpenType's scalar of a region: the product over the axes of a tent that is 1 at the peak.
[[nodiscard]] double region_weight(const VariationRegion& region, std::span<const int> coordinates);

/// With zeros on the axes that it leaves out, so that regions of equal weights are equal.
[[nodiscard]] VariationRegion canonical(VariationRegion region);

[[nodiscard]] std::vector<int> peak_of(const VariationRegion& region);

/// How much one layer counts at a location.
struct LayerWeight {
  std::size_t layer = 0;
  double weight = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that orderings are compared with
  friend auto operator<=>(const LayerWeight&, const LayerWeight&) = default;
};

/// Layer 0 is the default outline. Layer r + 1 has the same points, whose positions are the deltas of region r. So
/// whatever is linear in the points, such as cutting a curve or reversing a contour, is done to each layer alike.
struct VaryingOutline {
  std::vector<VariationRegion> regions;
  std::vector<std::vector<Contour>> layers{{}};

  /// A new layer starts without any deltas.
  [[nodiscard]] std::vector<Contour>& layer_of(const VariationRegion& region);
  /// `weights` include that of the default.
  [[nodiscard]] std::vector<Contour> at(std::span<const LayerWeight> weights) const;
  /// Adds the contours of `other`, through `map`. Its shift applies to the default alone.
  void append(const VaryingOutline& other, const Affine& map = {});
  /// Moves all points by `shift` times the weight of `region`.
  void add_shift(const VariationRegion& region, Vec2 shift);
  void drop_regions_without_deltas();
};

}  // namespace glyphcomb::detail
