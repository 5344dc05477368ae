// The analysis as JSON, one glyph a line.

#include "glyphcomb/analysis/detail/format.hpp"
#include "glyphcomb/analysis/detail/norms_format.hpp"
#include "glyphcomb/outline/detail/json_parts.hpp"

namespace glyphcomb::detail {
namespace {

void write_bounds(JsonWriter& json, const Box& box) {
  json.key("bounds");
  if (box.empty()) {
    json.null().member("bounds_kind", "undefined");
  } else {
    json.array(std::array{box.min.x, box.min.y, box.max.x, box.max.y});
  }
}

void write_join_counts(JsonWriter& json, const JoinCounts& joins) {
  json.key("join_counts").begin_object();
  json.member("G0", joins.g0).member("G1", joins.g1).member("G2", joins.g2).member("G3", joins.g3).end_object();
}

void write_contour(JsonWriter& json, const ContourAnalysis& contour) {
  json.begin_object().member("closed", contour.closed).member("area", contour.measures.area);
  json.member("length", contour.measures.length);
  json.member("first_point", contour.first_point).member("point_count", contour.point_count).key("joins").begin_array();
  for (const Join& join : contour.joins) {
    json.begin_object().member("point", join.point).member("x", join.position.x).member("y", join.position.y);
    write_continuity(json, join);
    json.end_object();
  }
  json.end_array().key("inflections").begin_array();
  for (const Inflection& inflection : contour.inflections) {
    json.begin_object().member("segment", inflection.segment).member("t", inflection.t);
    json.member("x", inflection.position.x).member("y", inflection.position.y).end_object();
  }
  json.end_array().end_object();
}

void write_components(JsonWriter& json, std::span<const Component> components) {
  json.key("components").begin_array();
  for (const Component& component : components) {
    const Affine& m = component.transform;
    json.begin_object().member("id", index_of(component.base)).member("name", component.name);
    json.key("transform").array(std::array{m.xx, m.yx, m.xy, m.yy, m.dx, m.dy});
    json.member("first_contour", component.first_contour).member("contour_count", component.contour_count).end_object();
  }
  json.end_array();
}

class JsonFormat final : public AnalysisFormat {
 public:
  JsonFormat(Sink& destination, const AnalysisOptions& options) : AnalysisFormat(destination), detail_(options.detail) {
    std::string text;
    JsonWriter json(text);
    json.begin_object().member("schema", 1).key("tolerances").begin_object();
    json.member("angle", options.continuity.angle).member("relative", options.continuity.relative).end_object();
    json.key("fonts").begin_array();
    sink.write(text);
  }

  void begin_source(const SourceInfo& info) override {
    std::string text = std::exchange(source_separator_, ",\n ");
    JsonWriter json(text);
    write_source_identity(json.begin_object(), info);
    json.key("glyphs").begin_array();
    sink.write(text);
    glyph_separator_ = "\n  ";
  }

  [[nodiscard]] std::string entry(const SourceInfo& /*info*/, const Glyph& glyph,
                                  const GlyphAnalysis& analysis) const override {
    const Measures& measures = analysis.measures;
    std::string text;
    text.reserve(512);
    JsonWriter json(text);
    json.begin_object()
        .member("id", index_of(glyph.id))
        .member("name", glyph.name)
        .key("unicodes")
        .array(glyph.unicodes);
    json.member("advance", glyph.advance).member("area", measures.area);
    write_if_defined(json, "ink_area", analysis.ink_area);
    json.member("length", measures.length);
    write_if_defined(json, "centroid", measures.centroid);
    write_bounds(json, measures.bounds);
    const auto& c = measures.covariance;
    write_if_defined(json, "covariance", c ? std::optional(Vec3{c->xx, c->xy, c->yy}) : std::nullopt);
    json.member("contour_count", glyph.contours.size()).member("point_count", analysis.point_count);
    write_join_counts(json, analysis.joins);
    if (detail_) {
      write_components(json, glyph.components);
      json.key("contours").begin_array();
      for (const ContourAnalysis& contour : analysis.contours) write_contour(json, contour);
      json.end_array();
    }
    json.end_object();
    return text;
  }

  void write_entry(std::string_view text) override {
    sink.write(std::exchange(glyph_separator_, ",\n  "));
    sink.write(text);
  }

  void end_source(const SourceInfo& info, const AnalysisTotals& totals, std::span<const Norms> norms) override {
    std::string text = "],\n  ";
    JsonWriter json(text);
    json.key("summary").begin_object().member("glyph_count", totals.glyphs).member("contour_count", totals.contours);
    json.member("point_count", totals.points).member("ink_area", totals.ink_area).member("length", totals.length);
    write_bounds(json, totals.bounds);
    write_join_counts(json, totals.joins);
    write_norms(json.end_object().key("norms"), info, norms);
    json.end_object();
    sink.write(text);
  }

  void finish() override { sink.write("]}\n"); }

 private:
  bool detail_;
  const char* source_separator_ = "\n ";
  const char* glyph_separator_ = "";
};

}  // namespace

std::unique_ptr<AnalysisFormat> json_format(Sink& sink, const AnalysisOptions& options) {
  return std::make_unique<JsonFormat>(sink, options);
}

}  // namespace glyphcomb::detail
