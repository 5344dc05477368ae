#include "glyphcomb/region/detail/edges.hpp"

#include <bit>

#include "glyphcomb/outline/detail/segment_walk.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// Up to this many edges, close pairs are found with bit masks, which need no tree to be built. Their cost grows with
/// the square of the count, so larger outlines get trees of boxes.
constexpr std::size_t most_edges_without_tree = 300;

/// The least tolerance, as a share of the outline's distance from (0, 0). It is a few hundred rounding errors of a
/// coordinate there, which matters for a small shape far away.
constexpr double coordinate_noise = 1e-13;

/// Each box in `chain_boxes_` holds eight of the level below. A power of two lets shifts find a chain's box.
constexpr std::size_t chain_bits = 3;
constexpr std::size_t chain_branching = std::size_t{1} << chain_bits;

/// What a path from `from` to `to` adds to `ray_crossings`, where its box alone settles that: the ray misses the box,
/// or passes right through it, and then only the heights of the ends matter.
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
  tolerance_ = std::max(relative_tolerance * size_, coordinate_noise * norm(box.center() - Point{}));
  edges_.reserve(point_count(contours));
  contour_starts_.reserve(contours.size() + 1);
  contour_starts_.push_back(0);
  for (const Contour& contour : contours) add_contour(contour);
  contour_boxes_.resize(contours.size());
  for (const Edge& edge : edges_) contour_boxes_[edge.contour].include(edge.box);
  if (edges_.size() <= most_edges_without_tree) return;
  contour_tree_.emplace(contour_boxes_);
  build_chain_boxes();
}

void EdgeSet::build_chain_boxes() {
  for (std::size_t count = edges_.size() / chain_branching; count > 0; count /= chain_branching) {
    std::vector<Box> level(count);
    for (std::size_t i = 0; i < chain_branching * count; ++i)
      level[i / chain_branching].include(chain_boxes_.empty() ? edges_[i].box : chain_boxes_.back()[i]);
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
  for (std::size_t i = first; i < edges_.size(); ++i) {  // Close the gaps where tiny segments were left out.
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

/// Two boxes meet where each side of one reaches the opposite side of the other. The sides are rounded to the lines of
/// a coarse grid, and the edges are taken in blocks of 64, one bit each. For each of the four sides and each line, a
/// mask tells which edges of the block reach that line. The AND of four masks then gives all that may meet a box, and
/// only those are tested exactly.
EdgeSet::Pairs EdgeSet::close_pairs_of_few() const {
  constexpr std::size_t lines =
      128;  // With fewer, more pairs need the exact test. With more, the masks take longer to fill.
  constexpr std::size_t block_size = 64;  // The bits of a mask.
  Pairs pairs;
  if (edges_.empty()) return pairs;
  pairs.reserve(edges_.size());
  Box whole;
  for (const Box& box : contour_boxes_) whole.include(box);
  const Vec2 scale{(lines - 1) / (whole.width() + 2 * tolerance_), (lines - 1) / (whole.height() + 2 * tolerance_)};

  // The grid line of each edge's left, bottom, right and top. The last two count from the far end of the grid, so that
  // for every side a lower number reaches further out.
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

  for (std::size_t first = 0; first + 1 < edges_.size(); first += block_size) {
    std::array<std::array<std::uint64_t, 4>, lines> reaching{};
    for (std::size_t i = first; i < std::min(first + block_size, edges_.size()); ++i) {
      for (std::size_t side = 0; side < 4; ++side) reaching[sides[i][side]][side] |= std::uint64_t{1} << (i - first);
    }
    // A side that reaches one line reaches all later ones too.
    std::array<std::uint64_t, 4> so_far{};
    for (auto& row : reaching) {
      for (std::size_t side = 0; side < 4; ++side) {
        so_far[side] |= row[side];
        row[side] = so_far[side];
      }
    }
    for (std::size_t j = first + 1; j < edges_.size(); ++j) {
      // The candidates are the edges of the block before `j`, without the one that joins it.
      const std::size_t earlier = j - first - static_cast<std::size_t>(edges_[j - 1].next == j);
      std::uint64_t near = earlier >= block_size ? ~std::uint64_t{0} : (std::uint64_t{1} << earlier) - 1;
      for (std::size_t side = 0; side < 4; ++side) {
        const std::size_t opposite = side ^ 2U;
        near &= reaching[lines - 1 - sides[j][opposite]][side];
      }
      for (; near != 0; near &= near - 1) {
        const std::size_t i = first + std::countr_zero(near);
        if (edges_[j].next != i && edges_[i].box.inflated(tolerance_).intersects(edges_[j].box))
          pairs.emplace_back(i, j);
      }
    }
  }
  return pairs;
}

/// The sum of `ray_crossings` over a contour. At each edge it takes the longest chain whose box settles the count, so
/// the cost follows the number of edges near the point and not of those that the ray crosses.
int EdgeSet::crossings_of_contour(Point point, std::size_t contour) const {
  int winding = 0;
  const std::size_t end = contour_starts_[contour + 1];
  for (std::size_t i = contour_starts_[contour], length = 1; i < end; i += length) {
    std::optional<int> settled;
    for (std::size_t level = chain_boxes_.size(); level > 0 && !settled; --level) {
      length = std::size_t{1} << (chain_bits * level);
      const bool chain_starts_here = (i & (length - 1)) == 0;
      if (!chain_starts_here || i + length > end) continue;
      settled = crossings_by_box(chain_boxes_[level - 1][i >> (chain_bits * level)], edges_[i].curve.start(),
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
    if (contour != left_out) winding += winding_of_contour(point, contour);
  };
  if (contour_tree_) {
    contour_tree_->for_each_meeting({point, point}, add);
  } else {
    for (std::size_t contour = 0; contour < contour_count(); ++contour) add(contour);
  }
  return winding;
}

}  // namespace glyphcomb::detail
