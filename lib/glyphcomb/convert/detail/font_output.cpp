#include "glyphcomb/convert/detail/font_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/convert/detail/measured_zones.hpp"
#include "glyphcomb/convert/detail/restyling.hpp"
#include "glyphcomb/convert/detail/variable_glyphs.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/sfnt/detail/autohint.hpp"

namespace glyphcomb::detail {
namespace {

FontOutlines outlines_for(const SourceInfo& info, const ConvertOptions& options) {
  if ((options.format == OutputFormat::ttf && options.curves == CurveType::cubic) ||
      (options.format == OutputFormat::otf && options.curves == CurveType::quadratic)) {
    throw UsageError("a TTF holds quadratics and an OTF cubics; leave out --curves, or choose the other format");
  }
  if (options.format == OutputFormat::ttf || options.curves == CurveType::quadratic) return FontOutlines::truetype;
  if (options.format == OutputFormat::otf || options.curves == CurveType::cubic) return FontOutlines::cff;
  if (options.hint || options.components == ComponentUse::find) return FontOutlines::truetype;
  return info.outer_direction == OuterDirection::counter_clockwise ? FontOutlines::cff : FontOutlines::truetype;
}

/// What the pipeline must do for the format.
ConvertOptions reshaping_for(const FontPlan& plan, const SourceInfo& info, ConvertOptions options) {
  const bool truetype = plan.outlines == FontOutlines::truetype;
  if (options.curves != CurveType::lines) options.curves = truetype ? CurveType::quadratic : CurveType::cubic;
  // CFF has no rule for overlaps, which CFF2 allows. Strokes and offsets come without any, and a path that is to be
  // stroked must keep its own.
  options.remove_overlaps = options.remove_overlaps || (!truetype && !plan.varies && !offsets_or_strokes(options));
  // CFF can store fractions, at five bytes each. So new points go on the grid where the tolerance has room for that,
  // and those of a cubic source stay as they are.
  const bool new_points = info.outlines == OutlineFormat::glyf || info.outlines == OutlineFormat::svg ||
                          !info.axes.empty() || restyles(options);
  options.round = options.round || truetype || (new_points && options.tolerance.in_units(info.units_per_em) >= 1);
  // What CFF2 repeats lies in subroutines, and components are TrueType's only way to keep that saving.
  if (!options.components && truetype && plan.varies) options.components = ComponentUse::find;
  options.other_masters.clear();
  return options;
}

FontPlan plan_for(const GlyphSource& source, const ConvertOptions& options) {
  const SourceInfo& info = source.info();
  FontPlan plan;
  if (options.format == OutputFormat::woff) plan.container = FontContainer::woff;
  if (options.format == OutputFormat::woff2) plan.container = FontContainer::woff2;
  plan.outlines = outlines_for(info, options);
  plan.instance = (info.location_chosen || !info.masters.empty()) && !info.axes.empty();
  const bool truetype = plan.outlines == FontOutlines::truetype;
  if (!truetype && options.hint)
    throw UsageError("--hint is for TrueType outlines; for CFF, run psautohint on the result");
  if (!truetype && options.components == ComponentUse::find)
    throw UsageError("CFF has no components, and finds what repeats by itself; leave out --components find");
  if (options.hint) require_autohinter();
  plan.autohints = options.hint;

  const bool is_font = FontBuilder::opentype_font(source) != nullptr;
  const bool same_curves = is_font && (info.outlines == OutlineFormat::glyf) == truetype;
  const bool new_shapes = options.remove_overlaps || options.fill_rule != FillRule::nonzero ||
                          options.curves == CurveType::lines || restyles(options);
  const bool new_components = truetype && options.components.value_or(ComponentUse::keep) != ComponentUse::keep;
  const bool new_points = !same_curves || new_shapes || new_components;
  plan.redraws = new_points || plan.instance || (options.round && !truetype);
  plan.keeps_points = plan.redraws && truetype && !new_points;
  plan.varies = plan.redraws && !plan.instance && !info.axes.empty();
  if (plan.varies && (new_shapes || !is_font)) {
    throw UsageError(fmt::format(
        "{}: is a variable font, and this would give it other points in each master. Choose a static instance with "
        "--instance or --variations",
        info.file));
  }
  plan.measure_zones = [&source, &options] { return measured_zones(source, options); };
  return plan;
}

OutlineDemands demands_of(const FontPlan& plan, const FontBuilder& builder, const Selection& used,
                          std::size_t source_count) {
  if (plan.outlines == FontOutlines::cff) return {OuterDirection::counter_clockwise, false, builder.has_pictures()};
  OutlineDemands demands{OuterDirection::clockwise, plan.keeps_points, false, std::vector<bool>(source_count)};
  for (const GlyphId id : used.glyphs) demands.component_bases[index_of(id)] = true;
  return demands;
}

/// The glyphs of the new font, as they come in. One that fails stays in its place, empty, so that all ids hold.
class NewGlyphs {
 public:
  NewGlyphs(const FontBuilder& builder, const SourceInfo& info)
      : new_ids_(info.glyph_count), glyphs_(builder.glyphs().size()) {
    for (std::size_t i = 0; i < glyphs_.size(); ++i) {
      if (!builder.glyphs()[i]) continue;
      new_ids_[index_of(*builder.glyphs()[i])] = glyph_id(i);
      ++missing_;
    }
    if (!builder.glyphs().front()) glyphs_.front().advance = static_cast<int>(std::min(info.units_per_em, 16384.0) / 2);
  }

