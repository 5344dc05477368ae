// interpolation-kink: a join that is smooth in the masters and bent between them.
//
// Its handles stay in line only if they keep their angle, or the ratio of their lengths. Nearly every variable font has
// slight ones, which come with the method and are no slips. A warning is one that shows as a corner.

#include "glyphcomb/check/detail/masters/interpolation.hpp"
#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

// In degrees.
/// A master's node is smooth within this, or within what rounding explains.
constexpr double widest_smooth_bend = 0.5;
constexpr double slightest_bend_between = 1.5;
constexpr double least_visible_bend_between = 9;

// How far the node lies off the line between its handles, in thousandths of the em.
/// From this, it reads as a corner when enlarged.
constexpr double least_offset_of_a_corner = 1.8;
/// From this, it does so in a headline.
constexpr double least_visible_offset_between = 3;

/// A little way into the segments on either side of a node.
constexpr double just_after = 0.05;

std::size_t segment_before(const Drawing& drawing, NodeIndex node) {
  return (node.segment + drawing.parts[node.contour].size() - 1) % drawing.parts[node.contour].size();
}

}  // namespace

bool is_smooth_node(const Drawing& master, NodeIndex node) {
  const auto [in, out] = master.handles_at(node.contour, node.segment);
  if (dot(in, out) <= 0) return false;
  if (cross(in, out) == 0) return true;
  const Bend bend(in, out);
  return bend.is_rounding() || bend.degrees < widest_smooth_bend;
}

bool node_shows(const Drawing& drawing, NodeIndex node, double mille) {
  const double step = step_beside_an_edge * mille;
  return drawing.side_at(node.contour, node.segment, just_after, step) != 0 &&
         drawing.side_at(node.contour, segment_before(drawing, node), 1 - just_after, step) != 0;
}

double kink_size(const Drawing& drawing, NodeIndex node) {
  const auto [in, out] = drawing.handles_at(node.contour, node.segment);
  return dot(in, out) <= 0 ? 0 : std::abs(cross(in, out)) / norm(in + out);
}

void report_kink(const CheckContext& context, const Drawing& drawing, NodeIndex node, std::vector<Fault>& faults) {
  const auto [in, out] = drawing.handles_at(node.contour, node.segment);
  const Bend bend(in, out);
  if (bend.offset <= std::max(bend.rounding, context.threshold(Check::interpolation_kink)) ||
      bend.degrees < slightest_bend_between)
    return;
  const bool is_corner =
      bend.degrees >= least_visible_bend_between && bend.offset >= least_offset_of_a_corner * context.mille;
  // A slight one is taken to show if it does in a master, which saves filling this drawing.
  if (is_corner && !node_shows(drawing, node, context.mille)) return;
  const bool shows = bend.offset >= least_visible_offset_between * context.mille;
  const ContourSegment& part = drawing.parts[node.contour][node.segment];
  FaultList(context, faults, node.contour)
      .add(Check::interpolation_kink,
           !is_corner ? Grade::info
           : shows    ? Grade::warning
                      : Grade::tidy,
           {part.point, part.curve.start()}, bend.offset,
           "The join is smooth in the masters but bends by {:.1f}° between them, {} off its handles' line. "
           "Give its handles the same angle, or the same ratio of lengths, in both.",
           bend.degrees, units(bend.offset));
}

}  // namespace glyphcomb::detail
