#include "glyphcomb/convert/detail/measured_zones.hpp"

#include "glyphcomb/norms/detail/alignment.hpp"
#include "glyphcomb/outline/detail/cells.hpp"
#include "glyphcomb/sfnt/detail/private_dict.hpp"

namespace glyphcomb::detail {
namespace {

/// Overshoots are flattened up to the size at which BlueScale times a zone's height is a pixel. The format asks that
/// the highest zone stay under one there.
double blue_scale_for(std::span<const Alignment> all, double units_per_em) {
  constexpr double usual_scale = 0.039625;  // The format's default, for an em of 1000.
  constexpr double share_of_a_pixel = 0.75;
  constexpr double precision = 1e6;
  double highest = 1;
  for (const Alignment& own : all) {
    for (const std::vector<double>* const zones : {&own.blue_values, &own.other_blues}) {
      for (std::size_t i = 0; i + 1 < zones->size(); i += 2) highest = std::max(highest, (*zones)[i + 1] - (*zones)[i]);
    }
  }
  return std::floor(precision * std::min(usual_scale * 1000 / units_per_em, share_of_a_pixel / highest)) / precision;
}

CffOperands operands_of(const Alignment& alignment, double blue_scale) {
  return private_operands({{"postscriptBlueValues", Property::of_numbers(alignment.blue_values)},
                           {"postscriptOtherBlues", Property::of_numbers(alignment.other_blues)},
                           {"postscriptBlueScale", Property::of_number(blue_scale)},
                           {"postscriptStemSnapH", Property::of_numbers(alignment.bars)},
                           {"postscriptStemSnapV", Property::of_numbers(alignment.stems)}});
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
  for (const Alignment& own : measured) dict.layers.push_back(operands_of(own, blue_scale));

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
