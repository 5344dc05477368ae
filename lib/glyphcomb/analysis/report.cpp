#include "glyphcomb/analysis/report.hpp"

#include <fmt/format.h>

#include "glyphcomb/analysis/detail/format.hpp"
#include "glyphcomb/core/detail/parallel.hpp"

namespace glyphcomb {

AnalysisWriter::AnalysisWriter(const AnalysisSinks& sinks, const AnalysisOptions& options) : options_(options) {
  if (sinks.table != nullptr) formats_.push_back(detail::table_format(*sinks.table));
  if (sinks.summary != nullptr) formats_.push_back(detail::summary_format(*sinks.summary, options));
  if (sinks.csv != nullptr) formats_.push_back(detail::csv_format(*sinks.csv, options));
  if (sinks.json != nullptr) formats_.push_back(detail::json_format(*sinks.json, options));
}

AnalysisWriter::~AnalysisWriter() = default;

void AnalysisWriter::add(const GlyphSource& source, const Selection& selection, const Observer& observer) {
  struct Row {
    GlyphId id;
    std::array<std::string, 4> texts;
    detail::AnalysisTotals totals;
    bool resolved;
  };
  selection.require_within(source);
  const std::vector<GlyphId>& glyphs = selection.glyphs;
  for (const auto& format : formats_) format->begin_source(source.info());
  detail::AnalysisTotals totals;
  detail::map_in_order(
      glyphs.size(), observer,
      [&](std::size_t i) {
        const Glyph glyph = source.glyph(glyphs[i]);
        const GlyphAnalysis analysis = analyze(glyph, options_);
        Row row{glyph.id, {}, detail::AnalysisTotals::of(glyph, analysis), analysis.ink_area.has_value()};
        for (std::size_t f = 0; f < formats_.size(); ++f)
          row.texts[f] = formats_[f]->entry(source.info(), glyph, analysis);
        return row;
      },
      [&](const Row& row) {
        for (std::size_t f = 0; f < formats_.size(); ++f) formats_[f]->write_entry(row.texts[f]);
        totals += row.totals;
        if (row.resolved) return;
        observer.warn(fmt::format("{}: glyph '{}': its overlaps could not be resolved, so it has no ink area",
                                  source.info().file, source.glyph_name(row.id)));
      });
  const std::vector<Norms> norms =
      options_.norms ? measure_norms_of_masters(source) : std::vector{measure_norms(source)};
  for (const auto& format : formats_) format->end_source(source.info(), totals, norms);
}

void AnalysisWriter::finish() {
  for (const auto& format : formats_) format->finish();
}

}  // namespace glyphcomb
