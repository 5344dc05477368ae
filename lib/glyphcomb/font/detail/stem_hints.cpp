#include "glyphcomb/font/detail/stem_hints.hpp"

#include <numeric>

namespace glyphcomb::detail {

std::size_t StemHints::index_of(const Stem& stem) {
  const auto index = static_cast<std::size_t>(std::ranges::find(stems, stem) - stems.begin());
  if (index == stems.size()) stems.push_back(stem);
  return index;
}

void StemHints::append(const StemHints& accent, Vec2 offset, std::size_t first_contour) {
  if (first_contour > 0 && (masks.empty() || masks.front().start != DrawingStep{})) {
    masks.insert(masks.begin(), {{}, std::vector<std::size_t>(stems.size())});
    std::iota(masks.front().stems.begin(), masks.front().stems.end(), 0);
  }
  std::vector<std::size_t> indices;
  for (Stem stem : accent.stems) {
    stem.edge += stem.vertical ? offset.x : offset.y;
    indices.push_back(index_of(stem));
  }
  const auto renumbered = [&](std::vector<std::size_t> own) {
    for (std::size_t& index : own) index = indices[index];
    return own;
  };
  const auto later = [&](DrawingStep step) { return DrawingStep{step.contour + first_contour, step.step}; };
  masks.push_back({later({}), indices});
  for (const Mask& mask : accent.masks) masks.push_back({later(mask.start), renumbered(mask.stems)});
  for (const auto& group : accent.counters) counters.push_back(renumbered(group));
  for (const Flex& flex : accent.flexes) flexes.push_back({later(flex.start), flex.depth});
}

void StemHints::sort() {
  const std::vector<Stem> before = stems;
  std::ranges::stable_sort(stems, {}, [](const Stem& stem) {
    return std::tuple(stem.vertical, std::min(stem.edge, stem.edge + stem.width), std::abs(stem.width));
  });
  const auto renumber = [&](std::vector<std::size_t>& indices) {
    for (std::size_t& index : indices) index = index_of(before[index]);
  };
  for (Mask& mask : masks) renumber(mask.stems);
  std::ranges::for_each(counters, renumber);
}

}  // namespace glyphcomb::detail
