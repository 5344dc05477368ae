// The analysis as CSV (RFC 4180): a row for each glyph or, in detail, for each join.

#include "glyphcomb/analysis/detail/format.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/describe.hpp"

namespace glyphcomb::detail {
namespace {

class CsvRow {
 public:
  CsvRow(const SourceInfo& info, const Glyph& glyph) {
    text(info.file).number(info.face).number(index_of(glyph.id)).text(glyph.name);
  }

  /// A spreadsheet would run a cell that starts like a formula, so an apostrophe goes before it.
  CsvRow& text(std::string_view value) {
    std::string cell = printable(value);
    if (trimmed(cell).find_first_of("=+-@") == 0) cell.insert(0, "'");
    const bool quoted = cell.find_first_of(",\";") != std::string::npos;
    if (quoted) line_ += '"';
    for (const char c : cell) line_.append(c == '"' ? 2 : 1, c);
    line_ += quoted ? "\"," : ",";
    return *this;
  }

  template <class Number>
  CsvRow& number(Number value, bool present = true) {
    if (present) append_number(line_, static_cast<double>(value));
    line_ += ',';
    return *this;
  }

  CsvRow& curvature(const Curvature& value) {
    return value.is_finite() ? number(value.value) : text(to_string(value.kind));
  }

  [[nodiscard]] std::string line() const { return line_.substr(0, line_.size() - 1) + '\n'; }

 private:
  std::string line_;
};

class CsvFormat final : public AnalysisFormat {
 public:
  CsvFormat(Sink& destination, bool detail) : AnalysisFormat(destination), detail_(detail) {
    sink.write(
        detail
            ? "file,face,id,name,contour,point,x,y,geometric,parametric,angle,curvature_in,curvature_out\n"
            : "file,face,id,name,unicodes,advance,contour_count,point_count,area,ink_area,length,centroid_x,centroid_y,"
              "xmin,ymin,xmax,ymax,G0,G1,G2,G3\n");
  }

  [[nodiscard]] std::string entry(const SourceInfo& info, const Glyph& glyph,
                                  const GlyphAnalysis& analysis) const override {
    if (detail_) return join_rows(info, glyph, analysis);
    const Measures& m = analysis.measures;
    CsvRow row(info, glyph);
    row.text(describe(glyph.unicodes)).number(glyph.advance).number(glyph.contours.size()).number(analysis.point_count);
    row.number(m.area).number(analysis.ink_area.value_or(0), analysis.ink_area.has_value()).number(m.length);
    const Point centroid = m.centroid.value_or(Point{});
    for (const double value : {centroid.x, centroid.y}) row.number(value, m.centroid.has_value());
    for (const double value : {m.bounds.min.x, m.bounds.min.y, m.bounds.max.x, m.bounds.max.y})
      row.number(value, !m.bounds.empty());
    const JoinCounts& joins = analysis.joins;
    return row.number(joins.g0).number(joins.g1).number(joins.g2).number(joins.g3).line();
  }

 private:
  static std::string join_rows(const SourceInfo& info, const Glyph& glyph, const GlyphAnalysis& analysis) {
    const CsvRow start(info, glyph);
    std::string rows;
    for (std::size_t contour = 0; contour < analysis.contours.size(); ++contour) {
      for (const Join& join : analysis.contours[contour].joins) {
        CsvRow row = start;
        row.number(contour).number(join.point.value_or(0), join.point.has_value());
        row.number(join.position.x)
            .number(join.position.y)
            .text(to_string(join.geometric))
            .text(to_string(join.parametric));
        row.number(join.angle.value_or(0), join.angle.has_value());
        rows += row.curvature(join.curvature_in).curvature(join.curvature_out).line();
      }
    }
    return rows;
  }

  bool detail_;
};

}  // namespace

std::unique_ptr<AnalysisFormat> csv_format(Sink& sink, const AnalysisOptions& options) {
  return std::make_unique<CsvFormat>(sink, options.detail);
}

}  // namespace glyphcomb::detail
