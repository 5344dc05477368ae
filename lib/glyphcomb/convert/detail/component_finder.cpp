#include "glyphcomb/convert/detail/component_finder.hpp"

#include <numeric>
#include <unordered_map>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/outline/detail/point_hash.hpp"

namespace glyphcomb::detail {
namespace {

/// To the finest step that a font can store, which takes away the noise of subtracting decimal fractions.
Vec2 quantised(Vec2 v) { return {std::nearbyint(v.x * 65536) / 65536, std::nearbyint(v.y * 65536) / 65536}; }

/// Where a contour stands: at the default, which has an empty region, and in the regions in which it moves.
using Position = std::map<VariationRegion, Vec2>;

Position shift_between(const Position& from, Position to) {
  for (const auto& [region, own] : from) to[region] = to[region] - own;
  std::erase_if(to, [](const auto& entry) { return quantised(entry.second) == Vec2{}; });
  return to;
}

bool is_same_shift(const Position& a, const Position& b) { return shift_between(a, b).empty(); }

struct PlacedShape {
  std::uint64_t shape = 0;  ///< A hash that does not depend on where the contour stands or starts.
  Position position;
};

/// The points of a contour in one layer, as steps from the one at `start`.
std::vector<Vec2> steps_from(const Contour& contour, std::size_t start) {
  std::vector<Vec2> steps;
  for (std::size_t i = 0; i < contour.points.size(); ++i)
    steps.push_back(
        quantised(contour.points[(start + i) % contour.points.size()].position - contour.points[start].position));
  return steps;
}

PlacedShape shape_of(const VaryingOutline& outline, std::size_t index) {
  const Contour& contour = outline.layers.front()[index];
  const auto leftmost = std::ranges::min_element(contour.points, {}, [](const StoredPoint& point) {
    return std::tuple(point.position.x, point.position.y, point.kind);
  });
  const auto start = contour.closed ? static_cast<std::size_t>(leftmost - contour.points.begin()) : 0;
  PointHash kinds;
  kinds.add(contour.closed ? 1U : 0U);
  for (std::size_t i = 0; i < contour.points.size(); ++i)
    kinds.add(static_cast<std::uint64_t>(contour.points[(start + i) % contour.points.size()].kind));
  PlacedShape placed{kinds.value()};
  for (std::size_t layer = 0; layer < outline.layers.size(); ++layer) {
    const VariationRegion region = layer == 0 ? VariationRegion{} : outline.regions[layer - 1];
    const Contour& own = outline.layers[layer][index];
    placed.position[region] = own.points[start].position - Point{};
    const std::vector<Vec2> steps = steps_from(own, start);
    if (std::ranges::count(steps, Vec2{}) == std::ssize(steps)) continue;
    PointHash hash;
    for (const auto& tent : region) {
      for (const int value : tent) hash.add(static_cast<std::uint64_t>(value));
    }
    for (const Vec2 step : steps) hash.add(step);
    placed.shape += hash.value();  // A sum does not depend on the order of the layers.
  }
  return placed;
}

struct Shapes {
  GlyphId id{};
  std::vector<PlacedShape> contours;
};

class ComponentSearch {
 public:
  explicit ComponentSearch(std::vector<Shapes> glyphs) : glyphs_(std::move(glyphs)) {
    for (const Shapes& glyph : glyphs_) {
      for (const PlacedShape& contour : glyph.contours) ++uses_[contour.shape];
    }
    std::erase_if(glyphs_,
                  [&](const Shapes& glyph) { return glyph.contours.empty() || uses_[rarest_of(glyph).shape] < 2; });
    std::ranges::stable_sort(glyphs_, {}, [](const Shapes& glyph) { return glyph.contours.size(); });
  }

  FoundComponents run() {
    FoundComponents found;
    for (const Shapes& glyph : glyphs_) {
      std::vector<VaryingComponent> parts = components_of(glyph);
      if (parts.empty()) {
        bases_[rarest_of(glyph).shape].push_back(&glyph);
      } else {
        found[glyph.id] = std::move(parts);
      }
    }
    return found;
  }

