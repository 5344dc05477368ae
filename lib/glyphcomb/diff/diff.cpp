#include "glyphcomb/diff/diff.hpp"

#include <unordered_map>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/diff/detail/scaling.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb {
namespace {

/// For each glyph of one source, its partner in the other.
using Partners = std::vector<std::optional<GlyphId>>;

std::vector<char32_t> code_points_of(const GlyphSource& source, GlyphId id) {
  try {
    return source.glyph(id).unicodes;
  } catch (const InputError&) {
    return {};  // It is reported if it comes to be compared.
  }
}

std::array<Partners, 2> match_glyphs(const GlyphSource& before, const GlyphSource& after) {
  std::array partners{Partners(before.info().glyph_count), Partners(after.info().glyph_count)};
  const auto pair_up = [&](GlyphId a, GlyphId b) {
    if (partners[0][index_of(a)] || partners[1][index_of(b)]) return;
    partners[0][index_of(a)] = b;
    partners[1][index_of(b)] = a;
  };
  const bool named = before.info().has_glyph_names && after.info().has_glyph_names;
  if (named) {
    std::unordered_map<std::string, std::vector<GlyphId>> by_name;  // A font may use a name twice.
    for (std::size_t i = 0; i < partners[1].size(); ++i) by_name[after.glyph_name(glyph_id(i))].push_back(glyph_id(i));
    for (std::size_t i = 0; i < partners[0].size(); ++i) {
      for (const GlyphId other : by_name[before.glyph_name(glyph_id(i))]) pair_up(glyph_id(i), other);
    }
  }
  std::vector<bool> encoded(partners[0].size());
  for (std::size_t i = 0; i < partners[0].size(); ++i) {
    if (partners[0][i]) continue;
    for (const char32_t code : code_points_of(before, glyph_id(i))) {
      encoded[i] = true;
      if (const auto other = after.find(code)) pair_up(glyph_id(i), *other);
    }
  }
  for (std::size_t i = 0; !named && i < std::min(partners[0].size(), partners[1].size()); ++i) {
    // Two glyphs for different characters are not the same glyph, whatever their ids.
    if (!partners[0][i] && (!encoded[i] || code_points_of(after, glyph_id(i)).empty()))
      pair_up(glyph_id(i), glyph_id(i));
  }
  if (partners[0].size() == 1 && partners[1].size() == 1) pair_up({}, {});
  return partners;
}

/// Which glyphs of each source the query chooses.
std::array<std::vector<bool>, 2> chosen_glyphs(const GlyphSource& before, const GlyphSource& after,
                                               const GlyphQuery& query) {
  const std::array sources{&before, &after};
  std::array chosen{std::vector<bool>(before.info().glyph_count, query.selects_all()),
                    std::vector<bool>(after.info().glyph_count, query.selects_all())};
  const auto apply = [&](const GlyphQuery& part) {
    std::exception_ptr first_failure;
    for (const std::size_t side : {0U, 1U}) {
      try {
        for (const GlyphId id : select(*sources[side], part).glyphs) chosen[side][index_of(id)] = true;
      } catch (const UsageError&) {
        if (first_failure) std::rethrow_exception(first_failure);
        first_failure = std::current_exception();
      }
    }
  };
  for (const auto member : {&GlyphQuery::names, &GlyphQuery::ids, &GlyphQuery::unicodes}) {
    if (!(query.*member)) continue;
    auto items = detail::split_list(*(query.*member), ", ");
    if (items.empty()) items.emplace_back();
    for (const std::string_view item : items) {
      GlyphQuery part;
      part.*member = item;
      apply(part);
    }
  }
  if (query.text) apply({{}, {}, {}, query.text, query.shaping});
  return chosen;
}

GlyphChange measure_change(const Glyph& a, const Glyph& b, double accuracy) {
  GlyphChange change{
      a.name, b.name, a.id, b.id, 0, {}, {}, a.advance, b.advance, point_count(a.contours), point_count(b.contours)};
  if (a.contours == b.contours) return change;
  const auto bounds = hausdorff_distance(curves(a.contours), curves(b.contours), accuracy);
  change.distance = bounds.lower;
  change.on_before = bounds.on_first;
  change.on_after = bounds.on_second;
  return change;
}

/// By more than outlines that lie `distance` apart can.
bool fills_differently(const Glyph& a, const Glyph& b, double distance) {
  if (a.contours == b.contours) return false;
  const auto before = Region(a.contours).ink_area();
  const auto after = Region(b.contours).ink_area();
  return before && after && std::abs(*before - *after) > 2 * distance * measure(a.contours).length;
}

}  // namespace

Glyph detail::glyph_in_em(const GlyphSource& source, GlyphId id, double units_per_em) {
  Glyph glyph = source.glyph(id);
  const double scale = units_per_em / source.info().units_per_em;
  if (scale == 1) return glyph;
  glyph.contours = transformed(std::move(glyph.contours), Affine::scaling(scale, scale));
  for (Component& part : glyph.components) {
    part.transform.dx *= scale;
    part.transform.dy *= scale;
  }
  glyph.advance *= scale;
  return glyph;
}

Comparison compare(const GlyphSource& before, const GlyphSource& after, const CompareOptions& options,
                   const Observer& observer) {
  const double em = before.info().units_per_em;
  const auto partners = match_glyphs(before, after);
  const auto chosen = chosen_glyphs(before, after, options.query);
  Comparison result;
  result.tolerance = options.tolerance.in_units(em);
  std::vector<std::pair<GlyphId, GlyphId>> pairs;
  for (std::size_t i = 0; i < partners[0].size(); ++i) {
    const auto partner = partners[0][i];
    if (partner && (chosen[0][i] || chosen[1][index_of(*partner)])) pairs.emplace_back(glyph_id(i), *partner);
    if (!partner && chosen[0][i]) result.removed.push_back(before.glyph_name(glyph_id(i)));
  }
  for (std::size_t i = 0; i < partners[1].size(); ++i) {
    if (!partners[1][i] && chosen[1][i]) result.added.push_back(after.glyph_name(glyph_id(i)));
  }

  const double noise = 1e-9 * em;  // What scaling and degree elevation round off.
  const double accuracy = std::clamp(result.tolerance / 100, 100 * noise, 1e-5 * em);
  const auto size_of = [](const GlyphChange& c) {
    return std::max(c.distance, std::abs(c.advance_after - c.advance_before));
  };
  detail::map_in_order(
      pairs.size(), observer,
      [&](std::size_t i) {
        const Glyph a = before.glyph(pairs[i].first);
        const Glyph b = detail::glyph_in_em(after, pairs[i].second, em);
        GlyphChange change = measure_change(a, b, accuracy);
        const bool refilled =
            change.distance <= result.tolerance + noise && fills_differently(a, b, change.distance + accuracy);
        return std::pair(std::move(change), refilled);
      },
      [&](std::pair<GlyphChange, bool> outcome) {
        GlyphChange& change = outcome.first;
        if (outcome.second)
          observer.warn("'" + change.name + "' has the same outline, but a reversed contour changes what it fills");
        if (size_of(change) > result.tolerance + noise) {
          result.changed.push_back(std::move(change));
        } else {
          ++result.unchanged;
        }
      });
  std::ranges::sort(result.changed, {},
                    [&](const GlyphChange& c) { return std::tuple(-c.distance, -size_of(c), c.before); });
  return result;
}

}  // namespace glyphcomb
