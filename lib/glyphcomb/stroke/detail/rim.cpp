#include "glyphcomb/stroke/detail/rim.hpp"

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/stroke/detail/cleaning.hpp"
#include "glyphcomb/stroke/detail/joins.hpp"
#include "glyphcomb/stroke/detail/offset_fit.hpp"

namespace glyphcomb::detail {
namespace {

/// One step along the centres turns by at most 45°, so that its two normals cross near the curve's own centres.
constexpr double least_centre_step_cosine = 0.707;
/// By then a step is below rounding.
constexpr int most_centre_cuts = 40;
/// Offsets that end within this share of the joins' tolerance of each other are taken to meet.
constexpr double smooth_share = 0.01;

/// Where two normals of a tight range cross.
Point crossing_of(const RimBuilder::Station& first, const RimBuilder::Station& second, double distance) {
  const Vec2 normal = right_of(first.tangent);
  const double turn = dot(normal, second.tangent);
  const double reach = turn > 0 ? dot(second.point - first.point, second.tangent) / turn : distance;
  return first.point + std::clamp(reach, 0.0, distance) * normal;
}

RimBuilder::Station station_at(const Leg& leg, double t) { return {t, evaluate(leg.curve, t), leg.tangent(t)}; }

}  // namespace

RimBuilder::RimBuilder(double distance, LineJoin join, double miter_limit, ErrorBudget budget)
    : distance_(distance), join_(join), miter_limit_(miter_limit), budget_(budget) {
  if (!(miter_limit >= 1)) throw UsageError("a mitre limit is at least 1");
  constexpr std::size_t usual_parts = 16;  // Saves the first four steps of growth.
  rim_.reserve(usual_parts);
  leg_parts_.reserve(usual_parts / 2);
}

void RimBuilder::follow_centres(const Leg& leg, const Station& from, const Station& to, bool visible, int cuts) {
  const Station middle = station_at(leg, (from.t + to.t) / 2);
  const Point centre = crossing_of(from, to, distance_);
  bool fine = dot(from.tangent, to.tangent) >= least_centre_step_cosine;
  double sliver = 0;
  if (fine && visible) {
    // The true centres pass inside the corner at `centre`. Those of the halves show how far they spread.
    const double spread =
        distance(crossing_of(from, middle, distance_), centre) + distance(crossing_of(middle, to, distance_), centre);
    sliver = spread * norm(to.tangent - from.tangent);
    fine = sliver <= budget_.fit();
  }
  if (!fine && cuts < most_centre_cuts) {
    follow_centres(leg, from, middle, visible, cuts + 1);
    follow_centres(leg, middle, to, visible, cuts + 1);
    return;
  }
  fit_error_ = std::max(fit_error_, sliver);
  leg_parts_.emplace_back(centre, centre);
  if (visible) fan_centres_.emplace_back(centre, centre);
}

void RimBuilder::close_fan() {
  if (fan_edge_.empty()) return;
  for (std::size_t i = fan_edge_.size(); i > 0; --i) fan_centres_.push_back(reversed(fan_edge_[i - 1]));
  add_contour(fan_centres_);
  fan_centres_.clear();
  fan_edge_.clear();
}

void RimBuilder::offset_leg(const Leg& leg, bool with_fans) {
  leg_parts_.clear();
  for (const LegRange& part : ranges_of(leg, distance_, budget_.joins())) {
    if (part.tight) {
      follow_centres(leg, station_at(leg, part.range.from), station_at(leg, part.range.to), with_fans, 0);
    } else {
      close_fan();
    }
    if (part.tight && !with_fans) continue;
    const double error = append_offset(leg, part, distance_, budget_.fit(), part.tight ? fan_edge_ : leg_parts_);
    fit_error_ = std::max(fit_error_, error);
  }
}

void RimBuilder::join(const Leg& before, const Leg& after, Segment& leaving) {
  const StrokeCorner corner(before, after, distance_, join_, miter_limit_);
  if (corner.gap() <= smooth_share * budget_.joins()) return;
  if (const auto error = corner.make_meet(rim_.back(), leaving, budget_.joins())) {
    join_error_ = std::max(join_error_, *error);
  } else if (corner.gap() <= budget_.joins() && dot(before.end_tangent, after.start_tangent) > 0) {
    join_error_ = std::max(join_error_, corner.gap());
  } else {
    fit_error_ = std::max(fit_error_, corner.append_join(budget_.fit(), rim_));
  }
}

void RimBuilder::add_side(std::span<const Leg> legs, bool closed, bool with_fans) {
  const std::size_t first_part = rim_.size();
  for (std::size_t i = 0; i < legs.size(); ++i) {
    if (i > 0 && distance_ * norm(legs[i].start_tangent - legs[i - 1].end_tangent) > budget_.joins()) close_fan();
    offset_leg(legs[i], with_fans);
    if (i > 0) join(legs[i - 1], legs[i], leg_parts_.front());
    rim_.insert(rim_.end(), leg_parts_.begin(), leg_parts_.end());
  }
  close_fan();
  if (closed) join(legs.back(), legs.front(), rim_[first_part]);
}

void RimBuilder::add_cap(Point end, Vec2 tangent, LineCap cap) {
  const Vec2 right = distance_ * right_of(tangent);
  if (cap == LineCap::round)
    fit_error_ = std::max(fit_error_, append_arc(end, right, -right, std::numbers::pi, budget_.fit(), rim_));
  if (cap == LineCap::square) {
    rim_.emplace_back(end + right, end + right + distance_ * tangent);
    rim_.emplace_back(end - right + distance_ * tangent, end - right);
  }
}

void RimBuilder::add_contour(std::span<const Segment> parts) {
  if (auto contour = closed_contour(parts, budget_.crumbs(), crumb_error_)) contours_.push_back(std::move(*contour));
}

void RimBuilder::close() {
  add_contour(rim_);
  rim_.clear();
}

void RimBuilder::add_dot(Point centre, Vec2 tangent, LineCap cap) {
  add_cap(centre, tangent, cap);
  add_cap(centre, -tangent, cap);
  close();
}

Outlined RimBuilder::finish() { return {std::move(contours_), fit_error_ + join_error_ + crumb_error_}; }

}  // namespace glyphcomb::detail
