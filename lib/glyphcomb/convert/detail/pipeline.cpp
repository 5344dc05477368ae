#include "glyphcomb/convert/detail/pipeline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/convert/detail/component_placement.hpp"
#include "glyphcomb/convert/detail/orientation.hpp"
#include "glyphcomb/convert/detail/restyling.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/fit/simplify.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {
namespace {

/// Takes out the contours of one or two points, and returns their box.
Box take_extent_marks(std::vector<Contour>& contours) {
  Box marked;
  std::erase_if(contours, [&](const Contour& contour) {
    if (contour.points.size() > 2) return false;
    for (const StoredPoint& point : contour.points) marked.include(point.position);
    return true;
  });
  return marked;
}

/// Whether the component's contours are reversed just as those of its base are.
bool turns_with_base(const Component& part, const std::vector<bool>& own, const std::vector<bool>& base) {
  return base.size() == part.contour_count &&
         std::equal(base.begin(), base.end(), own.begin() + static_cast<std::ptrdiff_t>(part.first_contour));
}

}  // namespace

ConversionPipeline::ConversionPipeline(const GlyphSource& source, const Selection& selection,
                                       const ConvertOptions& options, const Observer& observer, OutlineDemands demands)
    : source_(source), selection_(selection), options_(options), observer_(observer), demands_(std::move(demands)) {
  report_.tolerance = checked_tolerance(options, info().units_per_em);
  for (const GlyphSource* const master : options.other_masters) {
    auto& by_name = master_glyphs_.emplace_back();
    for (std::size_t i = 0; i < master->info().glyph_count; ++i)
      by_name.try_emplace(master->glyph_name(glyph_id(i)), glyph_id(i));
  }
  if (options.format == OutputFormat::ufo) ufo_.emplace(source, selection.glyphs, options);
  if (options.format == OutputFormat::glif) ufo_.emplace(source, std::span<const GlyphId>(), options);
  if (options.format == OutputFormat::ufo || is_font_format(*options.format)) follow_rules();
}

void ConversionPipeline::follow_rules() {
  const auto* const family = dynamic_cast<const Family*>(&source_);
  if (family == nullptr || family->data().rules.empty()) return;
  const auto characters_of = [&](GlyphId id) {
    std::vector<char32_t> codes;
    for (const StoredDrawing& drawing : family->data().glyphs[index_of(id)].drawings) {
      std::ranges::copy_if(drawing.glyph.unicodes, std::back_inserter(codes), [&](char32_t code) {
        return family->find(code) == id && std::ranges::count(codes, code) == 0;
      });
    }
    return codes;
  };
  std::map<GlyphId, GlyphId> replaced;
  for (const GlyphId id : selection_.glyphs) {
    const GlyphId other = family->after_rules(id);
    if (other != id && std::ranges::count(selection_.glyphs, other) > 0) replaced[id] = other;
  }
  for (const auto& [id, other] : replaced) moved_characters_[id];
  for (const auto& [id, other] : replaced) {
    std::vector<char32_t>& codes = moved_characters_.try_emplace(other, characters_of(other)).first->second;
    std::ranges::copy(characters_of(id), std::back_inserter(codes));
  }
}

void ConversionPipeline::find_composites() {
  found_ = find_components(selection_.glyphs, [&](GlyphId id) {
    Glyph glyph = source_.glyph(id);
    const bool takes_part = glyph.components.empty() && glyph.name != ".notdef";
    return takes_part ? VaryingOutline{{}, {std::move(glyph.contours)}} : VaryingOutline{};
  });
}

Glyph ConversionPipeline::load(GlyphId id) const {
  Glyph glyph = source_.glyph(id);
  if (options_.components == ComponentUse::flatten) glyph.components.clear();
  const auto found = found_.find(id);
  if (found == found_.end()) return glyph;
  // The same contours, but in the order of the bases and from their first points.
  glyph.contours.clear();
  for (const VaryingComponent& part : found->second) {
    Glyph base = source_.glyph(part.base);
    glyph.components.push_back({part.base, base.name, part.transform, glyph.contours.size(), base.contours.size()});
    for (Contour& contour : base.contours) glyph.contours.push_back(transformed(std::move(contour), part.transform));
  }
  return glyph;
}

void ConversionPipeline::fit(Glyph& glyph, double step_tolerance, GlyphChange& change) const {
  if (options_.simplify) {
    Fit simple = simplify(glyph.contours, {step_tolerance});
    glyph.contours = std::move(simple.contours);
    glyph.reading_error += simple.error;
    change.moved.position = simple.worst;
  }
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
  const FitOptions fitting{options_.curves, tolerance, options_.round, options_.effort};
  Fit result =
      masters.size() == 1 ? fits_.fit(glyph.contours, fitting) : std::move(fit_masters(masters, fitting).front());
  glyph.contours = std::move(result.contours);
  change.moved = {glyph.name, result.error + glyph.reading_error, result.worst};
}