  [[nodiscard]] GlyphId new_id(GlyphId old) const { return new_ids_[index_of(old)]; }
  void add(GlyphId old, CompiledGlyph glyph) {
    glyphs_[index_of(new_id(old))] = std::move(glyph);
    --missing_;
  }
  /// An `output` that exists is not given up for a font that lacks glyphs.
  [[nodiscard]] std::vector<CompiledGlyph> take(const std::filesystem::path& output) {
    if (std::error_code error; std::filesystem::is_regular_file(output, error))
      require_whole_replacement(output.string(), missing_);
    return std::move(glyphs_);
  }

 private:
  std::vector<GlyphId> new_ids_;
  std::vector<CompiledGlyph> glyphs_;
  std::size_t missing_ = 0;
};

void compile_static_glyphs(ConversionPipeline& pipeline, const FontBuilder& builder, NewGlyphs& glyphs) {
  pipeline.run(
      [&](Glyph glyph, Point /*origin*/) {
        const KeptHints hints = builder.hints_for(glyph);
        for (Component& part : glyph.components) part.base = glyphs.new_id(part.base);
        CompiledGlyph compiled = compile_glyph(glyph, builder.plan().outlines, hints);
        return std::pair(glyph.id, std::move(compiled));
      },
      [&](std::pair<GlyphId, CompiledGlyph> compiled) { glyphs.add(compiled.first, std::move(compiled.second)); });
}

void compile_variable_glyphs(const Font& font, const Selection& used, const FontBuilder& builder,
                             const ConvertOptions& options, ConversionPipeline& account, NewGlyphs& glyphs,
                             const Observer& observer) {
  constexpr std::size_t batch = 16;  // Each glyph takes many times as long as a static one.
  const auto converter =
      with_context(font.info().file, [&] { return std::make_unique<VariableGlyphs>(font, builder, options); });
  map_in_order(
      used.glyphs.size(), observer,
      [&](std::size_t i) {
        const GlyphId id = used.glyphs[i];
        return std::pair(id, about_glyph(font, id, [&] { return converter->written(id); }));
      },
      [&](const auto& entry) {
        account.record(entry.second->change);
        glyphs.add(entry.first, entry.second->compiled);
      },
      batch);
}

/// Those that the most glyphs have. They are none where the zones would take too long to measure at each.
std::vector<VariationRegion> usual_regions(std::span<const CompiledGlyph> glyphs) {
  constexpr std::size_t most_regions = 32;
  std::map<std::vector<VariationRegion>, std::size_t> uses{{{}, 0}};
  for (const CompiledGlyph& glyph : glyphs) {
    if (glyph.variations && !glyph.variations->regions.empty() && glyph.variations->regions.size() <= most_regions)
      ++uses[glyph.variations->regions];
  }
  return std::ranges::max_element(uses, {}, [](const auto& entry) { return entry.second; })->first;
}

}  // namespace

ConversionReport convert_to_font(const GlyphSource& source, const Selection& selection,
                                 const std::filesystem::path& output, const ConvertOptions& options,
                                 const Observer& observer, std::span<const GlyphId> spelled) {
  const SourceInfo& info = source.info();
  FontPlan plan = plan_for(source, options);
  plan.spelled.assign(spelled.begin(), spelled.end());
  OutputFile file(output);
  const auto new_builder = [&] {
    return with_context(info.file, [&] { return std::make_unique<FontBuilder>(source, selection, plan); });
  };
  auto chosen = new_builder();
  if (!chosen->outlines_intact()) {
    observer.warn(info.file + ": HarfBuzz cannot subset some of its charstrings, so the outlines are redrawn");
    plan.redraws = true;
    plan.varies = !info.axes.empty();
    chosen = new_builder();
  }
  FontBuilder& builder = *chosen;
  Selection used;
  for (const auto id : builder.glyphs()) {
    if (id && plan.redraws) used.glyphs.push_back(*id);
  }
  const ConvertOptions reshaping = plan.redraws ? reshaping_for(plan, info, options) : ConvertOptions{options.format};
  ConversionPipeline pipeline(source, used, reshaping, observer, demands_of(plan, builder, used, info.glyph_count));
  if (plan.redraws) {
    NewGlyphs glyphs(builder, info);
    const Font* const font = FontBuilder::opentype_font(source);
    if (plan.varies) {
      compile_variable_glyphs(*font, used, builder, reshaping, pipeline, glyphs, observer);
    } else {
      compile_static_glyphs(pipeline, builder, glyphs);
    }
    std::vector<CompiledGlyph> compiled = glyphs.take(output);
    if (plan.varies && plan.outlines == FontOutlines::cff)
      builder.set_varying_zones(measured_zones(*font, usual_regions(compiled)));
    with_context(info.file, [&] { builder.replace_outlines(std::move(compiled)); });
  }
  if (plan.autohints && !plan.instance && !info.axes.empty())
    observer.warn(info.file + ": ttfautohint measures only the default master, so its hints fit the others less well");
  FontBuilder::Outcome outcome = with_context(info.file, [&] { return builder.write(file); });
  file.commit();
  if (!outcome.too_long.empty()) {
    observer.fall_short(
        fmt::format("{}: HarfBuzz 6 draws {} only in part, for they have too many deltas for it; keep this font as "
                    "TrueType. They are: {}",
                    output.string(), counted(outcome.too_long.size(), "glyph"), fmt::join(outcome.too_long, ", ")));
  }
  ConversionReport report = pipeline.finish(output.string(), std::move(outcome.losses));
  report.glyph_count = builder.glyphs().size();
  report.outlines_untouched = !plan.redraws;
  report.tables = std::move(outcome.tables);
  report.layout_lost = std::move(outcome.layout_lost);
  return report;
}

}  // namespace glyphcomb::detail
