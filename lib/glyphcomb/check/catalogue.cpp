#include "glyphcomb/check/catalogue.hpp"

#include <fmt/format.h>

#include <array>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb {
namespace {

constexpr Distance per_mille(double count) { return Distance::em(count / 1000); }

constexpr auto none = std::nullopt;

// clang-format off
constexpr std::array<CheckInfo, 49> catalogue{{
    {Check::open_contour, "open-contour", Severity::error, none, "A contour that is not closed"},
    {Check::stray_point, "stray-point", Severity::warning, none, "A contour of one point"},
    {Check::tiny_contour, "tiny-contour", Severity::warning, per_mille(5), "A contour with less area than the threshold squared, or no width"},
    {Check::coincident_nodes, "coincident-nodes", Severity::info, none, "Two nodes in a row in one place"},
    {Check::short_segment, "short-segment", Severity::info, per_mille(2), "A segment no longer than the threshold"},
    {Check::collinear_nodes, "collinear-nodes", Severity::info, per_mille(0.5), "A node within the threshold of the line that it interrupts"},
    {Check::flat_curve, "flat-curve", Severity::info, per_mille(0.5), "A curve within the threshold of a straight line"},
    {Check::near_axis, "near-axis", Severity::warning, per_mille(2), "A line or smooth handle up to the threshold off horizontal, vertical or the font's slant"},
    {Check::near_metric, "near-metric", Severity::warning, per_mille(3), "A flat or an extreme up to the threshold off the baseline, x-height or cap height"},
    {Check::kink, "kink", Severity::warning, per_mille(1), "A nearly smooth node farther than the threshold, and than rounding explains, from its handles' line"},
    {Check::curvature_jump, "curvature-jump", Severity::info, per_mille(5), "A smooth join whose two sides would part by the threshold within a handle's length"},
    {Check::inflection, "inflection", Severity::info, per_mille(0.5), "A curve that swings the other way by more than the threshold"},
    {Check::spike, "spike", Severity::warning, per_mille(1), "A node at which the outline doubles back for longer than the threshold"},
    {Check::cusp, "cusp", Severity::warning, per_mille(0.5), "A curve that doubles back, with a radius under the threshold"},
    {Check::zero_handle, "zero-handle", Severity::info, per_mille(1), "A handle on its node, in a curve that bends by more than the threshold"},
    {Check::crossed_handles, "crossed-handles", Severity::warning, per_mille(1), "Handles that cross or point backwards by more than the threshold"},
    {Check::missing_extremum, "missing-extremum", Severity::info, per_mille(1.5), "A curve that bulges past its nodes by more than the threshold"},
    {Check::self_intersection, "self-intersection", Severity::error, none, "A contour that crosses itself"},
    {Check::overlap, "overlap", Severity::warning, none, "Contours that cross or share an edge"},
    {Check::duplicate_contour, "duplicate-contour", Severity::error, per_mille(1), "A contour or component within the threshold of another"},
    {Check::buried_contour, "buried-contour", Severity::info, none, "A contour that changes no ink"},
    {Check::wrong_direction, "wrong-direction", Severity::error, none, "A contour that runs against its nesting and the format's convention"},
    {Check::transformed_component, "transformed-component", Severity::info, none, "A mirrored, scaled or rotated component"},
    {Check::fractional_coordinate, "fractional-coordinate", Severity::info, none, "Points off the integer grid"},
    {Check::format_limit, "format-limit", Severity::error, none, "More points, or a longer step, than a font can store"},
    {Check::interpolation_kink, "interpolation-kink", Severity::warning, per_mille(1), "A join that is smooth in the masters and bent by more than the threshold between them"},
    {Check::interpolation_start_point, "interpolation-start-point", Severity::error, none, "A contour that starts elsewhere, or runs the other way, in another master"},
    {Check::interpolation_contour_order, "interpolation-contour-order", Severity::error, none, "Contours that change places between masters"},
    {Check::interpolation_thinning, "interpolation-thinning", Severity::warning, per_mille(2), "A contour that loses a fifth of its area, and more width than the threshold, between masters"},
    {Check::interpolation_intersection, "interpolation-intersection", Severity::warning, per_mille(1), "A crossing or poking overlap, deeper than the threshold, that no master has"},
    {Check::incompatible_contours, "incompatible-contours", Severity::error, none, "Masters that differ in their contours or segments, and so cannot be interpolated"},
    {Check::incompatible_components, "incompatible-components", Severity::error, none, "Masters that differ in their components, and so cannot be interpolated"},
    {Check::incompatible_anchors, "incompatible-anchors", Severity::warning, none, "An anchor that only some masters have"},
    {Check::missing_glyph, "missing-glyph", Severity::warning, none, "A glyph that only some masters have"},
    {Check::code_point_mismatch, "code-point-mismatch", Severity::warning, none, "A glyph with other code points in another master"},
    {Check::uneven_height, "uneven-height", Severity::warning, per_mille(3.5), "A letter, figure or sign that is higher or lower than its peers"},
    {Check::uneven_stem, "uneven-stem", Severity::warning, per_mille(3.5), "A stem, bowl or bar that is thicker or thinner than those of its peers"},
    {Check::leaning_stem, "leaning-stem", Severity::warning, per_mille(2), "The side of a stem or bar that leans by more than the threshold, where its peers are exact"},
    {Check::missing_mark, "missing-mark", Severity::warning, none, "An accented letter without its mark"},
    {Check::misplaced_mark, "misplaced-mark", Severity::warning, per_mille(7.5), "A mark that sits higher, lower or farther to the side than on other letters"},
    {Check::colliding_mark, "colliding-mark", Severity::warning, none, "A mark that runs into other ink, where it usually stands clear"},
    {Check::missing_anchor, "missing-anchor", Severity::warning, none, "A letter without an anchor that its peers have"},
    {Check::misplaced_anchor, "misplaced-anchor", Severity::warning, per_mille(15), "An anchor that sits higher, lower or farther off centre than on other letters"},
    {Check::moved_base, "moved-base", Severity::warning, per_mille(4.5), "An accented letter that is placed, spaced or drawn otherwise than the plain one"},
    {Check::odd_advance, "odd-advance", Severity::warning, none, "A tabular figure or a combining mark with another advance than its peers"},
    {Check::outside_advance, "outside-advance", Severity::warning, per_mille(200), "Ink farther outside the advance than the threshold, and than twice the font's usual overhang"},
    {Check::detached_part, "detached-part", Severity::warning, none, "A hook, descender, horn or ogonek that does not reach its letter"},
    {Check::lumpy_curve, "lumpy-curve", Severity::warning, per_mille(2), "A dent, or a node that has slipped from between its handles, in a plain letter's bowl"},
    {Check::odd_master, "odd-master", Severity::warning, per_mille(2), "A line that leans, or leaves a height, in just one of three or more masters"},
}};
// clang-format on

}  // namespace

std::span<const CheckInfo> all_checks() { return catalogue; }

const CheckInfo& info_of(Check check) { return catalogue.at(static_cast<std::size_t>(check)); }

std::vector<Check> checks_named(std::string_view pattern) {
  std::vector<Check> found;
  std::vector<std::string> names;
  for (const CheckInfo& entry : catalogue) {
    if (detail::matches_wildcards(pattern, entry.name)) found.push_back(entry.check);
    names.emplace_back(entry.name);
  }
  if (found.empty()) throw UsageError(fmt::format("no check '{}'; {}", pattern, detail::nearest_names(pattern, names)));
  return found;
}

std::string_view to_string(Severity severity) {
  switch (severity) {
    case Severity::info:
      return "info";
    case Severity::warning:
      return "warning";
    case Severity::error:
      break;
  }
  return "error";
}

}  // namespace glyphcomb
