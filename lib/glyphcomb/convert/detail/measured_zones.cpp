#include "glyphcomb/convert/detail/measured_zones.hpp"

#include "glyphcomb/norms/detail/alignment.hpp"
#include "glyphcomb/outline/detail/cells.hpp"
#include "glyphcomb/sfnt/detail/private_dict.hpp"

namespace glyphcomb::detail {
namespace {

/// Overshoots are flattened up to the size at which BlueScale times a zone's height is a pixel. The format asks that
/// the highest zone stay under one there.
double blue_scale_for(std::span<const Alignment> all, double units_per_em) {
  constexpr double usual_scale = 0.039625;           // The format's default, for an em of 1000.
  constexpr Interval shares_of_a_pixel{0.55, 0.95};  // Adobe's tools ask for more than a half.
  constexpr double precision = 1e6;
  double highest = 0;
  for (const Alignment& own : all) {
    for (const std::vector<double>* const zones : {&own.blue_values, &own.other_blues}) {
      for (std::size_t i = 0; i + 1 < zones->size(); i += 2) highest = std::max(highest, (*zones)[i + 1] - (*zones)[i]);
    }
  }
  double scale = usual_scale * 1000 / units_per_em;
  if (highest > 0) scale = std::clamp(scale, shares_of_a_pixel.from / highest, shares_of_a_pixel.to / highest);
  return std::floor(precision * scale) / precision;
}

CffOperands operands_of(const Alignment& alignment, double blue_scale) {
  return private_operands({{"postscriptBlueValues", Property::of_numbers(alignment.blue_values)},
                           {"postscriptOtherBlues", Property::of_numbers(alignment.other_blues)},
                           {"postscriptBlueScale", Property::of_number(blue_scale)},
                           {"postscriptStemSnapH", Property::of_numbers(alignment.bars)},
                           {"postscriptStemSnapV", Property::of_numbers(alignment.stems)}});
}

/// Those that most glyphs of a CFF2 font have. TrueType states none.
CffOperands stated_zones(const Font& font, const std::vector<int>& coordinates) {
  const PrivateDicts all = FontHints::private_dicts(font, coordinates);
  if (all.dicts.empty()) return {};
  std::vector<std::size_t> uses(all.dicts.size());
  for (const std::size_t dict : all.of_glyph) ++uses[dict];
  CffOperands zones = all.dicts[static_cast<std::size_t>(std::ranges::max_element(uses) - uses.begin())];
  round_private_dict(zones);
  return zones;
}

}  // namespace

CffOperands measured_zones(const GlyphSource& source, const ConvertOptions& options) {
  const double em = source.info().units_per_em;
  const double stroke = options.stroke ? options.stroke->in_units(em) : 0;
  const double growth = (options.offset ? options.offset->in_units(em) : 0) + stroke / 2;
  std::vector<Alignment> measured = measure_alignment(source, std::array{source.info().location}, growth);
  if (options.stroke) measured.front().bars = measured.front().stems = {std::max(std::round(stroke), 1.0)};
  return operands_of(measured.front(), blue_scale_for(measured, em));
}

VaryingPrivateDict measured_zones(const Font& font, const std::vector<VariationRegion>& regions) {
  const SourceInfo& info = font.info();
  std::vector<Location> locations{info.location};
  for (const VariationRegion& region : regions) locations.push_back(location_at(font, peak_of(region)));
  const std::vector<Alignment> measured = measure_alignment(font, locations);
  const double blue_scale = blue_scale_for(measured, info.units_per_em);
  VaryingPrivateDict dict{regions, {}};
  for (std::size_t i = 0; i < measured.size(); ++i) {
    const CffOperands own = operands_of(measured[i], blue_scale);
    CffOperands& layer =
        dict.layers.emplace_back(stated_zones(font, i == 0 ? std::vector<int>() : peak_of(regions[i - 1])));
    complete_private_dict(layer, [&]() -> const CffOperands& { return own; });
  }

  const Cells cells(regions);
  for (const auto& [key, values] : dict.layers.front()) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      std::vector<double> in_masters;
      for (const CffOperands& layer : dict.layers) in_masters.push_back(layer.at(key).at(i));
      const std::vector<double> deltas = cells.whole_deltas(in_masters);
      for (std::size_t layer = 1; layer < deltas.size(); ++layer) dict.layers[layer].at(key).at(i) = deltas[layer];
    }
  }
  return dict;
}

}  // namespace glyphcomb::detail
