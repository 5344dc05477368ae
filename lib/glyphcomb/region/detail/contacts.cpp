#include "glyphcomb/region/detail/contacts.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb::detail {
namespace {

/// What each edge adds to `limits::close_pairs` and `limits::crossings`, so that an outline is refused for being
/// tangled and not for being long.
constexpr std::size_t close_pairs_per_edge = 32;
constexpr std::size_t contacts_per_edge = 2;

/// A bound on the length from above, which needs no square root.
double taxicab_length(Vec2 v) { return std::abs(v.x) + std::abs(v.y); }

/// Whether a line through the common node has `before` on one side and `after` on the other, so that they meet
/// nowhere else. That holds for nearly every join, and is far cheaper than a search.
bool part_at_node(const Segment& before, const Segment& after, double tolerance) {
  const Point node = after.start();

  const auto separated_along = [&](Vec2 axis) {
    // The far ends must be clear of the line; handles may lie on it.
    const double margin = 2 * tolerance * taxicab_length(axis);
    const auto along = [&](Point point) { return dot(point - node, axis); };
    const auto a = after.points();
    const auto b = before.points();
    return std::min(along(a.back()), -along(b.front())) > margin &&
           std::min({along(a[1]), along(a[a.size() - 2]), -along(b[1]), -along(b[b.size() - 2])}) >= 0;
  };
  const Vec2 in = node - before.start();
  const Vec2 out = after.end() - node;
  // The axes to try, the cheapest first: roughly between the chords, between the tangents, exactly between the chords.
  if (separated_along(taxicab_length(in) * out + taxicab_length(out) * in)) return true;
  return separated_along(normalized(after.start_direction()) + normalized(before.end_direction())) ||
         separated_along(normalized(out) + normalized(in));
}

/// Whether `b` lies wholly to one side of the narrowest strip that is parallel to the chord of `a` and holds its
/// control points.
bool clear_of_strip(const Segment& a, const Segment& b, double tolerance) {
  const Vec2 chord = a.end() - a.start();
  const auto extent = [&](const Segment& curve) {
    Interval range{std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
    for (const Point point : curve.points()) {
      const double side = cross(chord, point - a.start());
      range = {std::min(range.from, side), std::max(range.to, side)};
    }
    return range;
  };
  const Interval own = extent(a);
  const Interval other = extent(b);
  return std::max(other.from - own.to, own.from - other.to) > tolerance * taxicab_length(chord);
}

}  // namespace

std::optional<std::vector<EdgeContact>> find_contacts(const EdgeSet& edges) {
  const auto pairs = edges.close_pairs(limits::close_pairs + close_pairs_per_edge * edges.all().size());
  if (!pairs) return std::nullopt;
  const double tolerance = edges.tolerance();
  std::vector<EdgeContact> contacts;
  const auto add = [&](std::uint32_t a, std::uint32_t b, const std::vector<Intersection>& found) {
    for (const Intersection& x : found) {
      if (x.kind == Intersection::Kind::shared) {
        contacts.push_back({x.kind, evaluate(edges[a].curve, x.first_end), {a, b}, {x.first_end, x.second_end}});
      } else if ((edges[a].next == b && x.first == 1 && x.second == 0) ||
                 (edges[b].next == a && x.first == 0 && x.second == 1)) {
        continue;  // The node at which they join.
      }
      contacts.push_back({x.kind, x.point, {a, b}, {x.first, x.second}});
    }
  };
  for (std::uint32_t i = 0; i < edges.all().size(); ++i) {
    if (!edges[i].curve.is_line() && !advances(edges[i].curve))
      add(i, i, self_intersections(edges[i].curve, tolerance));
    const std::uint32_t next = edges[i].next;
    // A contour of one edge has no pair to test, and one of two edges has the same pair at both its nodes.
    const bool seen = next <= i && edges[next].next == i;
    if (seen || part_at_node(edges[i].curve, edges[next].curve, tolerance)) continue;
    const auto [low, high] = std::minmax(i, next);
    add(low, high, intersections(edges[low].curve, edges[high].curve, tolerance));
  }
  for (const auto& pair : *pairs) {
    if (contacts.size() > limits::crossings + contacts_per_edge * edges.all().size()) return std::nullopt;
    const Segment& a = edges[pair.first].curve;
    const Segment& b = edges[pair.second].curve;
    if (!clear_of_strip(a, b, tolerance) && !clear_of_strip(b, a, tolerance))
      add(pair.first, pair.second, intersections(a, b, tolerance));
  }
  return contacts;
}

}  // namespace glyphcomb::detail