 private:
  /// A base at a place where all its contours are among those of a glyph.
  struct Match {
    const Shapes* base = nullptr;
    Position shift;
    std::vector<std::size_t> covered;
  };

  [[nodiscard]] const PlacedShape& rarest_of(const Shapes& glyph) {
    return *std::ranges::min_element(glyph.contours, {},
                                     [&](const PlacedShape& contour) { return uses_[contour.shape]; });
  }

  [[nodiscard]] static std::optional<Match> match_at(const Shapes& glyph, const Shapes& base, Position shift) {
    Match match{&base, std::move(shift)};
    for (const PlacedShape& wanted : base.contours) {
      std::size_t i = 0;
      for (; i < glyph.contours.size(); ++i) {
        const PlacedShape& own = glyph.contours[i];
        if (own.shape == wanted.shape && std::ranges::count(match.covered, i) == 0 &&
            is_same_shift(shift_between(wanted.position, own.position), match.shift))
          break;
      }
      if (i == glyph.contours.size()) return std::nullopt;
      match.covered.push_back(i);
    }
    return match;
  }

  /// Takes the largest bases first. A contour that only a smaller one could have freed is rare.
  [[nodiscard]] std::vector<VaryingComponent> components_of(const Shapes& glyph) {
    // A font of pixels has thousands of glyphs with one shape, and would be compared all with all.
    constexpr std::size_t most_tries = 2'000;
    std::vector<Match> matches;
    std::size_t tries = 0;
    for (const PlacedShape& contour : glyph.contours) {
      for (const Shapes* const base : bases_[contour.shape]) {
        if (++tries > most_tries) break;
        if (auto match = match_at(glyph, *base, shift_between(rarest_of(*base).position, contour.position)))
          matches.push_back(std::move(*match));
      }
    }
    std::ranges::stable_sort(matches, std::greater(), [](const Match& match) { return match.covered.size(); });
    std::vector<bool> covered(glyph.contours.size());
    std::map<std::size_t, VaryingComponent> by_first_contour;
    for (Match& match : matches) {
      if (std::ranges::any_of(match.covered, [&](std::size_t i) { return covered[i]; })) continue;
      for (const std::size_t i : match.covered) covered[i] = true;
      const Vec2 offset = match.shift[{}];
      match.shift.erase(VariationRegion{});
      by_first_contour[*std::ranges::min_element(match.covered)] = {match.base->id, Affine::translation(offset),
                                                                    std::move(match.shift)};
    }
    std::vector<VaryingComponent> parts;
    if (std::ranges::count(covered, false) > 0) return parts;
    for (auto& entry : by_first_contour) parts.push_back(std::move(entry.second));
    return parts;
  }

  std::vector<Shapes> glyphs_;  ///< Those with no contour of their own alone, the simplest first.
  std::unordered_map<std::uint64_t, std::size_t> uses_;
  std::unordered_map<std::uint64_t, std::vector<const Shapes*>> bases_;  ///< By their rarest shape.
};

}  // namespace

FoundComponents find_components(std::span<const GlyphId> glyphs,
                                const std::function<VaryingOutline(GlyphId)>& outline_of) {
  constexpr std::size_t most_contours = 256;  // Matching takes their square, and a glyph with more is a picture.
  constexpr std::size_t batch = 64;
  std::vector<Shapes> all(glyphs.size());
  for_each_in_parallel(glyphs.size(), batch, [&](std::size_t i) {
    all[i].id = glyphs[i];
    try {
      const VaryingOutline outline = outline_of(glyphs[i]);
      const std::vector<Contour>& contours = outline.layers.front();
      if (contours.size() > most_contours ||
          std::ranges::any_of(contours, [](const Contour& own) { return own.points.empty(); }))
        return;
      for (std::size_t contour = 0; contour < contours.size(); ++contour)
        all[i].contours.push_back(shape_of(outline, contour));
    } catch (const InputError&) {
      return;  // It is reported when the glyph is written.
    }
  });
  return ComponentSearch(std::move(all)).run();
}

}  // namespace glyphcomb::detail
