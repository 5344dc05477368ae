#include "glyphcomb/repair/detail/remedies.hpp"

namespace glyphcomb::detail {
namespace {

bool mend_odd_master(const Site& site) { return site.fault.expected ? move_to_height(site) : align_edge(site); }

}  // namespace

RemedyEntry remedy_for(Check check) {
  switch (check) {
    case Check::stray_point:
    case Check::tiny_contour:
    case Check::buried_contour:
      return {remove_contour, Bound::ink};
    case Check::duplicate_contour:
      return {remove_contour, Bound::ink, true};
    case Check::wrong_direction:
      return {reverse_contours, Bound::ink};
    case Check::open_contour:
      return {close_contour};
    case Check::coincident_nodes:
    case Check::short_segment:
      return {merge_short_segment};
    case Check::collinear_nodes:
      return {remove_collinear_node};
    case Check::flat_curve:
      return {straighten_curve};
    case Check::missing_extremum:
      return {add_extremum};
    case Check::self_intersection:
    case Check::spike:
      return {cut_off_loop};
    case Check::near_axis:
    case Check::leaning_stem:
      return {align_edge};
    case Check::near_metric:
      return {move_to_height};
    case Check::odd_master:
      return {mend_odd_master};
    case Check::kink:
    case Check::lumpy_curve:
      return {smooth_kink};
    case Check::zero_handle:
      return {pull_out_handle};
    case Check::crossed_handles:
    case Check::cusp:
      return {uncross_handles};
    case Check::fractional_coordinate:
      return {round_to_grid, Bound::distance, true};
    case Check::interpolation_start_point:
    case Check::interpolation_contour_order:
      return {match_masters};
    case Check::interpolation_kink:
      return {even_out_handles};
    case Check::uneven_height:
      return {even_height, Bound::distance, true};
    case Check::uneven_stem:
      return {even_stem};
    case Check::misplaced_mark:
    case Check::colliding_mark:
      return {move_mark, Bound::distance, true};
    case Check::misplaced_anchor:
      return {move_anchor, Bound::distance, true};
    default:
      return {};
  }
}

}  // namespace glyphcomb::detail
