#include "glyphcomb/stroke/detail/merging.hpp"

#include "glyphcomb/bezier/hausdorff.hpp"
#include "glyphcomb/fit/detail/single_cubic.hpp"

namespace glyphcomb::detail {
namespace {

/// Two cubics for one circle cross at less than a fifth of this.
constexpr double widest_kink = to_radians(1);
/// A cubic cannot follow much more than a quarter turn, so longer runs are not tried.
constexpr double widest_turn = to_radians(100);
/// Of each merged cubic. A cubic could pass through fewer and stray between them.
constexpr int samples_each = 4;
/// This bounds the work on a path of very many short curves.
constexpr std::size_t longest_run = 12;
/// How finely the move is measured, as a share of the tolerance.
constexpr double measuring_share = 0.1;

bool may_lose_node(const Segment& before, const Segment& after) {
  if (before.degree() != 3 || after.degree() != 3) return false;
  const Vec2 in = normalized(before.end_direction());
  const Vec2 out = normalized(after.start_direction());
  constexpr double on_axis = 1e-9;
  const auto is_axial = [](Vec2 tangent) { return std::min(std::abs(tangent.x), std::abs(tangent.y)) < on_axis; };
  return dot(in, out) > 0 && std::abs(cross(in, out)) < widest_kink && !is_axial(in) && !is_axial(out);
}

struct Merged {
  Segment curve;
  double error = 0;
};

std::optional<Merged> one_cubic_for(std::span<const Segment> run, double tolerance) {
  const Vec2 first = normalized(run.front().start_direction());
  const Vec2 last = normalized(run.back().end_direction());
  if (std::abs(angle_between(first, last)) > widest_turn) return std::nullopt;
  std::vector<Point> samples{run.front().start()};
  for (const Segment& part : run) {
    for (int i = 1; i <= samples_each; ++i) samples.push_back(evaluate(part, static_cast<double>(i) / samples_each));
  }
  const CubicThrough fit = cubic_through(samples, first, last, tolerance / 2);
  if (fit.error > tolerance) return std::nullopt;
  const Segment curve(fit.curve);
  const double error = hausdorff_distance(curve, run, measuring_share * tolerance).upper;
  return error <= tolerance ? std::optional(Merged{curve, error}) : std::nullopt;
}

}  // namespace

std::vector<Segment> with_curves_merged(std::vector<Segment> closed_path, double tolerance, double& error) {
  if (!(tolerance > 0)) return closed_path;
  // The path is made to start at a node that stays.
  const auto kept = std::ranges::adjacent_find(closed_path, std::not_fn(may_lose_node));
  if (kept != closed_path.end() && may_lose_node(closed_path.back(), closed_path.front()))
    std::rotate(closed_path.begin(), kept + 1, closed_path.end());
  std::vector<Segment> merged;
  merged.reserve(closed_path.size());
  for (std::span<const Segment> rest = closed_path; !rest.empty();) {
    std::size_t count = 1;
    Merged best{rest.front()};
    for (; count < std::min(rest.size(), longest_run) && may_lose_node(rest[count - 1], rest[count]); ++count) {
      const auto longer = one_cubic_for(rest.first(count + 1), tolerance);
      if (!longer) break;
      best = *longer;
    }
    error = std::max(error, best.error);
    merged.push_back(best.curve);
    rest = rest.subspan(count);
  }
  return merged;
}

}  // namespace glyphcomb::detail
