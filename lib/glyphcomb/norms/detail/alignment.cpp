#include "glyphcomb/norms/detail/alignment.hpp"

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/norms/detail/silhouette.hpp"
#include "glyphcomb/norms/detail/survey.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// A zone or a stem width at each location.
using Zone = std::vector<Interval>;
using Width = std::vector<double>;

/// Zones must lie this far apart: twice the usual BlueFuzz, and one.
constexpr double least_zone_gap = 3;

/// The norm of that name for the first script that has one, which is Latin if any.
template <class Norm>
const Norm* plain_norm(const std::vector<Norm>& norms, std::string_view name) {
  const Norm* found = nullptr;
  for (const Norm& norm : norms) {
    if (norm.name == name && norm.suffix.empty() && (found == nullptr || norm.script == "Latin")) found = &norm;
  }
  return found;
}

/// A master that lacks a norm has that of the first. The result is empty where that lacks it.
template <class Norm, class Value>
auto in_each(std::span<const Norms> all, std::vector<Norm> Norms::*list, std::string_view name, const Value& value) {
  std::vector<std::invoke_result_t<Value, const Norm&>> values;
  const Norm* const first = plain_norm(all.front().*list, name);
  for (std::size_t i = 0; first != nullptr && i < all.size(); ++i) {
    const Norm* const own = plain_norm(all[i].*list, name);
    values.push_back(value(own == nullptr ? *first : *own));
  }
  return values;
}

Zone zone_of(std::span<const Norms> all, std::string_view name, double outward, double growth) {
  return in_each(all, &Norms::heights, name, [&](const HeightNorm& line) {
    const double flat = std::round(line.height + outward * growth);
    const double round = flat + outward * std::round(std::max(line.overshoot.value_or(0), 0.0));
    return Interval{std::min(flat, round), std::max(flat, round)};
  });
}

/// Whether `zone` lies above `other` at all locations, with the gap that the format asks for.
bool lies_above(const Zone& zone, const Zone& other) {
  return std::ranges::equal(zone, other,
                            [](Interval own, Interval lower) { return own.from >= lower.to + least_zone_gap; });
}

void widen(Zone& zone, const Zone& more) {
  for (std::size_t i = 0; i < more.size(); ++i)
    zone[i] = {std::min(zone[i].from, more[i].from), std::max(zone[i].to, more[i].to)};
}

/// The baseline first. Of two lines that are too close, the more important stays.
std::vector<Zone> blue_zones(std::span<const Norms> all, double growth) {
  Zone baseline = zone_of(all, "lowercase baseline", -1, growth);
  const Zone capitals = zone_of(all, "capital baseline", -1, growth);
  if (baseline.empty()) baseline = capitals;
  if (baseline.empty()) return {};
  if (!lies_above(capitals, baseline) && !lies_above(baseline, capitals)) widen(baseline, capitals);
  std::vector<Zone> zones{baseline};
  for (const std::string_view name : {"x-height", "cap height", "ascender", "figure height"}) {
    const Zone top = zone_of(all, name, 1, growth);
    const auto is_clear = [&](const Zone& other) { return lies_above(top, other) || lies_above(other, top); };
    if (lies_above(top, baseline) && std::ranges::all_of(zones, is_clear)) zones.push_back(top);
  }
  std::ranges::sort(zones, {}, [](const Zone& zone) { return zone.front().from; });
  return zones;
}

struct InkSample {
  Box box;
  std::array<double, 2> usual_width{};  ///< Across bars, and across stems.
};

