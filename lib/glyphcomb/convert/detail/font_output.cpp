#include "glyphcomb/convert/detail/font_output.hpp"

#include <fmt/format.h>

#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/convert/detail/restyling.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/sfnt/detail/font_builder.hpp"

namespace glyphcomb::detail {
namespace {

FontOutlines outlines_for(const SourceInfo& info, const ConvertOptions& options) {
  if ((options.format == OutputFormat::ttf && options.curves == CurveType::cubic) ||
      (options.format == OutputFormat::otf && options.curves == CurveType::quadratic)) {
    throw UsageError("a TTF holds quadratics and an OTF cubics; leave out --curves, or choose the other format");
  }
  if (options.format == OutputFormat::ttf || options.curves == CurveType::quadratic) return FontOutlines::truetype;
  if (options.format == OutputFormat::otf || options.curves == CurveType::cubic) return FontOutlines::cff;
  return info.outer_direction == OuterDirection::counter_clockwise ? FontOutlines::cff : FontOutlines::truetype;
}

/// What the pipeline must do for the format.
ConvertOptions reshaping_for(FontOutlines outlines, const SourceInfo& info, ConvertOptions options) {
  const bool truetype = outlines == FontOutlines::truetype;
  if (options.curves != CurveType::lines) options.curves = truetype ? CurveType::quadratic : CurveType::cubic;
  // CFF has no rule for overlaps. It can store fractions, at five bytes each, so new points go on the grid where the
  // tolerance has room for that, and those of a cubic source stay as they are.
  // Strokes and offsets come without overlaps, and a path that is to be stroked must keep its own.
  options.remove_overlaps = options.remove_overlaps || (!truetype && !offsets_or_strokes(options));
  const bool new_points = info.outlines == OutlineFormat::glyf || info.outlines == OutlineFormat::svg ||
                          !info.axes.empty() || restyles(options);
  options.round = options.round || truetype || (new_points && options.tolerance.in_units(info.units_per_em) >= 1);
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
  const bool new_points = FontBuilder::opentype_font(source) == nullptr ||
                          (info.outlines == OutlineFormat::glyf) != truetype || options.remove_overlaps ||
                          options.fill_rule != FillRule::nonzero || options.curves == CurveType::lines ||
                          restyles(options);
  plan.redraws = new_points || plan.instance || (options.round && !truetype);
  plan.keeps_points = plan.redraws && truetype && !new_points;
  if (plan.redraws && !plan.instance && !info.axes.empty()) {
    throw UsageError(
        fmt::format("{}: is a variable font, whose deltas fit only its own points. Choose a static instance with "
                    "--instance or --variations, or keep its outlines as they are",
                    info.file));
  }
  return plan;
}

OutlineDemands demands_of(const FontPlan& plan, const FontBuilder& builder, const Selection& used,
                          std::size_t source_count) {
  if (plan.outlines == FontOutlines::cff) return {OuterDirection::counter_clockwise, false, builder.has_pictures()};
  OutlineDemands demands{OuterDirection::clockwise, plan.keeps_points, false, std::vector<bool>(source_count)};
  for (const GlyphId id : used.glyphs) demands.component_bases[index_of(id)] = true;
  return demands;
}

/// One for each glyph of the new font. A glyph that fails stays in its place, empty, so that all ids hold.
std::vector<CompiledGlyph> compile_glyphs(ConversionPipeline& pipeline, const FontBuilder& builder,
                                          FontOutlines outlines, const std::filesystem::path& output) {
  const SourceInfo& info = pipeline.info();
  std::vector<GlyphId> new_ids(info.glyph_count);
  std::size_t missing = 0;
  for (std::size_t i = 0; i < builder.glyphs().size(); ++i) {
    if (!builder.glyphs()[i]) continue;
    new_ids[index_of(*builder.glyphs()[i])] = glyph_id(i);
    ++missing;
  }
  std::vector<CompiledGlyph> glyphs(builder.glyphs().size());
  if (!builder.glyphs().front()) glyphs.front().advance = static_cast<int>(std::min(info.units_per_em, 16384.0) / 2);
  pipeline.run(
      [&](Glyph glyph, Point /*origin*/) {
        for (Component& part : glyph.components) part.base = new_ids[index_of(part.base)];
        return std::pair(new_ids[index_of(glyph.id)], compile_glyph(glyph, outlines, builder.hints_of(glyph.id)));
      },
      [&](std::pair<GlyphId, CompiledGlyph> compiled) {
        glyphs[index_of(compiled.first)] = std::move(compiled.second);
        --missing;
      });
  if (std::error_code error; std::filesystem::is_regular_file(output, error))
    require_whole_replacement(output.string(), missing);
  return glyphs;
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
    const std::string trouble = info.file + ": HarfBuzz cannot subset some of its charstrings";
    if (!info.axes.empty()) throw InputError(trouble + "; choose a static instance with --instance or --variations");
    observer.warn(trouble + ", so the outlines are redrawn");
    plan.redraws = true;
    chosen = new_builder();
  }
  FontBuilder& builder = *chosen;
  Selection used;
  for (const auto id : builder.glyphs()) {
    if (id && plan.redraws) used.glyphs.push_back(*id);
  }
  const ConvertOptions reshaping =
      plan.redraws ? reshaping_for(plan.outlines, info, options) : ConvertOptions{options.format};
  ConversionPipeline pipeline(source, used, reshaping, observer, demands_of(plan, builder, used, info.glyph_count));
  if (plan.redraws) {
    std::vector<CompiledGlyph> glyphs = compile_glyphs(pipeline, builder, plan.outlines, output);
    with_context(info.file, [&] { builder.replace_outlines(std::move(glyphs)); });
  }
  FontBuilder::Outcome outcome = with_context(info.file, [&] { return builder.write(file); });
  file.commit();
  ConversionReport report = pipeline.finish(output.string(), std::move(outcome.losses));
  report.glyph_count = builder.glyphs().size();
  report.outlines_untouched = !plan.redraws;
  report.tables = std::move(outcome.tables);
  report.layout_lost = std::move(outcome.layout_lost);
  return report;
}

}  // namespace glyphcomb::detail
