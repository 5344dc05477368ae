#include "glyphcomb/region/detail/edges.hpp"

#include <cstring>

#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t most_edges_without_tree = 300;

/// What a path from `from` to `to` adds to the count below, if its box alone settles that.
std::optional<int> crossings_by_box(const Box& box, Point from, Point to, Point point) {
  if (box.min.y > point.y || box.max.y <= point.y || box.max.x <= point.x) return 0;
  if (box.min.x > point.x) return static_cast<int>(from.y <= point.y) - static_cast<int>(to.y <= point.y);
  return std::nullopt;
}

/// The signed count of crossings of the ray from `point` to the right. Each piece that is monotone in y holds its
/// lower end and not its upper, so a ray through a node or along a flat counts right.
int ray_crossings(const Edge& edge, Point point) {
  if (const auto settled = crossings_by_box(edge.box, edge.curve.start(), edge.curve.end(), point)) return *settled;
  return edge.curve.visit([&](const auto& curve) {
    const auto height = transformed(curve, [&](Point p) { return p.y - point.y; });
    const auto rate = derivative(height);
    const auto value_and_slope = [&](double t) { return std::pair(evaluate(height, t), evaluate(rate, t)); };
    int crossings = 0;
    double from = 0;
    const auto add_piece_to = [&](double to) {
      const double at_from = evaluate(height, from);
      const double at_to = evaluate(height, to);
      const int sign = static_cast<int>(at_from <= 0) - static_cast<int>(at_to <= 0);
      if (sign != 0 && evaluate(curve, bracketed_root(value_and_slope, from, to, at_from, at_to)).x > point.x) {
        crossings += sign;
      }
      from = to;
    };
    for (const double t : roots(rate)) add_piece_to(t);
    add_piece_to(1);
    return crossings;
  });
}

/// A straight curve that runs past its ends and back fills just what its chord does.
bool retraces(const Segment& curve, double tolerance) {
  const auto p = curve.points();
  const bool turns_back = dot(p[1] - p[0], p[2] - p[1]) < 0 || dot(p[1] - p[0], p.back() - p[p.size() - 2]) < 0 ||
                          dot(p[2] - p[1], p.back() - p[p.size() - 2]) < 0;
  if (!turns_back) return false;
  const Point far = std::ranges::max(p, {}, [&](Point point) { return squared_norm(point - p[0]); });
  const Vec2 axis = normalized(far - p[0]);
  return std::ranges::all_of(p, [&](Point point) { return std::abs(cross(axis, point - p[0])) <= tolerance; });
}

Segment with_start(const Segment& segment, Point start) {
  return segment.visit([&](auto curve) {
    curve.points.front() = start;
    return Segment(curve);
  });
}

}  // namespace

EdgeSet::EdgeSet(std::span<const Contour> contours, double relative_tolerance) {
  const Box box = control_box(contours);
  tolerance_ = std::max(relative_tolerance * box.diagonal(), 1e-13 * norm(box.center() - Point{}));
  edges_.reserve(point_count(contours));
  contour_starts_.reserve(contours.size() + 1);
  for (const Contour& contour : contours) add_contour(contour);
  contour_boxes_.resize(contours.size());
  for (const Edge& edge : edges_) contour_boxes_[edge.contour].include(edge.box);
  if (edges_.size() <= most_edges_without_tree) return;
  contour_tree_.emplace(contour_boxes_);
  box_chains();
}

void EdgeSet::box_chains() {
  for (std::size_t count = edges_.size() / 8; count > 0; count /= 8) {
    std::vector<Box> level(count);
    for (std::size_t i = 0; i < 8 * count; ++i)
      level[i / 8].include(chain_boxes_.empty() ? edges_[i].box : chain_boxes_.back()[i]);
    chain_boxes_.push_back(std::move(level));
  }
}

void EdgeSet::add_contour(const Contour& contour) {
  auto parts = segments(contour);
  if (!contour.closed && !parts.empty()) parts.push_back({{parts.back().curve.end(), parts.front().curve.start()}});
  const std::size_t first = edges_.size();
  const auto number = static_cast<std::uint32_t>(contour_count());
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    Segment& curve = parts[i].curve;
    if (!curve.is_line() && retraces(curve, tolerance_)) curve = {curve.start(), curve.end()};
    const Box box = control_box(curve);
    if (std::max(box.width(), box.height()) <= 2 * tolerance_) continue;
    edges_.push_back({curve, box, number, i, static_cast<std::uint32_t>(edges_.size() + 1), parts[i].implied_start});
  }
  contour_starts_.push_back(edges_.size());
  if (edges_.size() == first) return;
  edges_.back().next = static_cast<std::uint32_t>(first);
  if (edges_.size() - first == parts.size()) return;
  for (std::size_t i = first; i < edges_.size(); ++i) {  // Close the gaps that were left.
    Edge& next = edges_[edges_[i].next];
    next.curve = with_start(next.curve, edges_[i].curve.end());
    next.box = control_box(next.curve);
  }
}