/// The median of the ink that lines through a sample of the glyphs cross.
InkSample sample_ink(const GlyphSource& source, const Location& location) {
  constexpr std::size_t sampled_glyphs = 100;  // Some hundreds of widths settle a median.
  InkSample sample;
  std::array<std::vector<double>, 2> widths;
  for (const GlyphId id : even_sample(source.info(), sampled_glyphs)) {
    const std::optional<Glyph> glyph = glyph_if_readable(source, id, location);
    if (!glyph || point_count(glyph->contours) > most_surveyed_points) continue;
    const Box box = control_box(glyph->contours);
    if (box.empty()) continue;
    sample.box.include(box);
    const Silhouette ink(glyph->contours);
    for (const double share : {0.25, 0.5, 0.75}) {
      const Point at = interpolate(box.min, box.max, share);
      for (const Interval run : ink.ink_up(at.x)) widths[0].push_back(run.length());
      for (const Interval run : ink.ink_across(at.y)) widths[1].push_back(run.length());
    }
  }
  for (const std::size_t kind : {0U, 1U}) {
    std::ranges::sort(widths.at(kind));
    if (!widths.at(kind).empty()) sample.usual_width.at(kind) = widths.at(kind)[widths.at(kind).size() / 2];
  }
  return sample;
}

/// The widths of those `names` that differ at every location, and keep their order.
std::vector<Width> stem_widths(std::span<const Norms> all, std::initializer_list<std::string_view> names, double growth,
                               double em) {
  constexpr double widest = 0.35;  // Of the em. Where serifs close a letter, its whole height can pass for a bar.
  std::vector<Width> widths;
  for (const std::string_view name : names) {
    const Width own = in_each(all, &Norms::stems, name,
                              [&](const StemNorm& norm) { return std::max(std::round(norm.width + 2 * growth), 1.0); });
    const auto differs = [&](const Width& other) {
      return std::ranges::equal(own, other, std::less()) || std::ranges::equal(own, other, std::greater());
    };
    if (!own.empty() && std::ranges::max(own) <= widest * em && std::ranges::all_of(widths, differs))
      widths.push_back(own);
  }
  return widths;
}

}  // namespace

std::vector<Alignment> measure_alignment(const GlyphSource& source, std::span<const Location> locations,
                                         double growth) {
  const Roster roster(source);
  const double em = source.info().units_per_em;
  std::vector<Norms> all(locations.size());
  for_each_in_parallel(all.size(), 1,
                       [&](std::size_t i) { all[i] = norms_of_letters(Survey(source, roster, locations[i])); });
  const std::vector<Zone> blues = blue_zones(all, growth);
  const Zone descender = zone_of(all, "descender", -1, growth);
  const std::array widths{stem_widths(all, {"capital bars"}, growth, em),
                          stem_widths(all, {"lowercase stems", "capital stems"}, growth, em)};

  std::vector<Alignment> result(locations.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    Alignment& own = result[i];
    for (const Zone& zone : blues) own.blue_values.insert(own.blue_values.end(), {zone[i].from, zone[i].to});
    if (!blues.empty() && lies_above(blues.front(), descender)) own.other_blues = {descender[i].from, descender[i].to};
    for (const Width& width : widths[0]) own.bars.push_back(width[i]);
    for (const Width& width : widths[1]) own.stems.push_back(width[i]);
    if (blues.size() > 1 && !own.bars.empty() && !own.stems.empty()) continue;

    const InkSample sample = sample_ink(source, locations[i]);
    const auto usual = [&](std::size_t kind) {
      return std::max(std::round(sample.usual_width.at(kind) + 2 * growth), 1.0);
    };
    if (own.bars.empty()) own.bars = {usual(0)};
    if (own.stems.empty()) own.stems = {usual(1)};
    // Half an em beyond the sample is beyond the other glyphs too.
    const double below = std::round((sample.box.empty() ? 0 : std::min(sample.box.min.y, 0.0)) - em / 2);
    const double above = std::round((sample.box.empty() ? em : std::max(sample.box.max.y, em)) + em / 2);
    if (blues.empty()) own.blue_values = {below, below};
    if (blues.size() < 2) own.blue_values.insert(own.blue_values.end(), {above, above});
  }
  return result;
}

}  // namespace glyphcomb::detail
