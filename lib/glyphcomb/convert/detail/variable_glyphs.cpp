#include "glyphcomb/convert/detail/variable_glyphs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/convert/detail/component_placement.hpp"
#include "glyphcomb/convert/detail/orientation.hpp"
#include "glyphcomb/convert/detail/point_deltas.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/sfnt/detail/charstring_writer.hpp"
#include "glyphcomb/variation/detail/enlargements.hpp"

namespace glyphcomb::detail {
namespace {

/// So that glyphs with the same regions share their cells and their variation data.
void sort_regions(VaryingOutline& outline) {
  VaryingOutline sorted{{}, {outline.layers.front()}};
  for (const VariationRegion& region : std::set(outline.regions.begin(), outline.regions.end()))
    sorted.layer_of(region) = std::move(outline.layer_of(region));
  outline = std::move(sorted);
}

/// A lone point can mark the extents of a colour glyph, and a fit would drop it. A line of no length stays.
void double_lone_points(VaryingOutline& outline) {
  for (std::vector<Contour>& layer : outline.layers) {
    for (Contour& contour : layer) {
      if (contour.points.size() == 1) contour.points = {{contour.points[0].position}, {contour.points[0].position}};
    }
  }
}

bool overlaps_anywhere(const VaryingOutline& outline, const Cells& cells) {
  return std::ranges::any_of(cells.probes(),
                             [&](const Cells::Probe& probe) { return has_overlaps(outline.at(probe.weights)); });
}

}  // namespace

VariableGlyphs::VariableGlyphs(const Font& font, const FontBuilder& builder, const ConvertOptions& options)
    : font_(font),
      options_(options),
      reader_(font),

      tolerance_(options.tolerance.in_units(font.info().units_per_em)),
      to_truetype_(options.curves == CurveType::quadratic),
      keeps_extents_(builder.has_pictures()) {
  std::vector<GlyphId> ids;
  for (std::size_t i = 0; i < builder.glyphs().size(); ++i)
    new_ids_[ids.emplace_back(*builder.glyphs()[i])] = glyph_id(i);
  if (options.components != ComponentUse::find) return;
  found_ = find_components(std::span(ids).subspan(1), [&](GlyphId id) {  // .notdef must stand alone.
    VaryingGlyph glyph = reader_.read(id);
    return glyph.components.empty() ? std::move(glyph.outline) : VaryingOutline{};
  });
  for (const auto& entry : found_) {
    for (const VaryingComponent& part : entry.second) found_bases_.insert(part.base);
  }
}

std::shared_ptr<const Cells> VariableGlyphs::cells_of(const std::vector<VariationRegion>& regions) const {
  const std::lock_guard lock(mutex_);
  std::shared_ptr<const Cells>& cells = cells_[regions];
  if (!cells) cells = std::make_shared<const Cells>(regions);
  return cells;
}

std::string VariableGlyphs::location_text(const Cells::Probe& probe) const {
  const std::vector<Axis>& axes = font_.info().axes;
  const std::lock_guard lock(mutex_);
  std::string& text = location_texts_[probe.coordinates];
  if (!text.empty()) return text;
  const Location location = location_at(font_, probe.coordinates);
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < axes.size(); ++i) parts.push_back(fmt::format("{}={:.6g}", axes[i].tag, location[i]));
  return text = fmt::format("{}", fmt::join(parts, ","));
}

/// A mirrored component is brought into line only where that leaves the fill as it is at every probe.
void VariableGlyphs::turn_contours(VaryingOutline& outline, const Cells& cells) const {
  const OuterDirection from = font_.info().outer_direction;
  const OuterDirection to = to_truetype_ ? OuterDirection::clockwise : OuterDirection::counter_clockwise;
  const std::vector<bool> plain = reversals(outline.layers.front(), from, to);
  std::vector<bool> turned = mending_reversals(outline.layers.front(), from, to, false);
  for (const Cells::Probe& probe : cells.probes()) {
    if (turned != plain && mending_reversals(outline.at(probe.weights), from, to, true) != turned) turned = plain;
  }
  for (std::vector<Contour>& layer : outline.layers) {
    for (std::size_t i = 0; i < layer.size(); ++i) {
      if (turned[i]) layer[i] = reversed(std::move(layer[i]));
    }
  }
}

