#include "glyphcomb/stroke/detail/arcs_join.hpp"

#include "glyphcomb/stroke/detail/offset_fit.hpp"

namespace glyphcomb::detail {
namespace {

/// Of the places where two ways cross, the one nearer to `node`.
std::optional<Point> crossing_near(Point node, const CircularWay& first, const CircularWay& second) {
  // The points of the first are start + (w T + k w²/2 N) / (1 + k² w²/4). Those of the second have k |X|² = 2 N · X,
  // from its start. Both forms hold for lines too, and together they give a quadratic in w.
  const Vec2 apart = first.start - second.start;
  const Vec2 normal = perpendicular(first.tangent);
  const Vec2 gradient = 2 * (second.curvature * apart - perpendicular(second.tangent));
  const double k = first.curvature;
  const double c = second.curvature * squared_norm(apart) - 2 * dot(perpendicular(second.tangent), apart);
  const double b = dot(gradient, first.tangent);
  const double a = c * k * k / 4 + k * dot(gradient, normal) / 2 + second.curvature;
  const double q = -(b + std::copysign(std::sqrt(b * b - 4 * a * c), b)) / 2;
  std::optional<Point> nearer;
  for (const double w : {c / q, q / a}) {
    const Point point = first.start + (w * first.tangent + (k * w * w / 2) * normal) / (1 + k * k * w * w / 4);
    if (std::isfinite(w) && (!nearer || distance(point, node) < distance(*nearer, node))) nearer = point;
  }
  return nearer;
}

Point centre_of(const CircularWay& way) { return way.start + perpendicular(way.tangent) / way.curvature; }

CircularWay widened(CircularWay way, double by) {
  way.curvature /= 1 + by * std::abs(way.curvature);
  return way;
}

/// Changes both radii by the least equal amount that makes the ways touch, and returns that place. Of a circle that
/// holds the other the radius falls; otherwise they grow.
std::optional<Point> make_touch(Point node, CircularWay& first, CircularWay& second) {
  const bool circles = first.curvature != 0 && second.curvature != 0;
  const double excess = circles ? 1 / std::abs(first.curvature) - 1 / std::abs(second.curvature) : 0;
  const bool nested = circles && distance(centre_of(first), centre_of(second)) < std::abs(excess);
  const auto changed = [&](double by) {
    return std::pair(widened(first, nested && excess > 0 ? -by : by), widened(second, nested && excess < 0 ? -by : by));
  };
  const auto crossing = [&](double by) { return crossing_near(node, changed(by).first, changed(by).second); };
  constexpr double as_good_as_straight = 1e6;  // A radius, in half widths.
  Interval bracket{0, nested ? std::abs(excess) / 2 : as_good_as_straight * distance(node, first.start)};
  if (!crossing(bracket.to)) return std::nullopt;
  constexpr int halvings = 80;  // To rounding.
  for (int i = 0; i < halvings; ++i) {
    const double middle = bracket.at(0.5);
    bracket = crossing(middle) ? Interval{bracket.from, middle} : Interval{middle, bracket.to};
  }
  const auto touch = crossing(bracket.to);
  std::tie(first, second) = changed(bracket.to);
  return touch;
}

/// The line across the join at `longest`, measured along the arc that halves the corner and ends at the tip.
std::optional<CircularWay> cut_line(Point node, Vec2 outward, Point tip, double longest) {
  const double half_turn = angle_between(outward, tip - node);
  const auto chord_share = [](double half) { return half == 0 ? 1 : std::sin(half) / half; };
  const double length = distance(node, tip) / chord_share(half_turn);
  if (length <= longest) return std::nullopt;
  const double half = half_turn * longest / length;
  return CircularWay{node + longest * chord_share(half) * Affine::rotation(half)(outward),
                     perpendicular(Affine::rotation(2 * half)(outward))};
}

double append_way(const CircularWay& way, Point end, double tolerance, std::vector<Segment>& out) {
  const double sweep = 2 * angle_between(way.tangent, end - way.start);
  if (const double bulge = std::abs(sweep) * distance(way.start, end) / 4; bulge <= tolerance || way.curvature == 0) {
    out.emplace_back(way.start, end);
    return way.curvature == 0 ? 0 : bulge;
  }
  return append_arc(centre_of(way), way.start - centre_of(way), end - centre_of(way), sweep, tolerance, out);
}

}  // namespace

std::optional<double> append_arcs_join(Point node, CircularWay first, CircularWay second, double longest,
                                       double tolerance, std::vector<Segment>& out) {
  auto tip = crossing_near(node, first, second);
  if (!tip) tip = make_touch(node, first, second);
  if (!tip) return std::nullopt;
  std::array ends{tip, tip};
  if (const auto cut = cut_line(node, normalized(first.tangent + second.tangent), *tip, longest))
    ends = {crossing_near(cut->start, first, *cut), crossing_near(cut->start, second, *cut)};
  if (!ends[0] || !ends[1]) return std::nullopt;
  std::vector<Segment> back;
  const double error = append_way(first, *ends[0], tolerance, out);
  const double back_error = append_way(second, *ends[1], tolerance, back);
  for (std::size_t i = back.size(); i > 0; --i) out.push_back(reversed(back[i - 1]));
  return std::max(error, back_error);
}

}  // namespace glyphcomb::detail
