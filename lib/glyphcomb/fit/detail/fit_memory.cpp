#include "glyphcomb/fit/detail/fit_memory.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/fit/detail/run.hpp"
#include "glyphcomb/outline/detail/point_hash.hpp"

namespace glyphcomb::detail {

Fit FitMemory::fit_near_origin(const Contour& contour, const FitOptions& options) {
  // About 8 MB, and twice what EB Garamond needs. A CJK font fills it at once, and repeats little.
  constexpr std::size_t most_points = 160'000;
  PointHash hash;
  for (const StoredPoint& point : contour.points) hash.add(point.position - Point{});
  const Entry* known = nullptr;
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = entries_.find(hash.value()); found != entries_.end()) known = &found->second;
  }
  if (known != nullptr && known->tolerance == options.tolerance && known->source == contour) return known->fit;
  Fit fit = fit_curves({&contour, 1}, options);
  const std::lock_guard lock(mutex_);
  if (points_ < most_points && entries_.try_emplace(hash.value(), Entry{contour, options.tolerance, fit}).second)
    points_ += contour.points.size();
  return fit;
}

Fit FitMemory::fit(std::span<const Contour> contours, const FitOptions& options) {
  // Off the grid, moving a contour and its fit would round their points.
  if (!options.round) return fit_curves(contours, options);
  const auto is_whole_node = [](const StoredPoint& point) {
    return point.on_curve() && point.position == on_grid(point.position);
  };
  Fit whole;
  whole.contours.reserve(contours.size());
  Contour moved;
  std::size_t points = 0;
  for (const Contour& contour : contours) {
    if (std::ranges::all_of(contour.points, is_whole_node)) {
      whole.contours.push_back(contour);
      continue;
    }
    const Vec2 shift = on_grid(contour.points.front().position) - Point{};
    moved = contour;
    for (StoredPoint& point : moved.points) point.position = point.position - shift;
    Fit part = fit_near_origin(moved, options);
    for (StoredPoint& point : part.contours.front().points) point.position = point.position + shift;
    require_within(points += point_count(part.contours), limits::glyph_points, "points at this tolerance");
    note_error(whole, part.error, part.worst + shift);
    whole.contours.push_back(std::move(part.contours.front()));
  }
  return whole;
}

}  // namespace glyphcomb::detail
