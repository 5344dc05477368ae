// Where a spline is sampled: in batches of eight, each of one quadratic piece or of half a cubic.
#pragma once

#include "glyphcomb/fit/detail/lanes.hpp"
#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

[[nodiscard]] inline std::size_t batch_count(SplineForm form) { return std::max<std::size_t>(form.count, 1); }
[[nodiscard]] inline std::size_t piece_of_batch(SplineForm form, std::size_t batch) { return form.cubic ? 0 : batch; }

/// The parameters of its piece that a batch covers.
[[nodiscard]] inline Interval range_of_batch(SplineForm form, std::size_t batch) {
  if (!form.cubic) return {0, 1};
  return batch == 0 ? Interval{0, 0.5} : Interval{0.5, 1};
}

/// The first batch that depends on both of two controls, and the one after the last. `first` is not the later.
[[nodiscard]] inline std::pair<std::size_t, std::size_t> batches_of_controls(SplineForm form, std::size_t first,
                                                                             std::size_t second) {
  if (form.cubic) return {0, 2};
  return {std::max<std::size_t>(second, 2) - 2, std::min(first + 1, batch_count(form))};
}

/// From 1/8 to 1. So the last sample of a batch is its end, and its start is the last of the batch before.
template <class Real>
[[nodiscard]] Lanes<Real> eighths() {
  return Lanes<Real>::each([](std::size_t i) { return static_cast<double>(i + 1) / lane_count; });
}

/// The samples of one batch, as mixes of the spline's points.
template <class Real>
struct SplineSamples {
  SplineSamples() = default;
  SplineSamples(SplineForm form, std::size_t batch)
      : first_point(piece_of_batch(form, batch)), size(form.cubic ? 4 : 3) {
    const Interval range = range_of_batch(form, batch);
    const Lanes<Real> t = range.from + range.length() * eighths<Real>();
    const Lanes<Real> s = 1 - t;
    progress = (t + static_cast<double>(first_point)) * (1 / static_cast<double>(form.piece_count()));
    if (form.cubic) {
      shares = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    } else if (form.count == 0) {
      shares = {s, t, 0, 0};
      size = 2;
    } else {
      // An inner piece starts and ends at implied points, which are half a neighbour and half its own control.
      const Lanes<Real> before = (batch == 0 ? 1 : 0.5) * s * s;
      const Lanes<Real> after = (batch + 1 == form.count ? 1 : 0.5) * t * t;
      shares = {before, 1 - before - after, after, 0};
    }
  }

  [[nodiscard]] const Lanes<Real>& share_of(std::size_t point) const { return shares[point - first_point]; }

  /// `point(i)` gives the spline's point i.
  template <class PointAt>
  [[nodiscard]] LaneVectors<Real> of(const PointAt& point) const {
    LaneVectors<Real> sum = shares[0] * LaneVectors<Real>(point(first_point));
    for (std::size_t k = 1; k < size; ++k) sum = sum + shares[k] * LaneVectors<Real>(point(first_point + k));
    return sum;
  }

  std::array<Lanes<Real>, 4> shares;  ///< How much each of `size` points, from `first_point` on, counts.
  Lanes<Real> progress;               ///< Along the whole spline, from 0 to 1.
  std::size_t first_point;
  std::size_t size;
};

}  // namespace glyphcomb::detail
