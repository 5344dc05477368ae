#include "glyphcomb/convert/detail/pipeline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

/// Editors keep the handles of such nodes in line. That takes in what rounding explains.
void mark_smooth_nodes(Contour& contour, double grid) {
  auto& points = contour.points;
  for (std::size_t i = contour.closed ? 0 : 1; i + (contour.closed ? 0 : 1) < points.size(); ++i) {
    const StoredPoint& before = points[(i + points.size() - 1) % points.size()];
    const StoredPoint& after = points[(i + 1) % points.size()];
    const Vec2 in = points[i].position - before.position;
    const Vec2 out = after.position - points[i].position;
    if (!points[i].on_curve() || (before.on_curve() && after.on_curve()) || dot(in, out) <= 0) continue;
    const Bend bend(in, out, grid);
    points[i].smooth = bend.degrees <= 1 || (bend.degrees < 3 && bend.is_rounding());
  }
}

}  // namespace

ConversionPipeline::ConversionPipeline(const GlyphSource& source, const Selection& selection,
                                       const ConvertOptions& options, const Observer& observer)
    : source_(source), selection_(selection), options_(options), observer_(observer) {
  report_.tolerance = options.tolerance.in_units(info().units_per_em);
  (void)fit_curves({}, {options.curves, report_.tolerance});  // Refuses a tolerance that cannot be, before any output.
  if (options.remove_overlaps && !options.other_masters.empty()) {
    throw UsageError("removing overlaps would make the masters incompatible; convert them one at a time for that");
  }
  for (const GlyphSource* const master : options.other_masters) {
    auto& by_name = master_glyphs_.emplace_back();
    for (std::size_t i = 0; i < master->info().glyph_count; ++i)
      by_name.try_emplace(master->glyph_name(glyph_id(i)), glyph_id(i));
  }
  std::set<std::string> taken;
  for (std::size_t i = 0; options.format == OutputFormat::ufo && i < selection.glyphs.size(); ++i) {
    const std::string stored = printable(source.glyph_name(selection.glyphs[i]));
    std::string name = stored;
    for (std::size_t number = i; name.empty() || !taken.insert(name).second; ++number)
      name = fmt::format("{}#{}", stored, number);
    ufo_names_[selection.glyphs[i]] = std::move(name);
  }
}

void ConversionPipeline::fit(Glyph& glyph, Change& change) const {
  change.moved.error = glyph.reading_error;
  if (options_.curves == CurveType::keep && !options_.round) return;
  std::vector<Glyph> others;
  for (std::size_t m = 0; m < master_glyphs_.size(); ++m) {
    const auto found = master_glyphs_[m].find(glyph.name);
    if (found != master_glyphs_[m].end()) others.push_back(options_.other_masters[m]->glyph(found->second));
  }
  std::vector<std::span<const Contour>> masters{glyph.contours};
  for (const Glyph& other : others) masters.emplace_back(other.contours);
  change.incompatible =
      !std::ranges::all_of(masters, [&](auto master) { return point_compatible(glyph.contours, master); });
  if (change.incompatible) masters.resize(1);
  const double tolerance = std::max(report_.tolerance - glyph.reading_error, report_.tolerance / 2);
  Fit result = std::move(fit_masters(masters, {options_.curves, tolerance, options_.round, options_.effort}).front());
  glyph.contours = std::move(result.contours);
  change.moved = {glyph.name, result.error + glyph.reading_error, result.worst};
}

void ConversionPipeline::prepare_for_ufo(Glyph& glyph) const {
  const bool from_ufo = info().outlines == OutlineFormat::glif;
  const bool fitted = options_.curves != CurveType::keep || options_.round;
  std::erase_if(glyph.components, [&](const Component& part) {
    const Affine& m = part.transform;
    // A UFO reverses a mirrored component, and a font does not. A fitted base is right only where it is merely moved.
    const bool moved_whole =
        m.is_translation() && (!options_.round || (m.dx == std::floor(m.dx) && m.dy == std::floor(m.dy)));
    return !ufo_names_.contains(part.base) || (!from_ufo && m.determinant() < 0) || (fitted && !moved_whole);
  });
  for (Component& part : glyph.components) part.name = ufo_names_.at(part.base);
  if (options_.format == OutputFormat::ufo) glyph.name = ufo_names_.at(glyph.id);
  for (Contour& contour : glyph.contours) {
    const bool as_stored = from_ufo && ((!fitted && !options_.remove_overlaps) ||
                                        std::ranges::any_of(contour.points, &StoredPoint::smooth));
    if (!as_stored) mark_smooth_nodes(contour, info().grid());
  }
}

ConversionPipeline::Change ConversionPipeline::reshape(Glyph& glyph) const {
  Change change{{glyph.name}, point_count(glyph.contours)};
  const std::size_t components = glyph.components.size();
  if (options_.remove_overlaps || options_.fill_rule != FillRule::nonzero) {  // All formats fill by the non-zero rule.
    OverlapRemoval removal = remove_overlaps(glyph.contours, options_.fill_rule, info().outer_direction);
    change.overlaps = removal.outcome;
    glyph.contours = std::move(removal.contours);
    if (removal.outcome == OverlapRemoval::Outcome::removed) glyph.components.clear();
  }
  fit(glyph, change);
  change.points_after = point_count(glyph.contours);
  if (options_.format == OutputFormat::ufo || options_.format == OutputFormat::glif) {
    prepare_for_ufo(glyph);
    change.lost_components = glyph.components.size() < components;
  } else {
    change.lost_anchors = !glyph.anchors.empty();
    change.lost_components = is_font_format(*options_.format) && glyph.components.size() < components;
  }
  return change;
}

void ConversionPipeline::record(const Change& change) {
  ++report_.glyph_count;
  report_.points_before += change.points_before;
  report_.points_after += change.points_after;
  if (change.moved.error > report_.worst.error) report_.worst = change.moved;
  // A tolerance of 0 asks for what is exact to rounding.
  if (change.moved.error > std::max(report_.tolerance, 1e-9 * info().units_per_em))
    report_.past_tolerance.push_back(change.moved);
  if (change.overlaps == OverlapRemoval::Outcome::removed) ++report_.overlaps_removed;
  if (change.overlaps == OverlapRemoval::Outcome::failed) report_.overlaps_kept.push_back(change.moved.glyph);
  if (change.incompatible) report_.incompatible.push_back(change.moved.glyph);
  if (change.lost_components) ++lost_components_;
  if (change.lost_anchors) ++lost_anchors_;
}

ConversionReport ConversionPipeline::finish(std::string output, std::vector<std::string> lost, std::size_t decomposed) {
  lost.insert(lost.end(), info().unread.begin(), info().unread.end());
  lost_components_ += decomposed;
  if (options_.format == OutputFormat::ufo && dynamic_cast<const Font*>(&source_) != nullptr)
    lost.emplace_back("kerning, features, anchors and hints");
  if (lost_components_ > 0)
    lost.push_back(fmt::format("components of {}, which are decomposed", counted(lost_components_, "glyph")));
  if (lost_anchors_ > 0) lost.push_back(fmt::format("anchors of {}", counted(lost_anchors_, "glyph")));
  if (!lost.empty()) observer_.warn(fmt::format("{}: not carried over: {}", info().file, fmt::join(lost, "; ")));
  report_.output = std::move(output);
  return report_;
}

void require_whole_replacement(std::string_view output, std::size_t missing) {
  if (missing == 0) return;
  throw OutputError(
      fmt::format("{}: is left as it was, for its replacement would lack {}", output, counted(missing, "glyph")));
}

}  // namespace glyphcomb::detail
