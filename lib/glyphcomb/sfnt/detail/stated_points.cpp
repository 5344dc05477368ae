#include "glyphcomb/sfnt/detail/stated_points.hpp"

#include "glyphcomb/font/detail/tuple_variations.hpp"

namespace glyphcomb::detail {

std::vector<char> stated_points(const Contour& contour, std::span<const std::span<const Vec2>> tuples,
                                std::span<const Vec2> allowances) {
  constexpr std::size_t longest_gap = 16;  // Longer ones are rare, and the search grows with its square.
  constexpr double noise = 1e-9;
  const std::size_t size = contour.points.size();
  const auto position = [&](std::size_t i) { return contour.points[i % size].position; };
  const auto can_bridge = [&](std::size_t from, std::size_t to) {
    return std::ranges::all_of(tuples, [&](std::span<const Vec2> deltas) {
      for (std::size_t i = from + 1; i < to; ++i) {
        const Vec2 miss =
            inferred_delta(position(i), {position(from), position(to)}, {deltas[from % size], deltas[to % size]}) -
            deltas[i % size];
        if (std::abs(miss.x) > allowances[i % size].x + noise || std::abs(miss.y) > allowances[i % size].y + noise)
          return false;
      }
      return true;
    });
  };

  std::vector<char> stated(size);
  if (size == 0 || can_bridge(0, size)) {  // The contour moves as a whole, or not at all.
    const auto moves = [](std::span<const Vec2> deltas) { return deltas.front() != Vec2{}; };
    if (size > 0 && std::ranges::any_of(tuples, moves)) stated.front() = 1;
    return stated;
  }
  // A point that its own neighbours cannot stand in for is nearly always needed.
  std::size_t start = 1;
  while (start < size && can_bridge(start - 1, start + 1)) ++start;
  std::vector<std::size_t> counts(size + 1);  // The fewest up to each point from there, with the one before it.
  std::vector<std::size_t> before(size + 1);
  for (std::size_t to = 1; to <= size; ++to) {
    before[to] = to - 1;
    for (std::size_t from = to - std::min(to, longest_gap); from + 1 < to; ++from) {
      if (counts[from] < counts[before[to]] && can_bridge(start + from, start + to)) before[to] = from;
    }
    counts[to] = counts[before[to]] + 1;
  }
  for (std::size_t at = size; at > 0; at = before[at]) stated[(start + at) % size] = 1;
  return stated;
}

}  // namespace glyphcomb::detail
