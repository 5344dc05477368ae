// The segments of a contour one at a time, for loops that need no list of them.
#pragma once

#include <algorithm>
#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

/// Calls `visit(curve, point, implied_start)` for what `segments` would list.
template <class Visit>
void for_each_segment(const Contour& contour, const Visit& visit) {
  const StoredPoint* const points = contour.points.data();
  const std::size_t count = contour.points.size();
  if (count < 2) return;
  const auto wrap = [&](std::size_t index) {
    while (index >= count) index -= count;
    return index;
  };
  const auto end_after = [](const StoredPoint& control, const StoredPoint& following) {
    return following.on_curve() ? following.position : midpoint(control.position, following.position);
  };
  const std::size_t first = wrap(
      static_cast<std::size_t>(std::ranges::find_if(contour.points, &StoredPoint::on_curve) - contour.points.begin()));

  // A segment starts at each on-curve point, and half-way to each quadratic point that follows an off-curve one.
  const std::size_t last = contour.closed ? first + count : count - 1;
  for (std::size_t i = first; i < last; ++i) {
    const auto index = static_cast<std::uint32_t>(wrap(i));
    const StoredPoint& here = points[index];
    const StoredPoint& next = points[wrap(i + 1)];
    if (!here.on_curve()) {
      const StoredPoint& previous = points[wrap(i + count - 1)];
      if (!previous.on_curve())
        visit(Segment(midpoint(previous.position, here.position), here.position, end_after(here, next)), index, true);
    } else if (next.on_curve()) {
      visit(Segment(here.position, next.position), index, false);
    } else if (const StoredPoint& second = points[wrap(i + 2)];
               next.kind == PointKind::cubic && second.kind == PointKind::cubic) {
      visit(Segment(here.position, next.position, second.position, end_after(second, points[wrap(i + 3)])), index,
            false);
      i += 2;
    } else {
      visit(Segment(here.position, next.position, end_after(next, second)), index, false);
    }
  }
}

/// Calls `visit(curve)` for the same.
template <class Visit>
void for_each_curve(const Contour& contour, const Visit& visit) {
  for_each_segment(contour,
                   [&](const Segment& curve, std::uint32_t /*point*/, bool /*implied_start*/) { visit(curve); });
}

}  // namespace glyphcomb::detail
