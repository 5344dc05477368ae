#include "glyphcomb/stroke/detail/joins.hpp"

#include "glyphcomb/stroke/detail/arcs_join.hpp"
#include "glyphcomb/stroke/detail/offset_fit.hpp"

namespace glyphcomb::detail {
namespace {

/// A cubic is lengthened or shortened by at most this share of its parameter, for it soon leaves its tangent.
constexpr double most_reach = 0.25;

struct MovedEnd {
  Segment curve;
  double error = 0;
};

/// The same curve, but ending at `target`, which lies on its end tangent.
std::optional<MovedEnd> ending_at(const Segment& segment, Point target) {
  if (segment.is_line()) {
    if (dot(target - segment.start(), segment.end_direction()) <= 0) return std::nullopt;
    const double aside = cross(normalized(segment.end_direction()), target - segment.end());
    return MovedEnd{{segment.start(), target}, std::abs(aside)};
  }
  const Vec2 velocity = 3 * segment.end_direction();
  const double reach = dot(target - segment.end(), velocity) / squared_norm(velocity);
  if (!(std::abs(reach) <= most_reach)) return std::nullopt;
  Cubic curve = split(to_cubic(segment), 1 + reach).first;
  const Vec2 rest = target - curve.points[3];
  curve.points[2] = curve.points[2] + rest;
  curve.points[3] = target;
  return MovedEnd{Segment(curve), 2 * norm(rest)};  // Once for leaving the tangent, and once for the move back.
}

}  // namespace

StrokeCorner::StrokeCorner(const Leg& before, const Leg& after, double distance, LineJoin join, double miter_limit)
    : before_(before),
      after_(after),
      distance_(distance),
      join_(after.continues_segment ? LineJoin::round : join),
      miter_limit_(miter_limit),
      node_(before.curve.end()),
      from_(distance * right_of(before.end_tangent)),
      to_(distance * right_of(after.start_tangent)),
      sine_(cross(before.end_tangent, after.start_tangent)),
      cosine_(dot(before.end_tangent, after.start_tangent)) {}

Point StrokeCorner::miter_tip() const {
  return node_ + from_ + (distance_ * sine_ / (1 + cosine_)) * before_.end_tangent;
}

double StrokeCorner::miter_excess() const {
  const double ratio = miter_ratio();
  const bool clips = join_ == LineJoin::miter_clip || join_ == LineJoin::arcs;
  if (join_ == LineJoin::round) return distance_ * (ratio - 1);
  if (clips) return distance_ * std::max(0.0, ratio - miter_limit_);
  return join_ == LineJoin::miter && ratio <= miter_limit_ ? 0 : distance_ * (ratio - 1 / ratio);
}

std::optional<double> StrokeCorner::make_meet(Segment& arriving, Segment& leaving, double tolerance) const {
  if (!(cosine_ > -1) || arriving.is_point() || leaving.is_point()) return std::nullopt;
  if (!is_outer()) {
    // Cutting the corner takes away a kite that both legs cover. It must lie within the nearer half of each, or the
    // kites of a small polygon would together open a hole.
    const double kite = distance_ * std::abs(sine_) / std::min(1.0, 1 + cosine_);
    for (const Leg* const leg : {&before_, &after_}) {
      if (2 * kite > distance(leg->curve.start(), leg->curve.end())) return std::nullopt;
    }
  }
  const double excess = is_outer() ? miter_excess() : 0;
  if (excess > tolerance) return std::nullopt;
  const auto first = ending_at(arriving, miter_tip());
  if (!first) return std::nullopt;
  // A closed path of one leg may have a single offset, which then meets itself.
  const auto second = ending_at(reversed(&arriving == &leaving ? first->curve : leaving), miter_tip());
  if (!second) return std::nullopt;
  const double error = excess + std::max(first->error, second->error);
  if (error > tolerance) return std::nullopt;
  arriving = first->curve;
  leaving = reversed(second->curve);
  return error;
}

void StrokeCorner::append_miter(std::vector<Segment>& out) const {
  if (miter_ratio() <= miter_limit_) {
    out.emplace_back(node_ + from_, miter_tip());
    out.emplace_back(miter_tip(), node_ + to_);
  } else if (join_ == LineJoin::miter) {
    out.emplace_back(node_ + from_, node_ + to_);
  } else {
    const Vec2 outward = normalized(before_.end_tangent - after_.start_tangent);
    const double reach = (miter_limit_ * distance_ - dot(from_, outward)) / dot(before_.end_tangent, outward);
    out.emplace_back(node_ + from_, node_ + from_ + reach * before_.end_tangent);
    out.emplace_back(node_ + to_ - reach * after_.start_tangent, node_ + to_);
  }
}

double StrokeCorner::append_round(double tolerance, std::vector<Segment>& out) const {
  return append_arc(node_, from_, to_, std::atan2(std::abs(sine_), cosine_), tolerance, out);
}

double StrokeCorner::append_arcs(double tolerance, std::vector<Segment>& out) const {
  // SVG takes the end of a handle of no length as straight, and joins a tight bend round.
  const auto bend_of = [](const Leg& leg, double t) {
    const Curvature own = curvature(leg.curve, t);
    return own.is_finite() ? own.value : 0;
  };
  const double arriving = bend_of(before_, 1);
  const double leaving = bend_of(after_, 0);
  if (distance_ * std::max(std::abs(arriving), std::abs(leaving)) >= 1) return append_round(tolerance, out);
  const CircularWay first{node_ + from_, before_.end_tangent, arriving / (1 + distance_ * arriving)};
  const CircularWay second{node_ + to_, -after_.start_tangent, -leaving / (1 + distance_ * leaving)};
  if (arriving != 0 || leaving != 0) {
    if (const auto error = append_arcs_join(node_, first, second, miter_limit_ * distance_, tolerance, out))
      return *error;
  }
  append_miter(out);
  return 0;
}

double StrokeCorner::append_join(double tolerance, std::vector<Segment>& out) const {
  if (!is_outer()) {
    out.emplace_back(node_, node_);
    return 0;
  }
  if (join_ == LineJoin::bevel) {
    out.emplace_back(node_ + from_, node_ + to_);
    return 0;
  }
  if (join_ == LineJoin::round) return append_round(tolerance, out);
  if (join_ == LineJoin::arcs) return append_arcs(tolerance, out);
  append_miter(out);
  return 0;
}

}  // namespace glyphcomb::detail
