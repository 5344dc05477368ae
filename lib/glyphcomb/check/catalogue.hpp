// The checks: their names, what they find, and their defaults.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "glyphcomb/outline/distance.hpp"

namespace glyphcomb {

enum class Severity : std::uint8_t { info, warning, error };

enum class Check : std::uint8_t {
  open_contour,
  stray_point,
  tiny_contour,
  coincident_nodes,
  short_segment,
  collinear_nodes,
  flat_curve,
  near_axis,
  near_metric,
  kink,
  curvature_jump,
  inflection,
  spike,
  cusp,
  zero_handle,
  crossed_handles,
  missing_extremum,
  self_intersection,
  overlap,
  duplicate_contour,
  buried_contour,
  wrong_direction,
  transformed_component,
  fractional_coordinate,
  format_limit,
  interpolation_kink,
  interpolation_start_point,
  interpolation_contour_order,
  interpolation_thinning,
  interpolation_intersection,
  incompatible_contours,
  incompatible_components,
  incompatible_anchors,
  missing_glyph,
  code_point_mismatch,
  uneven_height,
  uneven_stem,
  leaning_stem,
  missing_mark,
  misplaced_mark,
  colliding_mark,
  missing_anchor,
  misplaced_anchor,
  moved_base,
  odd_advance,
  outside_advance,
  detached_part,
  lumpy_curve,
  odd_master,
};

struct CheckInfo {
  Check check;
  std::string_view name;
  /// The highest that its findings get. A case that may be meant, or that no reader sees, gets less.
  Severity severity;
  std::optional<Distance> threshold;
  std::string_view finds;
};

/// In the order of `Check`.
[[nodiscard]] std::span<const CheckInfo> all_checks();
[[nodiscard]] const CheckInfo& info_of(Check check);
/// The checks whose names fit `pattern`, which may hold * and ?. Throws `UsageError`, with the nearest names, for none.
[[nodiscard]] std::vector<Check> checks_named(std::string_view pattern);

/// Whether its findings are about what a source stores beside the outline, and so have no contour or point.
[[nodiscard]] constexpr bool lies_outside_the_outline(Check check) {
  return check >= Check::incompatible_components && check <= Check::code_point_mismatch;
}

[[nodiscard]] std::string_view to_string(Severity severity);
[[nodiscard]] inline std::string_view to_string(Check check) { return info_of(check).name; }

}  // namespace glyphcomb
