#include "glyphcomb/font/detail/varying_glyph.hpp"

#include <set>

#include "glyphcomb/font/detail/design_space.hpp"
#include "glyphcomb/font/detail/tuple_variations.hpp"
#include "glyphcomb/font/detail/type2_charstring.hpp"

namespace glyphcomb::detail {
namespace {

/// Where HVAR and VVAR hold their offsets.
constexpr std::size_t store_field = 4;
constexpr std::size_t advance_map_field = 8;
constexpr std::size_t origin_map_field = 20;

using RegionDeltas = std::map<VariationRegion, std::vector<Vec2>>;

/// For `count` points or components, and the phantom points. Those of `contours` that a tuple leaves out are inferred.
RegionDeltas gvar_deltas(std::string_view gvar, GlyphId id, std::size_t count, std::span<const Contour> contours) {
  const std::size_t total = count + phantom_count;
  RegionDeltas all;
  for (auto tuples = glyph_tuples(gvar, index_of(id), total); tuples && tuples->next();) {
    const TupleDeltas stored = tuples->deltas(2);
    std::vector<Vec2> deltas(total);
    std::vector<char> stated(total);
    for (std::size_t i = 0; i < stored.indices.size(); ++i) {
      const std::size_t point = stored.indices[i];
      if (point >= total) continue;
      deltas[point] = deltas[point] + Vec2{1.0 * stored.values[i], 1.0 * stored.values[stored.indices.size() + i]};
      stated[point] = 1;
    }
    std::size_t first = 0;
    for (const Contour& contour : contours) {
      const std::size_t size = contour.points.size();
      infer_deltas(contour, std::span(stated).subspan(first, size), std::span(deltas).subspan(first, size));
      first += size;
    }
    require_within(all.size() * total, limits::glyph_points, "points in all its masters");
    std::vector<Vec2>& sum = all.try_emplace(canonical(tuples->region()), total).first->second;
    for (std::size_t i = 0; i < total; ++i) sum[i] = sum[i] + deltas[i];
  }
  return all;
}

/// Adds `sign` times the positions of `more`, which has the same points.
void add_positions(std::vector<Contour>& sum, const std::vector<Contour>& more, double sign) {
  if (!point_compatible(sum, more)) throw InputError("its charstring draws other points in other masters");
  for (std::size_t c = 0; c < sum.size(); ++c) {
    for (std::size_t i = 0; i < sum[c].points.size(); ++i)
      sum[c].points[i].position = sum[c].points[i].position + sign * (more[c].points[i].position - Point{});
  }
}

/// A last point that is the first at all locations is no point of its own.
void close_contours(VaryingOutline& outline) {
  for (std::size_t c = 0; c < outline.layers.front().size(); ++c) {
    const auto returns = [&](const std::vector<Contour>& layer) {
      const auto& points = layer[c].points;
      return points.size() > 1 &&
             distance(points.front().position, points.back().position) <= CharstringPen::closing_drift;
    };
    if (!std::ranges::all_of(outline.layers, returns)) continue;
    for (std::vector<Contour>& layer : outline.layers) layer[c].points.pop_back();
  }
}

/// Without VORG, the vertical origin of a charstring lies a fixed way above its top, and so moves with that.
void follow_the_top(const VaryingOutline& outline, MetricVariations& metrics) {
  const std::vector<Contour>& contours = outline.layers.front();
  std::optional<std::pair<std::size_t, std::size_t>> top;  // Its contour and its point.
  const auto height_in = [&](const std::vector<Contour>& layer) {
    return layer[top->first].points[top->second].position.y;
  };
  for (std::size_t c = 0; c < contours.size(); ++c) {
    for (std::size_t i = 0; i < contours[c].points.size(); ++i) {
      const StoredPoint& point = contours[c].points[i];
      if (point.on_curve() && (!top || point.position.y > height_in(contours))) top = {c, i};
    }
  }
  for (std::size_t r = 0; top && r < outline.regions.size(); ++r) {
    if (const double delta = height_in(outline.layers[r + 1]); delta != 0)
      metrics[outline.regions[r]].vertical_origin = delta;
  }
}

}  // namespace

Location location_at(const Font& font, std::vector<int> coordinates) {
  coordinates.resize(font.info().axes.size());
  return denormalize(open_tables(font.sfnt_bytes(), font.info().face).get(), font.info().axes, coordinates);
}

VaryingGlyphReader::MetricTable::MetricTable(std::string_view table) : table_(table) {
  if (table.empty()) return;
  const ByteReader header(table, "a table of metric variations");
  store_ = table.substr(header.at(header.at(store_field).u32()).position());
  regions_ = store_regions(store_);
}

void VaryingGlyphReader::MetricTable::apply(GlyphId id, std::size_t map_field, double MetricDelta::*metric,
                                            MetricVariations& metrics) const {
  if (table_.empty()) return;
  const ByteReader header(table_, "a table of metric variations");
  const std::size_t map_at = header.at(header.at(map_field).u32()).position();
  if (map_at == 0 && map_field != advance_map_field) return;
  for (auto& entry : metrics) entry.second.*metric = 0;
  const auto [outer, inner] = mapped_index(map_at == 0 ? "" : table_.substr(map_at), index_of(id));
  for (const auto& [region, delta] : stored_deltas(store_, outer, inner)) {
    if (region < regions_.size() && delta != 0) metrics[canonical(regions_[region])].*metric += delta;
  }
}

VaryingGlyphReader::VaryingGlyphReader(const Font& font)
    : font_(font),
      tables_(table_directory(font.sfnt_bytes(), font.info().face)),
      horizontal_(table_in(tables_, "HVAR")),
      vertical_(table_in(tables_, "VVAR")) {
  if (font.info().outlines == OutlineFormat::glyf) {
    glyf_.emplace(table_in(tables_, "glyf"), table_in(tables_, "loca"), table_in(tables_, "head"));
    return;
  }
  if (font.info().outlines != OutlineFormat::cff2) return;
  cff2_.emplace(table_in(tables_, "CFF2"));
  for (const CffSubfont& subfont : cff2_->subfonts) {
    const Affine m = subfont.font_matrix.value_or(Affine{});
    if (m != Affine::scaling(m.xx, m.xx)) throw InputError("its FontMatrix is more than a scale, which CFF2 forbids");
  }
}

VaryingGlyph VaryingGlyphReader::read(GlyphId id) const {
  VaryingGlyph result;
  if (glyf_) {
    std::map<VariationRegion, Vec2> origin_shifts;
    result = truetype_glyph(id, origin_shifts);
    // Rasterisers move a glyph so that its left phantom point is the origin.
    for (const auto& [region, shift] : origin_shifts) {
      result.outline.add_shift(region, -shift);
      for (VaryingComponent& part : result.components) part.shifts[region] = part.shifts[region] - shift;
    }
  } else {
    result.glyph = font_.glyph(id);
    result.outline = cff2_ ? charstring_outline(id) : VaryingOutline{{}, {result.glyph.contours}};
    if (!table_in(tables_, "vmtx").empty() && table_in(tables_, "VORG").empty())
      follow_the_top(result.outline, result.metrics);
    vertical_.apply(id, origin_map_field, &MetricDelta::vertical_origin, result.metrics);
  }
  horizontal_.apply(id, advance_map_field, &MetricDelta::advance, result.metrics);
  vertical_.apply(id, advance_map_field, &MetricDelta::vertical_advance, result.metrics);
  result.outline.drop_regions_without_deltas();
  const auto fits_axes = [&](const VariationRegion& region) { return region.size() == font_.info().axes.size(); };
  const auto entry_fits_axes = [&](const auto& entry) { return fits_axes(entry.first); };
  if (!std::ranges::all_of(result.outline.regions, fits_axes) || !std::ranges::all_of(result.metrics, entry_fits_axes))
    throw InputError("its variation data has other axes than the font");
  return result;
}

/// A charstring is linear in the weights, so a run with one weight of 1 gives the default and that region's deltas.
VaryingOutline VaryingGlyphReader::charstring_outline(GlyphId id) const {
  std::vector<double> weights(cff2_->regions.size());
  const CharstringResult at_default = run_type2(*cff2_, id, weights, CharstringReading::stored_points);
  VaryingOutline outline{{}, {at_default.contours}};
  if (at_default.variation_data) {
    const auto& used = cff2_->variation_data[*at_default.variation_data];
    for (const std::size_t region : std::set(used.begin(), used.end())) {
      weights[region] = 1;
      std::vector<Contour>& layer = outline.layer_of(canonical(cff2_->regions[region]));
      add_positions(layer, run_type2(*cff2_, id, weights, CharstringReading::stored_points).contours, 1);
      add_positions(layer, at_default.contours, -1);
      weights[region] = 0;
    }
  }
  close_contours(outline);
  return outline;
}

VaryingGlyph VaryingGlyphReader::truetype_glyph(GlyphId id, std::map<VariationRegion, Vec2>& origin_shifts) const {
  VaryingGlyph result{font_.glyph(id)};  // That refuses cycles, and components without end.
  const Glyph& glyph = result.glyph;
  const bool is_composite = !glyph.components.empty();
  const std::size_t count = is_composite ? glyph.components.size() : point_count(glyph.contours);
  const RegionDeltas deltas =
      gvar_deltas(table_in(tables_, "gvar"), id, count, is_composite ? std::span<const Contour>() : glyph.contours);
  for (const auto& [region, own] : deltas) {
    const auto phantoms = std::span(own).last<phantom_count>();
    result.metrics[region] = {phantoms[1].x - phantoms[0].x, phantoms[2].y - phantoms[3].y, phantoms[2].y};
    origin_shifts[region] = {phantoms[0].x, 0};
  }
  if (is_composite) {
    add_components(result, deltas, origin_shifts);
    return result;
  }
  result.outline.layers.front() = glyph.contours;
  for (const auto& [region, own] : deltas) {
    const Vec2* delta = own.data();
    for (Contour& contour : result.outline.layer_of(region)) {
      for (StoredPoint& point : contour.points) point.position = Point{} + *delta++;
    }
  }
  return result;
}

void VaryingGlyphReader::add_components(VaryingGlyph& result, const RegionDeltas& deltas,
                                        std::map<VariationRegion, Vec2>& origin_shifts) const {
  const std::vector<unsigned> flags = glyf_->hints(index_of(result.glyph.id)).component_flags;
  if (flags.size() != result.glyph.components.size()) throw InputError("its components are damaged");
  for (std::size_t i = 0; i < flags.size(); ++i) {
    const Component& stored = result.glyph.components[i];
    if ((flags[i] & component_flag::arguments_are_offsets) == 0)
      throw InputError("it places a component by its points, whose variation cannot be converted");
    std::map<VariationRegion, Vec2> base_shifts;
    VaryingGlyph base = truetype_glyph(stored.base, base_shifts);
    VaryingOutline placed;
    placed.append(base.outline, stored.transform);
    VaryingComponent& part = result.components.emplace_back(VaryingComponent{stored.base, stored.transform});
    for (const auto& [region, own] : deltas) {
      const bool is_scaled = (flags[i] & component_flag::scaled_offset) != 0;
      part.shifts[region] = is_scaled ? stored.transform(own[i]) : own[i];
      placed.add_shift(region, part.shifts[region]);
    }
    // The base will be written with its own origin in place, so the component takes that shift on.
    for (const auto& [region, shift] : base_shifts) part.shifts[region] = part.shifts[region] + stored.transform(shift);
    result.outline.append(placed);
    if ((flags[i] & component_flag::use_my_metrics) != 0) {
      result.metrics = std::move(base.metrics);
      origin_shifts = std::move(base_shifts);
    }
  }
}

}  // namespace glyphcomb::detail
