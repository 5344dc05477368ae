// The analysis for people: a table and a summary.

#include <fmt/format.h>

#include "glyphcomb/analysis/detail/format.hpp"
#include "glyphcomb/analysis/detail/norms_format.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/outline/detail/describe.hpp"

namespace glyphcomb::detail {
namespace {

std::string contour_table(std::size_t index, const ContourAnalysis& contour) {
  const double area = contour.measures.area;
  std::string text = fmt::format("{:8}contour {}: {}, {}, {}, area {}, length {}\n", "", index,
                                 counted(contour.point_count, "point"), contour.closed ? "closed" : "open",
                                 area > 0   ? "counter-clockwise"
                                 : area < 0 ? "clockwise"
                                            : "no direction",
                                 rounded_text(area, 1), rounded_text(contour.measures.length, 1));
  constexpr std::string_view columns = "{:>17} {:>9} {:>9}  {:<6} {:>9} {:>13} {:>13}\n";
  if (!contour.joins.empty()) text += fmt::format(columns, "point", "x", "y", "join", "angle", "curvature in", "out");
  for (const Join& join : contour.joins) {
    text += fmt::format(columns, join.point ? std::to_string(*join.point) : "implied", rounded_text(join.position.x, 2),
                        rounded_text(join.position.y, 2),
                        fmt::format("{} {}", to_string(join.geometric), to_string(join.parametric)),
                        join.angle ? rounded_text(*join.angle, 3) + "°" : "undefined", describe(join.curvature_in),
                        describe(join.curvature_out));
  }
  for (const Inflection& inflection : contour.inflections) {
    text += fmt::format("{:10}inflection at {}\n", "", describe(inflection.position));
  }
  return text;
}

class TableFormat final : public AnalysisFormat {
 public:
  using AnalysisFormat::AnalysisFormat;

  void begin_source(const SourceInfo& /*info*/) override {
    sink.write(fmt::format(columns, "id", "glyph", "unicode", "advance", "points", "area", "ink area", "length", "G0",
                           "G1", "G2", "G3", "bounds"));
  }

  [[nodiscard]] std::string entry(const SourceInfo& info, const Glyph& glyph,
                                  const GlyphAnalysis& analysis) const override {
    const JoinCounts& joins = analysis.joins;
    std::string text =
        fmt::format(columns, index_of(glyph.id), printable(shown_name(info, glyph)),
                    describe(std::span(glyph.unicodes).first(std::min<std::size_t>(glyph.unicodes.size(), 1))),
                    rounded_text(glyph.advance, 2), analysis.point_count, fmt::format("{:.1f}", analysis.measures.area),
                    analysis.ink_area ? fmt::format("{:.1f}", *analysis.ink_area) : "-",
                    fmt::format("{:.1f}", analysis.measures.length), joins.g0, joins.g1, joins.g2, joins.g3,
                    describe(analysis.measures.bounds));
    for (std::size_t i = 0; i < analysis.contours.size(); ++i) text += contour_table(i, analysis.contours[i]);
    return text;
  }

  void end_source(const SourceInfo& /*info*/, const AnalysisTotals& /*totals*/,
                  std::span<const Norms> /*norms*/) override {
    sink.write("\n");
  }

 private:
  static constexpr std::string_view columns =
      "{:>6}  {:<20} {:<8} {:>7} {:>6} {:>11} {:>11} {:>9} {:>4} {:>4} {:>3} {:>3}  {}\n";
};

class SummaryFormat final : public AnalysisFormat {
 public:
  SummaryFormat(Sink& destination, const AnalysisOptions& options) : AnalysisFormat(destination), options_(options) {}

  [[nodiscard]] std::string entry(const SourceInfo& /*info*/, const Glyph& /*glyph*/,
                                  const GlyphAnalysis& /*analysis*/) const override {
    return {};
  }

  void end_source(const SourceInfo& info, const AnalysisTotals& totals, std::span<const Norms> norms) override {
    const auto share = [&](std::size_t count) {
      const double all = static_cast<double>(std::max<std::size_t>(totals.joins.total(), 1));
      return fmt::format("{} ({:.1f}%)", grouped(count), 100 * static_cast<double>(count) / all);
    };
    sink.write(fmt::format("{}\n", describe(info)));
    sink.write(fmt::format("  glyphs   {}: {} empty, {} with components\n", grouped(totals.glyphs),
                           grouped(totals.empty_glyphs), grouped(totals.composite_glyphs)));
    sink.write(fmt::format("  outline  {}, {}, within {}\n", counted(totals.contours, "contour"),
                           counted(totals.points, "point"), describe(totals.bounds)));
    if (totals.length > 0) {
      sink.write(fmt::format("  stroke   {:.1f} units wide on average (2 × ink area / length), in an em of {}\n",
                             2 * totals.ink_area / totals.length, info.units_per_em));
    }
    sink.write(fmt::format("  joins    G0 {}, G1 {}, G2 {}, G3 {}\n", share(totals.joins.g0), share(totals.joins.g1),
                           share(totals.joins.g2), share(totals.joins.g3)));
    sink.write(fmt::format("           G1 within {:g}°, G2 and G3 within {:g}%\n", options_.continuity.angle,
                           100 * options_.continuity.relative));
    sink.write(norms_summary(norms.front()) + "\n");
    for (const Norms& master : options_.norms ? norms : std::span<const Norms>())
      sink.write(norms_in_full(info, master) + "\n");
  }

 private:
  AnalysisOptions options_;
};

}  // namespace

std::unique_ptr<AnalysisFormat> table_format(Sink& sink) { return std::make_unique<TableFormat>(sink); }

std::unique_ptr<AnalysisFormat> summary_format(Sink& sink, const AnalysisOptions& options) {
  return std::make_unique<SummaryFormat>(sink, options);
}

}  // namespace glyphcomb::detail
