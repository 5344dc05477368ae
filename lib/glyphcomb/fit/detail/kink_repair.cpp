#include "glyphcomb/fit/detail/kink_repair.hpp"

namespace glyphcomb::detail {
namespace {

/// A mended link may have so many more controls than it had. Few kinks that two do not mend yield to more.
constexpr std::size_t spare_controls = 2;
/// A line shorter than this, in units, may become part of a curve. A longer one is a straight part of the drawing.
constexpr double longest_bendable_line = 24;
/// How far a node may move along the outline, in units. There is a grid point close to any line within that.
constexpr int farthest_slide = 6;
/// The places tried for a node, the nearest first. Each takes several fits.
constexpr std::size_t most_node_places = 12;
/// The directions tried at each place, beside those that the handles have.
constexpr std::size_t most_directions = 4;

bool in_line(Vec2 in, Vec2 out) { return std::abs(cross(in, out)) <= slack_of(kink_degrees) * dot(in, out); }

/// Steps on the grid that lead ever closer to `tangent`, the shortest first. Short handles can follow them exactly.
std::vector<Vec2> grid_directions(Vec2 tangent) {
  constexpr int longest = 24;         // A curve whose handles can be longer finds a direction without help.
  constexpr double widest_turn = 12;  // In degrees. More would show as a wobble, though within the tolerance.
  std::vector<Vec2> found;
  const Vec2 step = tangent / std::max(std::abs(tangent.x), std::abs(tangent.y));
  double least_turn = to_radians(widest_turn);
  for (int length = 1; length <= longest && found.size() < most_directions; ++length) {
    const Vec2 direction = on_grid(length * step);
    const double turn = std::abs(angle_between(tangent, direction));
    if (turn >= least_turn || (!found.empty() && in_line(found.back(), direction))) continue;
    least_turn = turn;
    found.push_back(direction);
  }
  return found;
}

/// The curves before and after a place.
std::array<std::vector<Cubic>, 2> cut_at(std::span<const Cubic> curves, double place) {
  constexpr double sliver = 1e-6;  // Of a curve. One so short has no reliable direction.
  const auto whole = static_cast<std::size_t>(place + sliver);
  std::array<std::vector<Cubic>, 2> sides;
  for (std::size_t i = 0; i < curves.size(); ++i) sides.at(i < whole ? 0 : 1).push_back(curves[i]);
  if (const double t = place - static_cast<double>(whole); t > sliver) {
    const auto parts = split(curves[whole], t);
    sides[0].push_back(parts.first);
    sides[1].front() = parts.second;
  }
  return sides;
}

}  // namespace

Point KinkRepair::node_of(const Link& link, std::size_t end) const {
  if (!link.is_source_line()) return link.masters.front().fit.spline.node(end);
  const Segment& line = source_.segment(link.first_segment);
  return on_grid(end == 0 ? line.start() : line.end());
}

Vec2 KinkRepair::handle_of(const Link& link, std::size_t end) const {
  if (link.is_source_line()) return node_of(link, 1 - end) - node_of(link, end);
  const Spline& spline = link.masters.front().fit.spline;
  const Vec2 handle = spline.handle(end);
  if (handle != Vec2{} || spline.count == 0) return handle;
  return spline.points[end == 0 ? 2 : spline.count - 1] - spline.node(end);
}

bool KinkRepair::should_be_smooth(const Link& after) const {
  return after.starts_at_node && source_.is_smooth(after.first_segment);
}

/// A link that has shrunk to a point hides the join of its neighbours, and so counts as a kink.
bool KinkRepair::is_kinked(const Link& before, const Link& after) const {
  if (!should_be_smooth(after)) return false;
  const Vec2 in = -handle_of(before, 1);
  const Vec2 out = handle_of(after, 0);
  return in == Vec2{} || out == Vec2{} || !in_line(in, out);
}

KinkRepair::Seam KinkRepair::seam_at(std::span<const Link> chain, std::size_t index) const {
  const auto link_at = [&](std::size_t ahead) -> const Link& {  // 0 is the link before the first of the two.
    return chain[(index + 2 * chain.size() - 2 + ahead) % chain.size()];
  };
  Seam seam{};
  for (const std::size_t side : {0U, 1U}) {
    const Link& link = link_at(1 + side);
    seam.node_place = static_cast<double>(seam.curves.size());
    if (link.is_source_line()) {
      seam.curves.push_back(to_cubic(source_.segment(link.first_segment)));
    } else {
      const Run& run = link.masters.front().run;
      seam.curves.insert(seam.curves.end(), run.curves.begin(), run.curves.end());
      seam.rules.at(side) = run.rules.at(side);
    }
    const Vec2 far_handle = handle_of(link, side);
    seam.ends.at(side) = node_of(link, side);
    seam.controls.at(side) = link.controls();
    seam.is_line.at(side) = link.controls() == 0 && norm(far_handle) >= longest_bendable_line;
    seam.tangents.at(side) = side == 0 ? -handle_of(link, 1) : handle_of(link, 0);
    const Link& before = link_at(2 * side);
    const Link& after = link_at(2 * side + 1);
    if (should_be_smooth(after) && !is_kinked(before, after)) {
      seam.rules.at(side) = EndRule::along(-handle_of(side == 0 ? before : after, 1 - side), kink_degrees);
    } else if (link.controls() == 0 && is_on_axis(far_handle) && seam.is_line.at(side)) {
      seam.rules.at(side) = EndRule::along(far_handle, 0);
    }
  }
  seam.node = node_of(link_at(2), 0);
  return seam;
}

std::optional<Link> KinkRepair::fitted(std::vector<Cubic> curves, std::array<Point, 2> ends, const EndRules& rules,
                                       std::size_t most) {
  if (curves.empty() || ends[0] == ends[1]) return std::nullopt;
  Link link{0, {{{curves, ends, rules}}}};
  if (!fitter_.fit(link, 0, std::min(most, most_controls))) return std::nullopt;
  link.masters.front().run.curves = kept_curves_.emplace_back(std::move(curves));
  return link;
}

std::optional<Link> KinkRepair::without_node(const Seam& seam) {
  const bool has_line = seam.is_line[0] || seam.is_line[1];
  const std::size_t most = has_line ? 0 : seam.controls[0] + seam.controls[1] + spare_controls;
  return fitted(seam.curves, seam.ends, seam.rules, most);
}

std::optional<std::array<Link, 2>> KinkRepair::with_node_at(const Seam& seam, Point node, double place) {
  const auto sides = cut_at(seam.curves, place);
  if (sides[0].empty() || sides[1].empty()) return std::nullopt;
  const Vec2 tangent = Segment(sides[1].front()).start_direction();
  const std::array chords{node - seam.ends[0], seam.ends[1] - node};
  std::vector<Vec2> directions;
  if (seam.is_line[0] || seam.is_line[1]) {
    directions = {chords.at(seam.is_line[0] ? 0 : 1)};
  } else if (is_on_axis(tangent)) {
    directions = {tangent};
  } else if (tangent != Vec2{}) {
    directions = grid_directions(tangent);
    for (const std::size_t side : {0U, 1U})
      directions.push_back(seam.controls.at(side) == 0 ? chords.at(side) : seam.tangents.at(side));
  }
  const auto most = [&](std::size_t side) {
    return seam.is_line.at(side) ? 0 : seam.controls.at(side) + spare_controls;
  };
  for (const Vec2 direction : directions) {
    if (direction == Vec2{}) continue;
    // A line has the direction exactly, so the curve beside it may take all the slack.
    const double slack = seam.is_line[0] || seam.is_line[1] ? kink_degrees : kink_degrees / 2;
    auto before = fitted(sides[0], {seam.ends[0], node}, {seam.rules[0], EndRule::along(-direction, slack)}, most(0));
    if (!before) continue;
    auto after = fitted(sides[1], {node, seam.ends[1]}, {EndRule::along(direction, slack), seam.rules[1]}, most(1));
    if (after && in_line(-handle_of(*before, 1), handle_of(*after, 0)))
      return std::array{std::move(*before), std::move(*after)};
  }
  return std::nullopt;
}

std::optional<std::array<Link, 2>> KinkRepair::with_node_nearby(const Seam& seam) {
  constexpr int newton_steps = 8;            // Enough to cross a short curve in steps of `longest_foot_step`.
  constexpr double farthest_from_run = 0.9;  // Of the tolerance. Farther off, the curves beside the node seldom fit.
  struct Candidate {
    Point node;
    double place;
  };
  PowerRun run;
  run.assign(seam.curves);
  const Point exact = run.at(seam.node_place);
  const Vec2 tangent = Segment(seam.curves[static_cast<std::size_t>(seam.node_place)]).start_direction();
  std::vector<Candidate> candidates;
  for (int x = -farthest_slide; x <= farthest_slide; ++x) {
    for (int y = -farthest_slide; y <= farthest_slide; ++y) {
      const Vec2 shift{1.0 * x, 1.0 * y};
      if (shift == Vec2{} || (is_on_axis(tangent) && cross(tangent, shift) != 0)) continue;  // An extremum stays one.
      const Point node = seam.node + shift;
      // Newton's steps start a little to the right side of the old node, where the speed may be zero.
      double place = seam.node_place + std::copysign(longest_foot_step / 4, dot(node - exact, tangent));
      for (int step = 0; step < newton_steps; ++step) place = run.closer(node, place);
      if (distance(run.at(place), node) <= farthest_from_run * fitter_.options().tolerance)
        candidates.push_back({node, place});
    }
  }
  std::ranges::stable_sort(candidates, {}, [&](const Candidate& entry) { return squared_norm(entry.node - exact); });
  candidates.resize(std::min(candidates.size(), most_node_places));
  for (const Candidate& candidate : candidates) {
    if (auto links = with_node_at(seam, candidate.node, candidate.place)) return links;
  }
  return std::nullopt;
}

void KinkRepair::mend(std::vector<Link>& chain) {
  constexpr std::size_t fewest_links = 3;  // In a shorter closed chain, the neighbours of a seam are its own links.
  for (std::size_t i = closed_ ? 0 : 1; i < chain.size() && (!closed_ || chain.size() >= fewest_links); ++i) {
    Link& before = chain[(i == 0 ? chain.size() : i) - 1];
    Link& after = chain[i];
    if (!is_kinked(before, after)) continue;
    const Seam seam = seam_at(chain, i);
    const auto replace = [](Link& link, Link mended) { link.masters = std::move(mended.masters); };
    const auto drop_node = [&] {
      auto link = without_node(seam);
      if (!link) return false;
      replace(before, std::move(*link));
      chain.erase(chain.begin() + static_cast<std::ptrdiff_t>(i--));
      return true;
    };
    const bool may_change = !fitter_.options().keep_nodes;
    const bool has_shrunk = seam.tangents[0] == Vec2{} || seam.tangents[1] == Vec2{};
    const bool is_extremum =
        is_on_axis(Segment(seam.curves[static_cast<std::size_t>(seam.node_place)]).start_direction());
    if (may_change && (has_shrunk || !is_extremum) && drop_node()) continue;
    auto links = with_node_at(seam, seam.node, seam.node_place);
    if (!links && may_change) links = with_node_nearby(seam);
    if (!links) continue;
    replace(before, std::move((*links)[0]));
    replace(after, std::move((*links)[1]));
  }
}

}  // namespace glyphcomb::detail