std::vector<bool> ConversionPipeline::reversals_for(const Glyph& glyph, bool decomposed) const {
  if (demands_.direction == OuterDirection::either) return std::vector<bool>(glyph.contours.size());
  const bool mirrored =
      std::ranges::any_of(glyph.components, [](const Component& part) { return part.transform.determinant() < 0; });
  // Masters must all be treated alike, whatever their shapes.
  const bool mends =
      options_.other_masters.empty() && (!demands_.keeps_points || (decomposed && !glyph.components.empty()));
  return mends ? mending_reversals(glyph.contours, info().outer_direction, demands_.direction, mirrored)
               : reversals(glyph.contours, info().outer_direction, demands_.direction);
}

std::shared_ptr<const ConversionPipeline::WrittenBase> ConversionPipeline::written_base(GlyphId id) const {
  {
    const std::lock_guard lock(bases_mutex_);
    if (const auto known = bases_.find(id); known != bases_.end()) return known->second;
  }
  // Two threads may both work it out, and get the same.
  Glyph glyph = load(id);
  GlyphChange change = redraw(glyph);
  auto base = std::make_shared<const WrittenBase>(WrittenBase{std::move(glyph.contours), std::move(change)});
  const std::lock_guard lock(bases_mutex_);
  return bases_[id] = std::move(base);
}

bool ConversionPipeline::assemble(Glyph& glyph, GlyphChange& change) const {
  if (glyph.components.empty() || demands_.component_bases.empty()) return false;
  const std::vector<bool> turned = reversals_for(glyph, false);
  std::vector<Component> components = glyph.components;
  std::vector<Contour> contours;
  Deviation moved{glyph.name};
  for (Component& part : components) {
    // Scaled components render badly in some programs, so only a font that already has them gets them.
    const bool storable = part.transform.is_translation() ||
                          (info().outlines == OutlineFormat::glyf && has_storable_scales(part.transform));
    if (!storable || !demands_.component_bases[index_of(part.base)] || part.first_contour != contours.size())
      return false;
    const auto base = written_base(part.base);
    const Deviation& own = base->change.moved;
    if (base->change.overlaps == OverlapRemoval::Outcome::removed ||
        !turns_with_base(part, turned, base->change.reversed))
      return false;
    const ComponentPlacement placed =
        place_component(std::span(glyph.contours).subspan(part.first_contour, part.contour_count), part.transform,
                        base->contours, own.error, report_.tolerance);
    // A base that is merely moved is as good as its own fit would be here, even where that passes the tolerance.
    const bool moved_whole = placed.transform == part.transform && part.transform.is_translation();
    if (placed.error > report_.tolerance && !moved_whole) return false;
    if (std::max(std::abs(placed.transform.dx), std::abs(placed.transform.dy)) > 32767) return false;
    if (placed.error > moved.error)
      moved = {glyph.name, placed.error, moved_whole ? part.transform(own.position) : placed.worst};
    part.transform = placed.transform;
    contours.insert(contours.end(), placed.contours.begin(), placed.contours.end());
  }
  if (contours.size() != glyph.contours.size()) return false;
  glyph.contours = std::move(contours);
  glyph.components = std::move(components);
  change.moved = std::move(moved);
  change.reversed = turned;
  return true;
}

GlyphChange ConversionPipeline::redraw(Glyph& glyph) const {
  GlyphChange change{{glyph.name}, point_count(glyph.contours)};
  const Box marked = demands_.keeps_extents ? take_extent_marks(glyph.contours) : Box{};
  if (options_.remove_overlaps || options_.fill_rule != FillRule::nonzero) {  // All formats fill by the non-zero rule.
    OverlapRemoval removal = remove_overlaps(glyph.contours, options_.fill_rule, info().outer_direction);
    change.overlaps = removal.outcome;
    glyph.contours = std::move(removal.contours);
    if (removal.outcome == OverlapRemoval::Outcome::removed) glyph.components.clear();
  }
  const double step_tolerance =
      tolerance_of_a_step(options_, std::max(report_.tolerance - glyph.reading_error, report_.tolerance / 2));
  if (offsets_or_strokes(options_)) {
    Outlined drawn =
        offset_and_stroked(glyph.contours, options_, info().units_per_em, info().outer_direction, step_tolerance);
    change.vanished = drawn.contours.empty() && !curves(glyph.contours).empty();
    if (drawn.overlaps_kept) change.overlaps = OverlapRemoval::Outcome::failed;
    glyph.contours = std::move(drawn.contours);
    glyph.components.clear();
    glyph.reading_error += drawn.error;
  }
  if (assemble(glyph, change)) return change;
  change.reversed = reversals_for(glyph, true);
  if (!marked.empty())
    glyph.contours.push_back({{{marked.min}, {marked.max}}});  // A line, for a lone point is not drawn.
  fit(glyph, step_tolerance, change);
  if (is_font_format(*options_.format)) glyph.components.clear();
  return change;
}

