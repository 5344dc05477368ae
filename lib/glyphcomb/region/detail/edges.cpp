#include "glyphcomb/region/detail/edges.hpp"

#include <bit>

#include "glyphcomb/outline/detail/segment_walk.hpp"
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
  if (edge.curve.is_line()) {
    const Vec2 step = edge.curve.end() - edge.curve.start();
    const int sign = step.y > 0 ? 1 : -1;
    return sign * cross(step, point - edge.curve.start()) > 0 ? sign : 0;
  }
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
  size_ = box.diagonal();
  tolerance_ = std::max(relative_tolerance * size_, 1e-13 * norm(box.center() - Point{}));
  edges_.reserve(point_count(contours));
  contour_starts_.reserve(contours.size() + 1);
  contour_starts_.push_back(0);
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

[[gnu::flatten]] void EdgeSet::add_contour(const Contour& contour) {
  const std::size_t first = edges_.size();
  const auto number = static_cast<std::uint32_t>(contour_count());
  std::uint32_t count = 0;
  const auto add = [&](const Segment& curve, bool implied_start) {
    const Box box = control_box(curve);
    if (std::max(box.max.x - box.min.x, box.max.y - box.min.y) > 2 * tolerance_)
      edges_.push_back({curve, box, number, count, static_cast<std::uint32_t>(edges_.size() + 1), implied_start});
    ++count;
  };
  for_each_segment(contour, [&](const Segment& curve, std::uint32_t /*point*/, bool implied_start) {
    if (!curve.is_line() && retraces(curve, tolerance_)) return add({curve.start(), curve.end()}, implied_start);
    add(curve, implied_start);
  });
  if (!contour.closed && count > 0) add({contour.points.back().position, contour.points.front().position}, false);
  contour_starts_.push_back(edges_.size());
  if (edges_.size() == first) return;
  edges_.back().next = static_cast<std::uint32_t>(first);
  if (edges_.size() - first == count) return;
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
      if (j > i && !join(i, j)) pairs.emplace_back(i, static_cast<std::uint32_t>(j));
    });
    if (pairs.size() > most) return std::nullopt;
  }
  return pairs;
}

/// Boxes meet where each side of one reaches the opposite side of the other. For each side and each line of a coarse
/// grid, one word has a bit for each of 64 edges that reaches the line, so four words give all that may meet a box.
EdgeSet::Pairs EdgeSet::close_pairs_of_few() const {
  constexpr std::size_t lines = 128;
  Pairs pairs;
  if (edges_.empty()) return pairs;
  pairs.reserve(edges_.size());
  Box whole;
  for (const Box& box : contour_boxes_) whole.include(box);
  const Vec2 scale{(lines - 1) / (whole.width() + 2 * tolerance_), (lines - 1) / (whole.height() + 2 * tolerance_)};

  // The lines of each edge's low sides, and of its high sides counted from the other end.
  std::array<std::array<std::uint8_t, 4>, most_edges_without_tree> sides;
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const auto line = [](double place) {
      return static_cast<std::uint8_t>(place > 0 ? std::min(place, lines - 1.0) : 0);
    };
    const auto from_end = [&](double place) { return static_cast<std::uint8_t>(lines - 1 - line(place)); };
    const Vec2 low = edges_[i].box.min - whole.min;
    const Vec2 high = edges_[i].box.max - whole.min;
    sides[i] = {line(scale.x * low.x), line(scale.y * low.y), from_end(scale.x * (high.x + tolerance_)),
                from_end(scale.y * (high.y + tolerance_))};
  }

  for (std::size_t first = 0; first + 1 < edges_.size(); first += 64) {
    std::array<std::array<std::uint64_t, 4>, lines> reaching{};
    for (std::size_t i = first; i < std::min(first + 64, edges_.size()); ++i) {
      for (std::size_t side = 0; side < 4; ++side) reaching[sides[i][side]][side] |= std::uint64_t{1} << (i - first);
    }
    std::array<std::uint64_t, 4> so_far{};
    for (auto& row : reaching) {
      for (std::size_t side = 0; side < 4; ++side) row[side] = so_far[side] |= row[side];
    }
    for (std::size_t j = first + 1; j < edges_.size(); ++j) {
      const std::size_t earlier = j - first - static_cast<std::size_t>(edges_[j - 1].next == j);
      std::uint64_t near = earlier >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << earlier) - 1;
      for (std::size_t side = 0; side < 4; ++side) near &= reaching[lines - 1 - sides[j][side ^ 2U]][side];
      for (; near != 0; near &= near - 1) {
        const std::size_t i = first + std::countr_zero(near);
        if (edges_[j].next != i && edges_[i].box.inflated(tolerance_).intersects(edges_[j].box))
          pairs.emplace_back(i, j);
      }
    }
  }
  return pairs;
}

/// Takes the longest chains of edges whose boxes settle their part, so the cost follows the edges near the point and
/// not those that the ray crosses.
int EdgeSet::winding_of_contour(Point point, std::size_t contour) const {
  int winding = 0;
  const std::size_t end = contour_starts_.at(contour + 1);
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

int EdgeSet::winding_number(Point point, std::optional<std::size_t> left_out) const {
  int winding = 0;
  const auto add = [&](std::size_t contour) {
    if (contour != left_out && contour_boxes_[contour].contains(point)) winding += winding_of_contour(point, contour);
  };
  if (contour_tree_) {
    contour_tree_->for_each_meeting({point, point}, add);
  } else {
    for (std::size_t contour = 0; contour < contour_count(); ++contour) add(contour);
  }
  return winding;
}

}  // namespace glyphcomb::detail
