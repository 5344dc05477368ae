#include "glyphcomb/convert/detail/restyling.hpp"

#include "glyphcomb/stroke/offset.hpp"

namespace glyphcomb::detail {

double tolerance_of_a_step(const ConvertOptions& options, double tolerance) {
  // A node may have to move by half the diagonal of the grid, 0.71 units.
  constexpr double kept_for_rounding = 0.75;
  double shared = options.curves == CurveType::keep ? tolerance : tolerance / 2;
  if (options.round) shared = std::clamp(tolerance - kept_for_rounding, tolerance / 4, tolerance / 2);
  const std::array steps{options.offset.has_value(), options.stroke.has_value(), options.simplify};
  return shared / std::max(1.0, static_cast<double>(std::ranges::count(steps, true)));
}

Outlined offset_and_stroked(std::span<const Contour> contours, const ConvertOptions& options, double units_per_em,
                            OuterDirection direction, double step_tolerance) {
  Outlined result{{contours.begin(), contours.end()}};
  if (options.offset) result = offset(contours, options.offset->in_units(units_per_em), step_tolerance, {options.join});
  if (options.stroke) {
    const double earlier_error = result.error;
    result =
        stroke(result.contours, {options.stroke->in_units(units_per_em), options.join, options.cap}, step_tolerance);
    result.error += earlier_error;
  }
  if (direction == OuterDirection::clockwise) {
    for (Contour& contour : result.contours) contour = reversed(std::move(contour));
  }
  return result;
}

}  // namespace glyphcomb::detail
