#include "glyphcomb/convert/detail/pipeline.hpp"

#include "glyphcomb/fit/curve_type.hpp"

namespace glyphcomb::detail {

ConversionPipeline::ConversionPipeline(const GlyphSource& source, const Selection& selection,
                                       const ConvertOptions& options, const Observer& observer)
    : source_(source), selection_(selection), options_(options), observer_(observer) {
  report_.tolerance = options.tolerance.in_units(info().units_per_em);
  if (options.curves == CurveType::lines && !(report_.tolerance > 0)) {
    throw UsageError("lines cannot follow a curve exactly: give a tolerance above zero");
  }
}

ConversionPipeline::Change ConversionPipeline::reshape(Glyph& glyph) const {
  Change change{{glyph.name}, point_count(glyph.contours)};
  if (options_.remove_overlaps) {
    OverlapRemoval removal = remove_overlaps(glyph.contours, options_.fill_rule, info().outer_direction);
    change.overlaps = removal.outcome;
    glyph.contours = std::move(removal.contours);
    if (removal.outcome == OverlapRemoval::Outcome::removed) glyph.components.clear();
  }
  if (options_.curves == CurveType::cubic) {
    glyph.contours = elevate_to_cubics(glyph.contours);
  } else if (options_.curves == CurveType::lines) {
    Fit fit = flatten(glyph.contours, report_.tolerance);
    glyph.contours = std::move(fit.contours);
    change.moved = {glyph.name, fit.error, fit.worst};
  }
  change.points_after = point_count(glyph.contours);
  return change;
}

void ConversionPipeline::record(const Change& change) {
  ++report_.glyphs;
  report_.points_before += change.points_before;
  report_.points_after += change.points_after;
  if (change.moved.error > report_.worst.error) report_.worst = change.moved;
  if (change.moved.error > report_.tolerance) report_.past_tolerance.push_back(change.moved);
  if (change.overlaps == OverlapRemoval::Outcome::removed) ++report_.overlaps_removed;
  if (change.overlaps == OverlapRemoval::Outcome::failed) report_.overlaps_kept.push_back(change.moved.glyph);
}

}  // namespace glyphcomb::detail
