// The few locations of a design space that speak for all the others.
//
// The starts, peaks and ends of the regions cut each axis into intervals, and so the space into cells. Within a cell
// each weight is linear along every axis. So anything that is made of a default and deltas is, at any location, a
// convex mix of its values at the corners of the cell. A vector that is short at all corners is then short everywhere.
#pragma once

#include "glyphcomb/outline/detail/varying_outline.hpp"

namespace glyphcomb::detail {

class Cells {
 public:
  /// A location at which things are measured.
  struct Probe {
    std::vector<int> coordinates;
    std::vector<LayerWeight> weights;  ///< Those that are not zero, as `VaryingOutline` numbers its layers.

    template <class Value>
    [[nodiscard]] auto mix(const Value& value_in_layer) const {
      auto sum = weights.front().weight * value_in_layer(weights.front().layer);
      for (const LayerWeight& part : std::span(weights).subspan(1))
        sum = sum + part.weight * value_in_layer(part.layer);
      return sum;
    }
  };

  /// A change to the layers that moves a point by one unit in one master, and leaves it alone in the others.
  struct Nudge {
    std::vector<LayerWeight> layers;                     ///< Whole numbers.
    std::vector<std::pair<std::size_t, double>> probes;  ///< How far that moves it at each probe that it reaches.
  };

  struct Longest {
    double length = 0;
    std::size_t probe = 0;  ///< Where it is reached. Where the probes are not complete, the worst of them.
  };

  explicit Cells(std::span<const VariationRegion> regions);

  /// The default comes first. They are all the corners or, where those are too many, only the masters.
  [[nodiscard]] const std::vector<Probe>& probes() const { return probes_; }
  [[nodiscard]] bool are_complete() const { return groups_.empty(); }
  /// One for each layer.
  [[nodiscard]] const std::vector<Nudge>& nudges() const { return nudges_; }
  /// An upper bound on the sum of the regions' weights at one location.
  [[nodiscard]] double most_weight() const { return most_weight_; }

  /// Of the vector with these layers, among the probes.
  [[nodiscard]] Longest longest_at_probes(std::span<const Vec2> layers) const;
  /// An upper bound for all locations. It is exact where the probes are complete.
  [[nodiscard]] Longest longest(std::span<const Vec2> layers) const;

  /// Makes the layers whole numbers. Each delta makes up for the rounding of those before it, so that every master is
  /// as close as if it were rounded alone.
  void round(std::span<Vec2> layers) const;
  /// The layers of a number that has these values at the default and at the peak of each region.
  [[nodiscard]] std::vector<double> whole_deltas(std::span<const double> in_masters) const;

 private:
  void group_by_axes(std::span<const VariationRegion> regions);
  void find_nudges();

  std::vector<Probe> probes_;
  /// The weights at the master of each layer, in an order in which no layer counts at an earlier one's master.
  std::vector<std::pair<std::size_t, Probe>> masters_;
  std::vector<Nudge> nudges_;
  /// Where the probes are not complete: sets of regions, each with the corners of its own cells, without the default.
  std::vector<std::vector<Probe>> groups_;
  double most_weight_ = 0;
};

}  // namespace glyphcomb::detail
