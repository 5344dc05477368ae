#include "glyphcomb/stroke/stroke.hpp"

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/stroke/detail/cleaning.hpp"
#include "glyphcomb/stroke/detail/dashes.hpp"
#include "glyphcomb/stroke/detail/rim.hpp"

namespace glyphcomb {
namespace {

class Stroker {
 public:
  Stroker(const StrokeStyle& style, const detail::ErrorBudget& budget)
      : style_(style), budget_(budget), rim_(style.width / 2, style.join, style.miter_limit, budget) {}

  /// `tangent` turns the caps of a contour that has no length.
  void add(const Contour& contour, Vec2 tangent) {
    if (contour.points.size() < (contour.closed ? 1 : 2)) return;
    const bool round_ends = contour.closed || style_.cap == LineCap::round;
    const bool all_round = style_.cap == LineCap::round && style_.join == LineJoin::round;
    const detail::Legs legs = detail::legs_of(contour, budget_.negligible(all_round));
    path_error_ = std::max(path_error_, legs.error);
    if (legs.all.empty())
      return rim_.add_dot(contour.points.front().position, tangent == Vec2{} ? Vec2{1, 0} : tangent, style_.cap);

    const bool with_fans = !round_ends || (style_.join != LineJoin::round && has_corner(legs.all, contour.closed));
    add_side(legs.all, contour.closed, with_fans);
    add_side(detail::reversed(legs.all), contour.closed, with_fans);
    rim_.close();
  }

  Outlined finish() {
    Outlined result = rim_.finish();
    result.error += path_error_;
    return result;
  }

 private:
  void add_side(std::span<const detail::Leg> legs, bool closed, bool with_fans) {
    rim_.add_side(legs, closed, with_fans);
    if (closed) return rim_.close();
    rim_.add_cap(legs.back().curve.end(), legs.back().end_tangent, style_.cap);
  }

  [[nodiscard]] bool has_corner(std::span<const detail::Leg> legs, bool closed) const {
    for (std::size_t i = closed ? 0 : 1; i < legs.size(); ++i) {
      const Vec2 swing = legs[i].start_tangent - legs[(i + legs.size() - 1) % legs.size()].end_tangent;
      if (!legs[i].continues_segment && style_.width / 2 * norm(swing) > budget_.joins()) return true;
    }
    return false;
  }

  const StrokeStyle& style_;
  detail::ErrorBudget budget_;
  detail::RimBuilder rim_;
  double path_error_ = 0;
};

}  // namespace

Outlined stroke(std::span<const Contour> contours, const StrokeStyle& style, double tolerance, Overlaps overlaps) {
  if (!(style.width >= 0)) throw UsageError("the width of a stroke may not be negative");
  // However coarse the tolerance, the two sides of a thin stroke must not cross or be taken for one.
  constexpr double coarsest_share_of_width = 0.25;
  const double finer = style.width > 0 ? std::min(tolerance, coarsest_share_of_width * style.width) : tolerance;
  const detail::ErrorBudget budget(contours, style.width / 2, finer);
  detail::DashPattern pattern(style.dashes, style.dash_offset);
  Stroker stroker(style, budget);
  if (style.width == 0) return {};
  for (const Contour& contour : contours) {
    if (pattern.is_solid()) {
      stroker.add(contour, {});
    } else {
      for (const detail::Dash& dash : pattern.cut(contour)) stroker.add(dash.contour, dash.tangent);
    }
  }
  Outlined result = stroker.finish();
  if (overlaps == Overlaps::remove)
    detail::keep_boundary(result, detail::InkRule::nonzero, budget.crumbs(), budget.whole);
  return result;
}

std::vector<Contour> dashed(std::span<const Contour> contours, std::span<const double> dashes, double dash_offset) {
  detail::DashPattern pattern(dashes, dash_offset);
  std::vector<Contour> result;
  for (const Contour& contour : contours) {
    for (detail::Dash& dash : pattern.cut(contour)) result.push_back(std::move(dash.contour));
  }
  return result;
}

}  // namespace glyphcomb
