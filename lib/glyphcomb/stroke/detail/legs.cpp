#include "glyphcomb/stroke/detail/legs.hpp"

#include "glyphcomb/outline/detail/segment_walk.hpp"
#include "glyphcomb/region/detail/edges.hpp"

namespace glyphcomb::detail {
namespace {

/// A cubic is cut where its speed is least, if that is below this share of its greatest. The tangent swings quickly
/// there, and samples follow a swing best at the end of a leg.
constexpr double slow_share = 0.1;

class LegCollector {
 public:
  LegCollector(Point start, double negligible) : negligible_(negligible), pen_(start) {}

  void add(const Segment& segment) {
    continues_ = false;
    if (segment.is_line()) return add_uncut(segment);
    const Cubic cubic = to_cubic(segment);
    const auto velocity = derivative(cubic);
    double from = 0;
    for (const double t : keeps_direction(velocity) ? Parameters<3>{} : length_extrema(velocity)) {
      if (t <= 0 || t >= 1 || norm(evaluate(velocity, t)) > slow_share * magnitude(velocity)) continue;
      add_uncut(Segment(subrange(cubic, from, t)));
      from = t;
    }
    add_uncut(Segment(subrange(cubic, from, 1)));
  }

  Legs finish() { return {std::move(legs_), gap_ + reshaped_}; }

 private:
  /// Whether a move is negligible; it is then counted as made.
  bool allows(double move, double& largest) const {
    if (move > negligible_) return false;
    largest = std::max(largest, move);
    return true;
  }

  void add_uncut(const Segment& segment) {
    double reach = 0;
    for (const Point point : segment.points()) reach = std::max(reach, squared_norm(point - pen_));
    if (allows(std::sqrt(reach), gap_)) return;
    legs_.emplace_back(segment.is_line() ? Segment(pen_, segment.end()) : tidied(pen_, segment), continues_);
    pen_ = segment.end();
    continues_ = true;
  }

  /// With negligible handles drawn in, and as a line where it is one.
  Segment tidied(Point start, const Segment& cubic) {
    const Point end = cubic.end();
    Point first = cubic.points()[1] + (start - cubic.start());
    Point second = cubic.points()[2];
    if (allows(distance(first, start), reshaped_)) first = start;
    if (allows(distance(second, end), reshaped_)) second = end;
    if (first == start && allows(distance(second, start), reshaped_)) second = start;
    if (second == end && allows(distance(first, end), reshaped_)) first = end;
    const Segment curve(start, first, second, end);
    if (!advances(curve)) return curve;
    const Vec2 along = normalized(end - start);
    const double bulge = std::max(std::abs(cross(along, first - start)), std::abs(cross(along, second - start)));
    return allows(bulge, reshaped_) ? Segment(start, end) : curve;
  }

  double negligible_;
  std::vector<Leg> legs_;
  Point pen_;
  bool continues_ = false;
  double gap_ = 0;
  double reshaped_ = 0;
};

/// By the control vectors alone. This settles most curves.
bool surely_not_tight(const Leg& leg, double distance) {
  const auto& v = leg.velocity.points;
  const double least_turning = std::min({2 * cross(v[0], v[1]), cross(v[0], v[2]), 2 * cross(v[1], v[2])});
  const Vec2 along = normalized(leg.curve.end() - leg.curve.start());
  const double least_speed = std::max(0.0, std::min({dot(v[0], along), dot(v[1], along), dot(v[2], along)}));
  return least_speed * least_speed * least_speed + distance * least_turning >= 0;
}

/// Where tightness is looked for. They crowd at the ends, where a short handle makes a short sharp bend.
constexpr std::array usual_probes{1e-7, 1e-5, 1e-3, 0.01, 0.04, 0.1,  0.18, 0.26,     0.34,     0.42,    0.5,
                                  0.58, 0.66, 0.74, 0.82, 0.9,  0.96, 0.99, 1 - 1e-3, 1 - 1e-5, 1 - 1e-7};
/// Where the offset slows to this share of the leg's speed, it may stop between two probes.
constexpr double nearly_tight = 0.5;
/// Each takes a third off the range in which the offset is slowest.
constexpr int narrowing_steps = 10;
/// The offset stands still at its cusp, so an error in the parameter counts squared.
constexpr int cusp_halvings = 16;

/// The speed of the offset over that of the leg: 1 + distance × curvature. It is negative where the leg is tight.
class OffsetPace {
 public:
  OffsetPace(const Leg& leg, double distance)
      : velocity_(leg.velocity), acceleration_(derivative(leg.velocity)), distance_(distance) {}

