// The error bound.
//
// Cut the spline and the run into equally many parts, in order, and match each pair by parameter. Every point of either
// then has a partner on the other, no farther away than the longest control vector of the pair's difference curve.
// That holds for any cuts; cutting the run at the feet of the spline's cuts only makes it tight.
#pragma once

#include "glyphcomb/fit/detail/power_curves.hpp"

namespace glyphcomb::detail {

/// Collects the bound of a spline, part by part.
class ErrorBound {
 public:
  /// Parts are cut finer until they are within `goal`, or cannot be.
  ErrorBound(const PowerRun& run, double goal) : run_(run), goal_(goal) {}

  /// For the parameters `range` of `piece`, cut in eight equal parts. These end at `feet`, and the first starts at
  /// `first_foot`. `noise` covers the rounding errors of `Real`.
  template <class Real>
  void add_eighths(const Cubic& piece, Interval range, double first_foot, const Lanes<Real>& feet, double noise) {
    using Numbers = Lanes<Real>;
    const double step = range.length() / lane_count;
    const Numbers starts = range.from + step * Numbers::each([](std::size_t i) { return i; });
    const Numbers from = feet.after(first_foot);
    const Numbers middles = 0.5 * (from + feet);
    const PowerCubic own(piece);
    // The two control vectors at one end of each part, of which the second lies `inward`.
    const auto squares_at = [&](const Numbers& parameters, const Numbers& places, double inward) {
      const LaneSamples<Real> spline = sample(own, parameters);
      const LaneSamples<Real> source = run_.at(places, middles);
      const auto outer = spline.point - source.point;
      const auto inner = outer + (inward / 3) * (step * spline.velocity - (feet - from) * source.velocity);
      return larger(dot(outer, outer), dot(inner, inner));
    };
    const Numbers bounds =
        square_root(larger(squares_at(starts, from, 1), squares_at(starts + step, feet, -1))) + noise;
    for (std::size_t i = 0; i < lane_count; ++i) {
      // A bound holds only where its part of the run lies in one curve.
      if (bounds[i] <= goal_ && (run_.is_one_curve() || !node_within({from[i], feet[i]}))) {
        note(bounds[i], middles[i]);
      } else {
        add_part(subrange(piece, starts[i], starts[i] + step), {from[i], feet[i]});
      }
    }
  }

  /// For a `part` of the spline, matched with the run between `places`.
  [[gnu::noinline]] void add_part(const Cubic& part, Interval places, int halvings_left = most_halvings);

  [[nodiscard]] double error() const { return largest_; }
  [[nodiscard]] Point worst() const { return run_.at(worst_place_); }

 private:
  /// Each halving takes three quarters off what the bound overstates. Four leave less than a hundredth.
  static constexpr int most_halvings = 4;

  /// The first node of the run that lies strictly between the places.
  [[nodiscard]] static std::optional<double> node_within(Interval places) {
    const double node = static_cast<int>(std::min(places.from, places.to)) + 1;
    return node < std::max(places.from, places.to) ? std::optional(node) : std::nullopt;
  }

  void note(double bound, double place) {
    worst_place_ = bound > largest_ ? place : worst_place_;
    largest_ = std::max(largest_, bound);
  }

  const PowerRun& run_;
  double goal_;
  double largest_ = 0;
  double worst_place_ = 0;
};

}  // namespace glyphcomb::detail
