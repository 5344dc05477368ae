#include "glyphcomb/analysis/source_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/json_parts.hpp"

namespace glyphcomb {
namespace {

std::array<std::pair<std::string_view, std::optional<double>>, 4> named_metrics(const VerticalMetrics& metrics) {
  return {{{"ascender", metrics.ascender},
           {"cap_height", metrics.cap_height},
           {"x_height", metrics.x_height},
           {"descender", metrics.descender}}};
}

/// The lists of a master's font info that hold its zones, as pairs of edges, and its stems.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> master_lists{
    {{"blue_values", "postscriptBlueValues"},
     {"other_blues", "postscriptOtherBlues"},
     {"horizontal_stems", "postscriptStemSnapH"},
     {"vertical_stems", "postscriptStemSnapV"}}};

void write_master(detail::JsonWriter& json, const SourceInfo& info, const Master& master) {
  detail::write_location(json.begin_object().member("name", master.name), info, master.location);
  json.member("sparse", master.sparse).member("file", master.file);
  if (!master.sparse) {
    for (const auto& [name, value] : named_metrics(master.metrics)) json.member(name, value);
    json.member("italic_angle", master.italic_angle);
    for (const auto& [name, key] : master_lists) {
      json.key(name).begin_array();
      const auto list = master.font_info.find(std::string(key));
      for (std::size_t i = 0; list != master.font_info.end() && i < list->second.items.size(); ++i)
        json.value(list->second.items[i].number);
      json.end_array();
    }
  }
  json.end_object();
}

}  // namespace

std::string info_text(const SourceInfo& info) {
  std::string text = detail::printable(info.file) + "\n";
  const auto line = [&](std::string_view label, const std::string& value) {
    if (!value.empty()) text += fmt::format("  {:<13} {}\n", label, detail::printable(value));
  };
  line("name", info.title());
  line("PostScript", info.postscript_name);
  line("version", info.version);
  line("format", info.format == to_string(info.outlines)
                     ? info.format
                     : fmt::format("{}, with {} outlines", info.format, to_string(info.outlines)));
  if (info.face_count > 1) line("faces", fmt::format("{}, of which this is face {}", info.face_count, info.face));
  line("glyphs", detail::grouped(info.glyph_count) +
                     (info.unexported.empty() ? ""
                                              : fmt::format(", of which {} are parts, bracket layers or not for export",
                                                            detail::grouped(info.unexported.size()))));
  line("units per em", detail::number_text(info.units_per_em));
  std::string metrics;
  for (const auto& [name, value] : named_metrics(info.metrics)) {
    if (value) metrics += fmt::format("{}{} {}", metrics.empty() ? "" : ", ", name, detail::rounded_text(*value, 2));
  }
  std::ranges::replace(metrics, '_', ' ');
  line("metrics", metrics);
  if (info.italic_angle != 0) line("italic angle", detail::rounded_text(info.italic_angle, 2) + "°");
  for (const Axis& axis : info.axes) {
    const std::string range = axis.values.empty() ? fmt::format("{:g} to {:g}", axis.minimum, axis.maximum)
                                                  : fmt::format("{:g}", fmt::join(axis.values, " or "));
    line("axis", fmt::format("{} ({}): {}, default {:g}", axis.tag, axis.name, range, axis.default_value));
  }
  for (const Master& master : info.masters) {
    if (!info.axes.empty())
      line(master.sparse ? "sparse master" : "master",
           fmt::format("{}: {}", master.name, info.describe(master.location)));
  }
  for (const NamedInstance& instance : info.instances) {
    line("instance", fmt::format("{}: {}", instance.name, info.describe(instance.location)));
  }
  return text;
}

std::string info_json(std::span<const SourceInfo> sources) {
  std::string text;
  detail::JsonWriter json(text);
  json.begin_object().member("schema", 1).key("fonts").begin_array();
  for (const SourceInfo& info : sources) {
    detail::write_source_identity(json.begin_object(), info);
    json.member("format", info.format)
        .member("outlines", to_string(info.outlines))
        .member("face_count", info.face_count);
    json.member("postscript_name", info.postscript_name).member("version", info.version);
    json.member("glyph_count", info.glyph_count);
    for (const auto& [name, value] : named_metrics(info.metrics)) json.member(name, value);
    json.member("italic_angle", info.italic_angle).key("axes").begin_array();
    for (const Axis& axis : info.axes) {
      json.begin_object().member("tag", axis.tag).member("name", axis.name).member("minimum", axis.minimum);
      json.member("default", axis.default_value).member("maximum", axis.maximum);
      if (!axis.values.empty()) json.key("values").array(axis.values);
      json.end_object();
    }
    json.end_array().key("masters").begin_array();
    for (const Master& master : info.masters) write_master(json, info, master);
    json.end_array().key("instances").begin_array();
    for (const NamedInstance& instance : info.instances) {
      detail::write_location(json.begin_object().member("name", instance.name), info, instance.location);
      json.end_object();
    }
    json.end_array().end_object();
  }
  json.end_array().end_object();
  return text + "\n";
}

}  // namespace glyphcomb
