// The OpenType variation model: how masters mix at a location, as in a variable font that is compiled from them.
#pragma once

#include <span>
#include <vector>

namespace glyphcomb {

/// Each master gets a region in which it counts, and a delta: what the masters before it fail to give at its location.
/// The order of the masters and the cutting of their regions are those that fontTools and fontc agree on.
class VariationModel {
 public:
  /// `masters` are normalised locations from -1 to 1, all different, and one of them the origin. Throws `UsageError`
  /// where they are not.
  explicit VariationModel(const std::vector<std::vector<double>>& masters);

  /// The share of each master, in the order in which they were given. The shares add up to 1.
  [[nodiscard]] std::vector<double> weights(std::span<const double> location) const;
  /// The same without limits to the regions, for masters that all lie at corners. Beyond them it goes on linearly.
  [[nodiscard]] std::vector<double> extrapolated_weights(std::span<const double> location) const;

 private:
  /// On one axis. A peak of 0 leaves the axis out.
  struct Tent {
    double start = 0;
    double peak = 0;
    double end = 0;
  };
  using Region = std::vector<Tent>;

  static double scalar(const Region& region, std::span<const double> location);
  static void cut_region(Region& region, const Region& earlier);
  [[nodiscard]] std::vector<double> master_weights(std::vector<double> scalars) const;

  std::vector<std::size_t> order_;
  std::vector<Region> regions_;  ///< In that order, like the next.
  /// For each master, the earlier ones that count at its location, with their scalars there.
  std::vector<std::vector<std::pair<std::size_t, double>>> influences_;
};

}  // namespace glyphcomb