std::optional<EdgeSet::Pairs> EdgeSet::close_pairs(std::size_t most) const {
  if (edges_.size() <= most_edges_without_tree) return close_pairs_of_few();
  std::vector<Box> boxes;
  boxes.reserve(edges_.size());
  for (const Edge& edge : edges_) boxes.push_back(edge.box);
  const BoxTree tree(boxes);
  Pairs pairs;
  for (std::uint32_t i = 0; i < edges_.size(); ++i) {
    tree.for_each_meeting(edges_[i].box.inflated(tolerance_), [&](std::size_t j) {
      if (j > i) pairs.emplace_back(i, static_cast<std::uint32_t>(j));
    });
    if (pairs.size() > most) return std::nullopt;
  }
  return pairs;
}

/// Tests all pairs, but in single precision and without branches, which beats any tree at this size.
EdgeSet::Pairs EdgeSet::close_pairs_of_few() const {
  Pairs pairs;
  pairs.reserve(2 * edges_.size());
  const auto count = static_cast<std::uint32_t>(edges_.size());
  constexpr std::size_t room = most_edges_without_tree + 8;
  std::array<std::array<float, room>, 4> sides;
  std::array<std::uint8_t, room> meets;
  const Point base = origin();
  double size = 0;
  for (const Edge& edge : edges_)
    size = std::max(size, std::abs(edge.box.max.x - base.x) + std::abs(edge.box.max.y - base.y) + edge.box.width() +
                              edge.box.height());
  const double margin = tolerance_ / size + 1e-6;
  for (std::uint32_t i = 0; i < count; ++i) {
    const Vec2 low = (1 / size) * (edges_[i].box.min - base);
    const Vec2 high = (1 / size) * (edges_[i].box.max - base);
    sides[0][i] = static_cast<float>(low.x - margin);
    sides[1][i] = static_cast<float>(low.y - margin);
    sides[2][i] = static_cast<float>(high.x);
    sides[3][i] = static_cast<float>(high.y);
  }
  for (std::uint32_t j = 1; j < count; ++j) {
    const std::array own{sides[0][j], sides[1][j], sides[2][j], sides[3][j]};
    for (std::uint32_t i = 0; i < j; ++i) {
      meets[i] = static_cast<std::uint8_t>(
          static_cast<unsigned>(sides[0][i] <= own[2]) & static_cast<unsigned>(sides[1][i] <= own[3]) &
          static_cast<unsigned>(own[0] <= sides[2][i]) & static_cast<unsigned>(own[1] <= sides[3][i]));
    }
    const std::uint8_t* const end = meets.data() + j;
    for (const void* hit = meets.data();
         (hit = std::memchr(hit, 1, static_cast<std::size_t>(end - static_cast<const std::uint8_t*>(hit)))) !=
         nullptr;) {
      const auto* const at = static_cast<const std::uint8_t*>(hit);
      pairs.emplace_back(static_cast<std::uint32_t>(at - meets.data()), j);
      hit = at + 1;
    }
  }
  return pairs;
}

/// Takes the longest chains of edges whose boxes settle their part, so the cost follows the edges near the point and
/// not those that the ray crosses.
int EdgeSet::winding_of_contour(Point point, std::size_t contour) const {
  if (!contour_boxes_.at(contour).contains(point)) return 0;
  int winding = 0;
  const std::size_t end = contour_starts_[contour + 1];
  for (std::size_t i = contour_starts_[contour], length = 1; i < end; i += length) {
    std::optional<int> settled;
    for (std::size_t level = chain_boxes_.size(); level > 0 && !settled; --level) {
      length = std::size_t{1} << (3 * level);
      if ((i & (length - 1)) != 0 || i + length > end) continue;
      settled = crossings_by_box(chain_boxes_[level - 1][i >> (3 * level)], edges_[i].curve.start(),
                                 edges_[i + length - 1].curve.end(), point);
    }
    if (!settled) length = 1;
    winding += settled ? *settled : ray_crossings(edges_[i], point);
  }
  return winding;
}

int EdgeSet::winding_number(Point point, std::optional<std::size_t> only_contour) const {
  if (only_contour) return winding_of_contour(point, *only_contour);
  int winding = 0;
  const auto add = [&](std::size_t contour) { winding += winding_of_contour(point, contour); };
  if (contour_tree_) {
    contour_tree_->for_each_meeting({point, point}, add);
  } else {
    for (std::size_t contour = 0; contour < contour_count(); ++contour) add(contour);
  }
  return winding;
}

}  // namespace glyphcomb::detail
