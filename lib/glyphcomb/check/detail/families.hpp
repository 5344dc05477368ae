// The families of checks that look at one drawing of a glyph.
#pragma once

#include "glyphcomb/check/detail/context.hpp"

namespace glyphcomb::detail {

/// One contour, as its designer drew it: before any component's transform.
struct ContourView {
  const CheckContext& context;
  const Contour& contour;
  std::vector<ContourSegment> parts;  ///< Without those of no length.
  Box box;                            ///< Tight.
  bool ink_on_left;
  FaultList faults;

  /// The segments on either side of one that a check compares it with. In a glyph that is all of them; in a traced
  /// drawing, the far ones have no bearing on it.
  [[nodiscard]] std::span<const ContourSegment> parts_near(std::size_t index) const {
    constexpr std::size_t reach = 500;
    const std::size_t first = index - std::min(index, reach);
    return std::span(parts).subspan(first, std::min(parts.size(), index + reach) - first);
  }

  /// Calls `visit(before, after)` at each stored node between two segments.
  template <class Visit>
  void for_each_node(const Visit& visit) const {
    for (std::size_t i = contour.closed ? 0 : 1; i < parts.size(); ++i) {
      if (!parts[i].implied_start) visit(parts[i == 0 ? parts.size() - 1 : i - 1], parts[i]);
    }
  }

  /// Whether a segment runs from one stored node to another, and is not part of a longer quadratic spline.
  [[nodiscard]] bool stands_alone(std::size_t index) const {
    return !parts[index].implied_start && !parts[(index + 1) % parts.size()].implied_start;
  }

  [[nodiscard]] static FaultList::Place start_of(const ContourSegment& part) {
    return {part.point, part.curve.start()};
  }
  /// The place at `t`, named by the nearer of the segment's own points.
  [[nodiscard]] FaultList::Place place_on(const ContourSegment& part, double t, std::size_t variant = 0) const;
};

/// Open, stray and tiny contours, needless nodes and curves, and points off the grid. False where the contour is too
/// degenerate for the other families.
bool check_structure(const ContourView& view);
/// Kinks, curvature jumps and spikes.
void check_joins(const ContourView& view);
/// Handles, cusps, inflections and extrema.
void check_curves(const ContourView& view);
/// Lines and handles just off an axis.
void check_axes(const ContourView& view);
/// Flats and extremes just off a metric line. The view must be of the contour where it stands in `glyph`.
void check_metrics(const ContourView& view, const Glyph& glyph);

/// Crossings, overlaps, duplicates, buried contours and directions.
void check_ink(const CheckContext& context, const Glyph& glyph, const Region& region, std::vector<Fault>& faults);
/// Transformed components and the limits of the formats.
void check_storage(const CheckContext& context, const Glyph& glyph, std::vector<Fault>& faults);

/// All of the above, with each fault's kinship.
[[nodiscard]] std::vector<Fault> find_faults(const CheckContext& context, const Glyph& glyph, const Location& location);

}  // namespace glyphcomb::detail