GlyphChange ConversionPipeline::reshape(Glyph& glyph) const {
  const std::size_t components = found_.contains(glyph.id) ? 0 : glyph.components.size();
  GlyphChange change = redraw(glyph);
  for (std::size_t i = 0; i < change.reversed.size(); ++i) {
    if (change.reversed[i]) glyph.contours[i] = reversed(std::move(glyph.contours[i]));
  }
  change.points_after = point_count(glyph.contours);
  const bool as_glif = ufo_.has_value();
  const bool to_font = is_font_format(*options_.format);
  if (ufo_) {
    ufo_->prepare(glyph, [&](const Component& part) {
      return demands_.direction == OuterDirection::either ||
             turns_with_base(part, change.reversed, reversals_for(source_.glyph(part.base), true));
    });
  }
  change.lost_components = (as_glif || to_font) && glyph.components.size() < components;
  change.lost_anchors = !as_glif && !glyph.anchors.empty();
  change.lost_vertical_metrics = !as_glif && !to_font && (glyph.vertical_advance || glyph.vertical_origin);
  return change;
}

void ConversionPipeline::record(const GlyphChange& change) {
  add_to_report(change, info().units_per_em, report_);
  if (change.lost_components) ++lost_components_;
  if (change.lost_anchors) ++lost_anchors_;
  lost_vertical_metrics_ = lost_vertical_metrics_ || change.lost_vertical_metrics;
}

ConversionReport ConversionPipeline::finish(std::string output, std::vector<std::string> lost) {
  lost.insert(lost.end(), info().unread.begin(), info().unread.end());
  if (lost_vertical_metrics_) lost.emplace_back("vertical advances");
  // A font's builder names the keys that it has no use for.
  if (info().format.starts_with("UFO") && !is_font_format(*options_.format)) {
    if (options_.format != OutputFormat::ufo && !info().font_info.empty())
      lost.push_back(counted(info().font_info.size(), "other key") + " of fontinfo.plist");
    if (!info().lib.empty()) lost.push_back(counted(info().lib.size(), "other key") + " of lib.plist");
  }
  if (options_.format == OutputFormat::ufo && as_font(source_) != nullptr)
    lost.emplace_back("kerning, features, anchors and hints");
  if (lost_components_ > 0) lost.push_back(decomposed_text(lost_components_));
  if (lost_anchors_ > 0) lost.push_back(fmt::format("anchors of {}", counted(lost_anchors_, "glyph")));
  if (info().masters.size() > 1 && !info().location_chosen) lost.emplace_back("the masters other than the default");
  const bool needs_compiler = is_font_format(*options_.format) && !info().masters.empty() &&
                              (info().masters.size() > 1 || !info().unread.empty());
  if (!lost.empty())
    observer_.warn(fmt::format("{}: not carried over: {}{}", info().file, fmt::join(lost, "; "),
                               needs_compiler ? compiler_advice : ""));
  report_.output = std::move(output);
  return report_;
}

double checked_tolerance(const ConvertOptions& options, double units_per_em, bool has_masters) {
  const double tolerance = options.tolerance.in_units(units_per_em);
  (void)fit_curves({}, {options.curves, tolerance});
  if ((options.remove_overlaps && !options.other_masters.empty()) ||
      (has_masters && (options.remove_overlaps || options.fill_rule != FillRule::nonzero)))
    throw UsageError("removing overlaps would make the masters incompatible; convert them one at a time for that");
  if (restyles(options) && (has_masters || !options.other_masters.empty()))
    throw UsageError("--stroke, --offset and --simplify would make the masters incompatible; convert one at a time");
  if (offsets_or_strokes(options) && !(tolerance > 0))
    throw UsageError("a stroke or offset cannot be exact; give a tolerance above 0");
  if (options.stroke && !(options.stroke->in_units(units_per_em) > 0))
    throw UsageError("the width of a stroke must be above 0");
  return tolerance;
}

void add_to_report(const GlyphChange& change, double units_per_em, ConversionReport& report) {
  ++report.glyph_count;
  report.points_before += change.points_before;
  report.points_after += change.points_after;
  if (change.moved.error > report.worst.error) report.worst = change.moved;
  // A tolerance of 0 asks for what is exact to rounding.
  if (change.moved.error > std::max(report.tolerance, 1e-9 * units_per_em))
    report.past_tolerance.push_back(change.moved);
  if (change.overlaps == OverlapRemoval::Outcome::removed) ++report.overlaps_removed;
  if (change.overlaps == OverlapRemoval::Outcome::failed) report.overlaps_kept.push_back(change.moved.glyph);
  if (change.vanished) report.vanished.push_back(change.moved.glyph);
  if (change.incompatible) report.incompatible.push_back(change.moved.glyph);
}

std::string decomposed_text(std::size_t glyph_count) {
  return fmt::format("components of {}, which are decomposed", counted(glyph_count, "glyph"));
}

void require_whole_replacement(std::string_view output, std::size_t missing) {
  if (missing == 0) return;
  throw OutputError(
      fmt::format("{}: is left as it was, for its replacement would lack {}", output, counted(missing, "glyph")));
}

}  // namespace glyphcomb::detail
