// The checks that compare two masters, and what lies between them.
//
// Each fault has a size, which a search can follow however small it is, and is worded where that is largest.
#pragma once

#include "glyphcomb/check/detail/masters/drawing.hpp"

namespace glyphcomb::detail {

/// Start points and contour order that do not correspond. The faults are placed in `second`.
void check_correspondence(const CheckContext& context, const Drawing& first, const Drawing& second,
                          std::vector<Fault>& faults);

/// A drawing on the way between two others, with the same points as they have.
struct Between {
  const Drawing& first;
  const Drawing& second;
  const Drawing& drawing;
};

/// A node, by the segment that starts at it.
struct NodeIndex {
  std::size_t contour = 0;
  std::size_t segment = 0;
};

[[nodiscard]] bool is_smooth_node(const Drawing& master, NodeIndex node);
/// Whether the edge on both sides of it is clear of other ink.
[[nodiscard]] bool node_shows(const Drawing& drawing, NodeIndex node, double mille);

/// How far the node is off its handles' line; 0 where it turns by a right angle or more.
[[nodiscard]] double kink_size(const Drawing& drawing, NodeIndex node);
void report_kink(const CheckContext& context, const Drawing& drawing, NodeIndex node, std::vector<Fault>& faults);

/// The width that a contour has lost against its masters; 0 where it has lost too little of its area to follow.
[[nodiscard]] double thinning_size(const Between& between, std::size_t contour);
void report_thinning(const CheckContext& context, const Between& between, std::size_t contour,
                     std::vector<Fault>& faults);

/// A quick test, on polygons, of where along `way` contours cross or hold each other as they do at neither of its ends.
/// The drawings are evenly spaced, and it also looks half-way between each two. It gives the middle of each such
/// stretch, as a share of the way.
[[nodiscard]] std::vector<double> places_of_new_crossings(std::span<const Drawing* const> way, double mille);
/// The deepest stretch that pokes out, sinks in or crosses over, as it does in neither master. Under the threshold it
/// has no message.
[[nodiscard]] std::optional<Fault> deepest_new_crossing(const CheckContext& context, const Between& between);

/// How far beside an edge the ink is looked for, in thousandths of the em.
inline constexpr double step_beside_an_edge = 0.05;

}  // namespace glyphcomb::detail