  double operator()(double t) const {
    const Vec2 velocity = evaluate_horner(velocity_, t);
    const double cubed_speed = squared_norm(velocity) * norm(velocity);
    return cubed_speed > 0 ? 1 + distance_ * cross(velocity, evaluate_horner(acceleration_, t)) / cubed_speed : 1;
  }

  [[nodiscard]] double slowest_in(Interval range) const {
    for (int step = 0; step < narrowing_steps; ++step) {
      const Interval inner{range.at(1.0 / 3), range.at(2.0 / 3)};
      range = (*this)(inner.from) < (*this)(inner.to) ? Interval{range.from, inner.to} : Interval{inner.from, range.to};
    }
    return range.at(0.5);
  }

  /// `bracket` is tight at one end only.
  [[nodiscard]] double cusp_in(Interval bracket, bool starts_tight) const {
    for (int halving = 0; halving < cusp_halvings; ++halving) {
      const double middle = bracket.at(0.5);
      bracket = ((*this)(middle) < 0) == starts_tight ? Interval{middle, bracket.to} : Interval{bracket.from, middle};
    }
    return bracket.to;
  }

 private:
  Bezier<Vec2, 2> velocity_;
  Bezier<Vec2, 1> acceleration_;
  double distance_;
};

}  // namespace

Leg::Leg(const Segment& segment, bool continues)
    : curve(segment),
      velocity(derivative(to_cubic(segment))),
      start_tangent(normalized(segment.start_direction())),
      end_tangent(normalized(segment.end_direction())),
      continues_segment(continues) {}

Legs legs_of(const Contour& contour, double negligible) {
  std::optional<LegCollector> collector;
  for_each_curve(contour, [&](const Segment& segment) {
    if (!collector) collector.emplace(segment.start(), negligible);
    collector->add(segment);
  });
  Legs legs = collector ? collector->finish() : Legs{};
  // Of a tiny closed contour one line may be left, which must then be run back.
  if (contour.closed && legs.all.size() == 1 && legs.all.front().curve.is_line())
    legs.all.emplace_back(reversed(legs.all.front().curve), false);
  return legs;
}

std::vector<Leg> reversed(std::span<const Leg> legs) {
  std::vector<Leg> result;
  result.reserve(legs.size());
  for (std::size_t i = legs.size(); i > 0; --i)
    result.emplace_back(reversed(legs[i - 1].curve), i < legs.size() && legs[i].continues_segment);
  return result;
}

std::vector<LegRange> ranges_of(const Leg& leg, double distance, double negligible) {
  if (leg.curve.is_line() || surely_not_tight(leg, distance)) return {LegRange{}};
  const OffsetPace pace(leg, distance);
  auto probes = usual_probes;
  auto paces = usual_probes;
  std::ranges::transform(probes, paces.begin(), std::cref(pace));
  for (std::size_t i = 1; i + 1 < probes.size(); ++i) {
    if (paces[i] < 0 || paces[i] > std::min({nearly_tight, paces[i - 1], paces[i + 1]})) continue;
    probes[i] = pace.slowest_in({probes[i - 1], probes[i + 1]});
    paces[i] = pace(probes[i]);
  }
  std::vector<LegRange> ranges;
  const auto add = [&](LegRange next) {
    const Vec2 swing = leg.tangent(next.range.to) - leg.tangent(next.range.from);
    next.tight = next.tight && distance * norm(swing) > negligible;
    if (!ranges.empty() && ranges.back().tight == next.tight) {
      ranges.back().range.to = next.range.to;
    } else {
      ranges.push_back(next);
    }
  };
  LegRange open{{}, paces.front() < 0};
  for (std::size_t i = 1; i < probes.size(); ++i) {
    if ((paces[i] < 0) == open.tight) continue;
    const double cusp = pace.cusp_in({probes[i - 1], probes[i]}, open.tight);
    add({{open.range.from, cusp}, open.tight});
    open = {{cusp, 1}, !open.tight};
  }
  add(open);
  return ranges;
}

}  // namespace glyphcomb::detail
