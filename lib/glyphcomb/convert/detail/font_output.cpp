#include "glyphcomb/convert/detail/font_output.hpp"

#include <fmt/format.h>

#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/outline/measures.hpp"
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
  options.remove_overlaps = options.remove_overlaps || !truetype;
  const bool new_points =
      info.outlines == OutlineFormat::glyf || info.outlines == OutlineFormat::svg || !info.axes.empty();
  options.round = options.round || truetype || (new_points && options.tolerance.in_units(info.units_per_em) >= 1);
  options.other_masters.clear();
  return options;
}

class GlyphCompiler {
 public:
  GlyphCompiler(const SourceInfo& info, const FontBuilder& builder, FontOutlines outlines)
      : info_(info), outlines_(outlines), new_ids_(info.glyph_count) {
    for (std::size_t i = 0; i < builder.glyphs().size(); ++i) {
      if (builder.glyphs()[i]) new_ids_[index_of(*builder.glyphs()[i])] = glyph_id(i);
    }
  }

  struct Result {
    GlyphId id;
    CompiledGlyph glyph;
    bool decomposed;
  };

  Result operator()(Glyph glyph, Point /*origin*/) const {
    const bool composite = !glyph.components.empty();
    if (outlines_ == FontOutlines::cff || !components_suffice(glyph)) glyph.components.clear();
    for (Component& part : glyph.components) part.base = *new_ids_[index_of(part.base)];
    const bool clockwise = info_.outer_direction == OuterDirection::either
                               ? measure(glyph.contours).area < 0
                               : info_.outer_direction == OuterDirection::clockwise;
    for (Contour& contour : glyph.contours) {
      if (clockwise != (outlines_ == FontOutlines::truetype)) contour = reversed(std::move(contour));
    }
    return {*new_ids_[index_of(glyph.id)], compile_glyph(glyph, outlines_), composite && glyph.components.empty()};
  }

 private:
  /// A base is fitted just as its copies are only where they are moved by whole units.
  [[nodiscard]] bool components_suffice(const Glyph& glyph) const {
    std::size_t covered = 0;
    for (const Component& part : glyph.components) {
      const Affine& m = part.transform;
      if (!new_ids_[index_of(part.base)] || !m.is_translation() || m.dx != std::floor(m.dx) || m.dy != std::floor(m.dy))
        return false;
      covered += part.contour_count;
    }
    return covered == glyph.contours.size();
  }

  const SourceInfo& info_;
  FontOutlines outlines_;
  std::vector<std::optional<GlyphId>> new_ids_;
};

/// Adds the source's name to the builder's errors.
template <class Work>
auto in_source(const SourceInfo& info, const Work& work) {
  try {
    return work();
  } catch (const LimitError& error) {
    throw LimitError(fmt::format("{}: {}", info.file, error.what()));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", info.file, error.what()));
  }
}

}  // namespace

ConversionReport convert_to_font(const GlyphSource& source, const Selection& selection,
                                 const std::filesystem::path& output, const ConvertOptions& options,
                                 const Observer& observer) {
  const SourceInfo& info = source.info();
  const FontOutlines outlines = outlines_for(info, options);
  const bool instance = info.location_chosen && !info.axes.empty();
  const bool redraws = FontBuilder::sfnt_of(source).empty() || instance ||
                       (info.outlines == OutlineFormat::glyf) != (outlines == FontOutlines::truetype) ||
                       options.remove_overlaps || options.fill_rule != FillRule::nonzero ||
                       options.curves == CurveType::lines || (options.round && outlines == FontOutlines::cff);
  if (redraws && !instance && !info.axes.empty()) {
    throw UsageError(
        fmt::format("{}: is a variable font, whose deltas fit only its own points. Choose a static instance with "
                    "--instance or --variations, or keep its outlines as they are",
                    info.file));
  }
  OutputFile file(output);
  using Plan = FontBuilder::Plan;
  const Plan plan = instance ? Plan::instance : redraws ? Plan::redraw : Plan::repackage;
  FontBuilder builder = in_source(info, [&] {
    Selection kept = selection;
    kept.whole_source = selection.whole_source && selection.glyphs.size() == info.glyph_count;
    return FontBuilder(source, kept, plan);
  });
  Selection used;
  for (const auto id : builder.glyphs()) {
    if (id && redraws) used.glyphs.push_back(*id);
  }
  const ConvertOptions reshaping = redraws ? reshaping_for(outlines, info, options) : ConvertOptions{options.format};
  ConversionPipeline pipeline(source, used, reshaping, observer);
  std::size_t decomposed = 0;
  if (redraws) {
    // A glyph that fails stays in its place, empty, so that all ids hold.
    std::vector<CompiledGlyph> glyphs(builder.glyphs().size());
    if (!builder.glyphs().front()) glyphs.front().advance = static_cast<int>(std::min(info.units_per_em, 16384.0) / 2);
    std::size_t missing = used.glyphs.size();
    pipeline.run(GlyphCompiler(info, builder, outlines), [&](GlyphCompiler::Result result) {
      glyphs[index_of(result.id)] = std::move(result.glyph);
      if (result.decomposed) ++decomposed;
      --missing;
    });
    if (std::error_code error; std::filesystem::is_regular_file(output, error))
      require_whole_replacement(output.string(), missing);
    in_source(info, [&] { builder.replace_outlines(glyphs, outlines); });
  }
  const FontContainer container = options.format == OutputFormat::woff    ? FontContainer::woff
                                  : options.format == OutputFormat::woff2 ? FontContainer::woff2
                                                                          : FontContainer::sfnt;
  in_source(info, [&] { builder.write(file, container); });
  file.commit();
  ConversionReport report = pipeline.finish(output.string(), builder.losses(), decomposed);
  report.glyph_count = builder.glyphs().size();
  report.outlines_untouched = !redraws;
  return report;
}

}  // namespace glyphcomb::detail
