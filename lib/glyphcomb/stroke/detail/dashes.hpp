// Cuts a contour into dashes.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

struct Dash {
  Contour contour;
  Vec2 tangent;  ///< At its start. One of no length needs it to turn its caps.
};

class DashPattern {
 public:
  /// Throws `UsageError` for a length that is negative or no number.
  DashPattern(std::span<const double> lengths, double offset);

  [[nodiscard]] bool is_solid() const { return period_ == 0; }
  /// Throws `LimitError` once all calls together pass `limits::dashes`.
  [[nodiscard]] std::vector<Dash> cut(const Contour& contour);

 private:
  /// The lengths along a path at which its dashes start and end.
  std::vector<Interval> ranges_within(double length);

  std::vector<double> lengths_;
  double period_ = 0;
  double offset_ = 0;  ///< From 0 to the period.
  std::size_t count_ = 0;
};

}  // namespace glyphcomb::detail
