// The forms in which an analysis is written.
#pragma once

#include "glyphcomb/analysis/report.hpp"
#include "glyphcomb/norms/norms.hpp"

namespace glyphcomb::detail {

struct AnalysisTotals {
  std::size_t glyphs = 0;
  std::size_t empty_glyphs = 0;
  std::size_t composite_glyphs = 0;
  std::size_t contours = 0;
  std::size_t points = 0;
  JoinCounts joins;
  double ink_area = 0;
  double length = 0;
  Box bounds;

  static AnalysisTotals of(const Glyph& glyph, const GlyphAnalysis& analysis) {
    return {1,
            static_cast<std::size_t>(glyph.contours.empty()),
            static_cast<std::size_t>(!glyph.components.empty()),
            glyph.contours.size(),
            analysis.point_count,
            analysis.joins,
            analysis.ink_area.value_or(0),
            analysis.measures.length,
            analysis.measures.bounds};
  }

  void operator+=(const AnalysisTotals& other) {
    glyphs += other.glyphs;
    empty_glyphs += other.empty_glyphs;
    composite_glyphs += other.composite_glyphs;
    contours += other.contours;
    points += other.points;
    joins += other.joins;
    ink_area += other.ink_area;
    length += other.length;
    bounds.include(other.bounds);
  }
};

/// `entry` runs on any thread; the rest run in order on one at a time.
class AnalysisFormat {
 public:
  explicit AnalysisFormat(Sink& destination) : sink(destination) {}
  AnalysisFormat(const AnalysisFormat&) = delete;
  AnalysisFormat& operator=(const AnalysisFormat&) = delete;
  virtual ~AnalysisFormat() = default;

  virtual void begin_source(const SourceInfo& /*info*/) {}
  [[nodiscard]] virtual std::string entry(const SourceInfo& info, const Glyph& glyph,
                                          const GlyphAnalysis& analysis) const = 0;
  virtual void write_entry(std::string_view text) { sink.write(text); }
  /// The norms are of the source's location, and then of any other masters.
  virtual void end_source(const SourceInfo& /*info*/, const AnalysisTotals& /*totals*/,
                          std::span<const Norms> /*norms*/) {}
  virtual void finish() {}

 protected:
  Sink& sink;
};

[[nodiscard]] std::unique_ptr<AnalysisFormat> table_format(Sink& sink);
[[nodiscard]] std::unique_ptr<AnalysisFormat> summary_format(Sink& sink, const AnalysisOptions& options);
[[nodiscard]] std::unique_ptr<AnalysisFormat> csv_format(Sink& sink, const AnalysisOptions& options);
[[nodiscard]] std::unique_ptr<AnalysisFormat> json_format(Sink& sink, const AnalysisOptions& options);

}  // namespace glyphcomb::detail
