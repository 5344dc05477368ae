#include "glyphcomb/region/detail/edges.hpp"

#include <cstring>

#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t most_edges_without_tree = 300;

/// The signed count of crossings of the ray from `point` to the right. Each piece that is monotone in y holds its
/// lower end and not its upper, so a ray through a node or along a flat counts right.
int ray_crossings(const Edge& edge, Point point) {
  if (edge.box.min.y > point.y || edge.box.max.y <= point.y || edge.box.max.x <= point.x) return 0;
  const auto step = [&](double from_y, double to_y) {
    return static_cast<int>(from_y <= point.y) - static_cast<int>(to_y <= point.y);
  };
  if (edge.box.min.x > point.x) return step(edge.curve.start().y, edge.curve.end().y);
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
  if (edges_.size() <= most_edges_without_tree) return;
  std::vector<Box> boxes;
  boxes.reserve(edges_.size());
  for (const Edge& edge : edges_) boxes.push_back(edge.box);
  tree_.emplace(boxes);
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

std::vector<std::pair<std::uint32_t, std::uint32_t>> EdgeSet::close_pairs() const {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
  pairs.reserve(2 * edges_.size());
  const auto count = static_cast<std::uint32_t>(edges_.size());
  if (tree_) {
    for (std::uint32_t i = 0; i < count; ++i) {
      tree_->for_each_meeting(edges_[i].box.inflated(tolerance_), [&](std::size_t j) {
        if (j > i) pairs.emplace_back(i, static_cast<std::uint32_t>(j));
      });
    }
    return pairs;
  }
  // All pairs, but in single precision and without branches, which beats any tree at this size.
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

int EdgeSet::winding_number(Point point, std::optional<std::size_t> only_contour) const {
  int winding = 0;
  const std::size_t begin = only_contour ? contour_starts_.at(*only_contour) : 0;
  const std::size_t end = only_contour ? contour_starts_.at(*only_contour + 1) : edges_.size();
  if (end - begin <= most_edges_without_tree) {
    for (std::size_t i = begin; i < end; ++i) winding += ray_crossings(edges_[i], point);
    return winding;
  }
  tree_->for_each_meeting({point, {std::numeric_limits<double>::infinity(), point.y}}, [&](std::size_t i) {
    if (i >= begin && i < end) winding += ray_crossings(edges_[i], point);
  });
  return winding;
}

}  // namespace glyphcomb::detail
