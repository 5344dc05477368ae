#include "glyphcomb/check/detail/remedy.hpp"

namespace glyphcomb::detail {
namespace {

/// A larger loop or spike is part of the drawing, and only its designer can say what should stand there. In thousandths
/// of the em.
constexpr double largest_stray_loop = 10;

}  // namespace

Remedy remedy_of(const CheckContext& context, const Fault& fault) {
  if (fault.grade == Grade::info) return Remedy::none;
  switch (fault.check) {
    case Check::stray_point:
    case Check::tiny_contour:
    case Check::coincident_nodes:
    case Check::short_segment:
    case Check::collinear_nodes:
    case Check::flat_curve:
    case Check::near_axis:
    case Check::near_metric:
    case Check::zero_handle:
    case Check::missing_extremum:
    case Check::fractional_coordinate:
      return Remedy::safe;
    case Check::buried_contour:  // To delete a counter that only runs the wrong way would lose it for good.
      return fault.may_be_a_counter ? Remedy::review : Remedy::safe;
    case Check::duplicate_contour:  // An error where the copy changes the fill.
      return fault.grade == Grade::error ? Remedy::review : Remedy::safe;
    case Check::kink:
    case Check::wrong_direction:
      return fault.grade == Grade::tidy ? Remedy::safe : Remedy::review;
    case Check::self_intersection:
    case Check::spike:
      return fault.size <= largest_stray_loop * context.mille ? Remedy::review : Remedy::none;
    case Check::open_contour:
    case Check::crossed_handles:
    case Check::cusp:
    case Check::interpolation_start_point:
    case Check::interpolation_contour_order:
    case Check::interpolation_kink:
    case Check::leaning_stem:
    case Check::lumpy_curve:
    case Check::odd_master:
      return Remedy::review;
    case Check::uneven_stem:
      return fault.measured ? Remedy::review : Remedy::none;
    case Check::uneven_height:
    case Check::misplaced_mark:
    case Check::colliding_mark:
    case Check::misplaced_anchor:
      return fault.expected ? Remedy::review : Remedy::none;
    default:
      return Remedy::none;
  }
}

}  // namespace glyphcomb::detail
