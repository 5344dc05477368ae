#include "glyphcomb/diff/diff.hpp"

#include <map>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/diff/detail/glyph_comparison.hpp"

namespace glyphcomb {
namespace {

/// Without components, an accented letter still repeats its base's contours, and so its change, to the last digit.
void group_copies(std::vector<GlyphChange>& changes) {
  const auto key_of = [](const GlyphChange& c) {
    return std::tuple(c.distance, c.visible_distance, c.on_before.x, c.on_before.y, c.on_after.x, c.on_after.y,
                      c.advance_after - c.advance_before, c.points_after - c.points_before, c.masters.size(),
                      c.master.name);
  };
  std::map<decltype(key_of(changes.front())), std::vector<GlyphChange*>> alike;
  for (GlyphChange& change : changes) {
    if (!change.inherited_from && change.distance > 0 && std::isfinite(change.distance))
      alike[key_of(change)].push_back(&change);
  }
  for (const auto& entry : alike) {
    const GlyphChange* const simplest = std::ranges::min(entry.second, {}, &GlyphChange::points_before);
    for (GlyphChange* const change : entry.second) {
      if (change != simplest) change->inherited_from = simplest->before;
    }
  }
}

/// Leads each back to the first glyph of its line that is listed itself.
void trace_inheritance(std::vector<GlyphChange>& changes) {
  std::map<GlyphId, const GlyphChange*> by_id;
  for (const GlyphChange& change : changes) by_id[change.before] = &change;
  for (GlyphChange& change : changes) {
    if (change.inherited_from && !by_id.contains(*change.inherited_from)) change.inherited_from.reset();
  }
  group_copies(changes);
  for (GlyphChange& change : changes) {
    // The components of two sources may run in a circle between them, which ends here.
    for (std::size_t steps = 0; change.inherited_from && by_id.at(*change.inherited_from)->inherited_from; ++steps) {
      change.inherited_from = by_id.at(*change.inherited_from)->inherited_from;
      if (change.inherited_from == change.before || steps > changes.size()) change.inherited_from.reset();
    }
  }
}

}  // namespace

Comparison compare(const GlyphSource& before, const GlyphSource& after, const CompareOptions& options,
                   const Observer& observer) {
  const auto partners = detail::match_glyphs(before, after);
  const auto chosen = detail::chosen_glyphs(before, after, options.query);
  Comparison result;
  result.tolerance = options.tolerance.in_units(before.info().units_per_em);
  result.ink_only = options.ink_only;
  if (detail::compares_masters(before.info(), after.info()) &&
      !detail::have_the_same_design_space(before.info(), after.info()))
    observer.warn(
        "the axes, their maps or the places of masters differ; that changes what lies between the masters, which is "
        "not compared");
  std::vector<std::pair<GlyphId, GlyphId>> pairs;
  for (std::size_t i = 0; i < partners[0].size(); ++i) {
    const auto partner = partners[0][i];
    if (partner && (chosen[0][i] || chosen[1][index_of(*partner)])) pairs.emplace_back(glyph_id(i), *partner);
    if (!partner && chosen[0][i]) result.removed.push_back(before.glyph_name(glyph_id(i)));
  }
  for (std::size_t i = 0; i < partners[1].size(); ++i) {
    if (!partners[1][i] && chosen[1][i]) result.added.push_back(after.glyph_name(glyph_id(i)));
  }

  const detail::GlyphComparer comparer{before, after, partners, result.tolerance, options.ink_only};
  detail::map_in_order(
      pairs.size(), observer, [&](std::size_t i) { return comparer.compare(pairs[i].first, pairs[i].second); },
      [&](detail::GlyphComparer::Outcome outcome) {
        if (!outcome.warning.empty()) observer.warn(outcome.warning);
        std::ranges::move(outcome.moved, std::back_inserter(result.moved));
        if (outcome.change) {
          result.changed.push_back(std::move(*outcome.change));
        } else {
          ++result.unchanged;
        }
      });
  trace_inheritance(result.changed);
  std::ranges::sort(result.changed, {}, [&](const GlyphChange& c) {
    return std::tuple(options.ink_only ? -c.visible_distance : 0, -c.distance,
                      -std::abs(c.advance_after - c.advance_before), c.before);
  });
  return result;
}

}  // namespace glyphcomb