VariableGlyphs::Written VariableGlyphs::as_contours(VaryingGlyph source) const {
  sort_regions(source.outline);
  if (keeps_extents_) double_lone_points(source.outline);
  const std::shared_ptr<const Cells> cells = cells_of(source.outline.regions);
  turn_contours(source.outline, *cells);
  VaryingFit fit = fit_varying(source.outline, *cells, {options_.curves, tolerance_, options_.round, options_.effort});

  Glyph glyph = std::move(source.glyph);
  GlyphChange change{{}, point_count(glyph.contours), point_count(fit.outline.layers.front())};
  change.lost_components = !std::exchange(glyph.components, {}).empty() && options_.components != ComponentUse::flatten;
  glyph.contours = fit.outline.layers.front();
  CompiledVariations variations{source.metrics};
  CompiledGlyph compiled;
  if (to_truetype_) {
    variations.tuples = pack_point_deltas(fit, source.metrics, *cells, tolerance_);
    compiled = compile_glyph(glyph, FontOutlines::truetype, {}, overlaps_anywhere(fit.outline, *cells));
  } else {
    compiled = compile_glyph(glyph, FontOutlines::cff);
    compiled.data = blended_charstring_of(fit.outline);
    variations.regions = fit.outline.regions;
  }
  compiled.variations = std::make_shared<const CompiledVariations>(std::move(variations));
  change.moved = {glyph.name, fit.error, fit.worst, location_text(cells->probes()[fit.worst_probe]),
                  !cells->are_complete()};
  return {std::move(compiled), std::move(change), std::move(fit.outline)};
}

std::optional<VariableGlyphs::Written> VariableGlyphs::as_components(const VaryingGlyph& source,
                                                                     std::span<const VaryingComponent> parts) const {
  Written result{{}, {{source.glyph.name}, point_count(source.glyph.contours)}};
  Glyph glyph = source.glyph;
  glyph.components.clear();
  std::map<VariationRegion, std::vector<Vec2>> shifts;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const VaryingComponent& part = parts[i];
    if (!new_ids_.contains(part.base) || !has_storable_scales(part.transform)) return std::nullopt;
    const std::shared_ptr<const Written> base = written(part.base);
    std::vector<VariationRegion> regions;
    std::vector<Vec2> exact{{part.transform.dx, part.transform.dy}};
    for (const auto& [region, shift] : part.shifts) {
      regions.push_back(region);
      exact.push_back(shift);
    }
    const std::shared_ptr<const Cells> cells = cells_of(regions);
    std::vector<Vec2> whole = exact;
    cells->round(whole);
    for (std::size_t layer = 0; layer < exact.size(); ++layer) exact[layer] = exact[layer] - whole[layer];
    const double rounding = cells->longest(exact).length;
    Deviation moved = base->change.moved;
    moved.error = stretch_of(part.transform) * moved.error + rounding;
    // A base that is merely moved is as good as the glyph's own fit would be, even where that passes the tolerance.
    if (moved.error > tolerance_ && (rounding > 0 || !part.transform.is_translation())) return std::nullopt;
    if (std::max(std::abs(whole[0].x), std::abs(whole[0].y)) > 32767) return std::nullopt;

    const Affine& m = part.transform;
    const Affine transform{m.xx, m.yx, m.xy, m.yy, whole[0].x, whole[0].y};
    VaryingOutline placed;
    placed.append(base->outline, transform);
    for (std::size_t region = 0; region < regions.size(); ++region) {
      placed.add_shift(regions[region], whole[region + 1]);
      shifts.try_emplace(regions[region], parts.size()).first->second[i] = whole[region + 1];
    }
    if (moved.error > result.change.moved.error) {
      const Point at = placed.layers.front().empty() ? Point{} : transform(moved.position);
      result.change.moved = {glyph.name, moved.error, at, moved.location, moved.summed};
    }
    glyph.components.push_back({new_ids_.at(part.base), "", transform});
    result.outline.append(placed);
  }
  glyph.contours = result.outline.layers.front();
  if (glyph.contours.empty()) return std::nullopt;
  result.change.points_after = point_count(glyph.contours);
  result.compiled = compile_glyph(glyph, FontOutlines::truetype, {},
                                  overlaps_anywhere(result.outline, *cells_of(result.outline.regions)));
  result.compiled.variations = std::make_shared<const CompiledVariations>(
      CompiledVariations{source.metrics, pack_component_deltas(parts.size(), shifts, source.metrics)});
  return result;
}

std::shared_ptr<const VariableGlyphs::Written> VariableGlyphs::written(GlyphId id) const {
  {
    const std::lock_guard lock(mutex_);
    if (const auto known = bases_.find(id); known != bases_.end()) return known->second;
  }
  // Two threads may both work it out, and get the same.
  VaryingGlyph source = reader_.read(id);
  const auto found = found_.find(id);
  const std::span<const VaryingComponent> parts = found == found_.end() ? source.components : found->second;
  std::optional<Written> made;
  if (to_truetype_ && !parts.empty() && options_.components != ComponentUse::flatten)
    made = as_components(source, parts);
  auto result = std::make_shared<const Written>(made ? std::move(*made) : as_contours(std::move(source)));
  // Any glyph of a TrueType font can be a base.
  if (found_bases_.contains(id) || (to_truetype_ && font_.info().outlines == OutlineFormat::glyf)) {
    const std::lock_guard lock(mutex_);
    bases_[id] = result;
  }
  return result;
}

}  // namespace glyphcomb::detail
