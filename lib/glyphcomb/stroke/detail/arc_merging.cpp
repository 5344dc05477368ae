#include "glyphcomb/stroke/detail/arc_merging.hpp"

#include "glyphcomb/bezier/hausdorff.hpp"

namespace glyphcomb::detail {
namespace {

/// Two cubics for one circle cross at less than a fifth of this.
constexpr double widest_kink = to_radians(1);
/// One cubic stands for a quarter turn, with a little to spare for those kinks.
constexpr double widest_turn = to_radians(93);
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

/// The cubic for a circular arc with the same ends and tangents, if they are those of one.
std::optional<Segment> arc_over(std::span<const Segment> run) {
  const Vec2 chord = run.back().end() - run.front().start();
  const Vec2 first = normalized(run.front().start_direction());
  const Vec2 last = normalized(run.back().end_direction());
  const double lead = angle_between(first, chord);
  const double trail = angle_between(chord, last);
  if (std::abs(lead - trail) > widest_kink || std::abs(lead + trail) > widest_turn) return std::nullopt;
  const double handle = norm(chord) / (3 * std::pow(std::cos((lead + trail) / 4), 2));
  return Segment(run.front().start(), run.front().start() + handle * first, run.back().end() - handle * last,
                 run.back().end());
}

}  // namespace

std::vector<Segment> with_arcs_merged(std::vector<Segment> closed_path, double tolerance, double& error) {
  if (!(tolerance > 0)) return closed_path;
  // The path is made to start at a node that stays.
  const auto kept = std::ranges::adjacent_find(closed_path, std::not_fn(may_lose_node));
  if (kept != closed_path.end() && may_lose_node(closed_path.back(), closed_path.front()))
    std::rotate(closed_path.begin(), kept + 1, closed_path.end());
  std::vector<Segment> merged;
  merged.reserve(closed_path.size());
  for (std::span<const Segment> rest = closed_path; !rest.empty();) {
    std::size_t count = 1;
    while (count < rest.size() && may_lose_node(rest[count - 1], rest[count]) && arc_over(rest.first(count + 1)))
      ++count;
    Segment curve = rest.front();
    for (; count > 1; --count) {
      const Segment arc = arc_over(rest.first(count)).value_or(curve);
      const double moved = hausdorff_distance(arc, rest.first(count), measuring_share * tolerance).upper;
      if (moved > tolerance) continue;
      error = std::max(error, moved);
      curve = arc;
      break;
    }
    merged.push_back(curve);
    rest = rest.subspan(count);
  }
  return merged;
}

}  // namespace glyphcomb::detail
