#include "glyphcomb/sfnt/detail/header_tables.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"

namespace glyphcomb::detail {
namespace {

struct Metric {
  int advance = 0;
  int bearing = 0;
  std::optional<double> extent;  ///< Of the ink; absent for an empty glyph.
};

/// `hhea` and `vhea` have the same layout, and so have their tables of metrics.
void write_metrics(Tables& tables, const char* header_tag, const char* tag, std::span<const Metric> metrics) {
  if (!tables.contains(header_tag)) throw InputError(std::string("it has no table ") + header_tag);
  // The glyphs after the first `full` repeat the last advance, and store only their bearings.
  std::size_t full = metrics.size();
  while (full > 1 && metrics[full - 1].advance == metrics[full - 2].advance) --full;
  std::string& table = tables[tag] = "";
  int widest = 0;
  // Over the glyphs with ink.
  constexpr double none = std::numeric_limits<double>::infinity();
  double least_before = none;
  double least_after = none;
  double furthest = -none;
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    const Metric& metric = metrics[i];
    if (i < full) put16(table, metric.advance);
    put16(table, metric.bearing);
    widest = std::max(widest, metric.advance);
    if (!metric.extent) continue;
    least_before = std::min<double>(least_before, metric.bearing);
    least_after = std::min(least_after, metric.advance - metric.bearing - *metric.extent);
    furthest = std::max(furthest, metric.bearing + *metric.extent);
  }
  const bool has_ink = least_before != none;
  edit<HheaTable>(tables, header_tag, [&](HheaTable& header) {
    header.advanceWidthMax = widest;
    header.minLeftSideBearing = has_ink ? least_before : 0;
    header.minRightSideBearing = has_ink ? least_after : 0;
    header.xMaxExtent = has_ink ? furthest : 0;
    header.numberOfHMetrics = full;
  });
}

}  // namespace

Box font_bounds(std::span<const CompiledGlyph> glyphs) {
  Box box;
  for (const CompiledGlyph& glyph : glyphs) box.include(glyph.bounds);
  return box.empty() ? Box{{}, {}} : box;
}

void write_horizontal_metrics(Tables& tables, std::span<const CompiledGlyph> glyphs) {
  std::vector<Metric> metrics;
  for (const CompiledGlyph& glyph : glyphs) {
    metrics.push_back(glyph.bounds.empty()
                          ? Metric{glyph.advance}
                          : Metric{glyph.advance, short_value(glyph.bounds.min.x), glyph.bounds.width()});
  }
  write_metrics(tables, "hhea", "hmtx", metrics);
  const Box box = font_bounds(glyphs);
  edit<HeadTable>(tables, "head", [&](HeadTable& head) {
    head.xMin = box.min.x;
    head.yMin = box.min.y;
    head.xMax = box.max.x;
    head.yMax = box.max.y;
  });
}

void write_average_width(Tables& tables, std::span<const CompiledGlyph> glyphs) {
  double sum = 0;
  double count = 0;
  for (const CompiledGlyph& glyph : glyphs) {
    sum += glyph.advance;
    if (glyph.advance > 0) ++count;
  }
  edit<Os2Table>(tables, "OS/2", [&](Os2Table& os2) { os2.xAvgCharWidth = sum / std::max(count, 1.0); });
}

std::vector<VerticalMetric> stored_vertical_metrics(const Tables& tables, std::size_t count,
                                                    const std::function<double(std::size_t)>& top_of) {
  const std::size_t full = std::max<std::size_t>(parsed<HheaTable>(tables.at("vhea")).numberOfHMetrics, 1);
  const std::string& vmtx = tables.at("vmtx");
  std::vector<VerticalMetric> metrics(count);
  for (std::size_t i = 0; i < count; ++i) {
    metrics[i].advance = static_cast<int>(table_reader(vmtx, 4 * std::min(i, full - 1)).u16());
    if (!tables.contains("VORG"))
      metrics[i].origin = table_reader(vmtx, i < full ? 4 * i + 2 : 2 * (full + i)).i16() + short_value(top_of(i));
  }
  if (!tables.contains("VORG")) return metrics;
  ByteReader stated = table_reader(tables.at("VORG"), 4);
  const int usual = stated.i16();
  for (VerticalMetric& metric : metrics) metric.origin = usual;
  for (std::size_t left = stated.u16(); left > 0; --left) {
    const std::size_t glyph = stated.u16();
    const int origin = stated.i16();
    if (glyph < count) metrics[glyph].origin = origin;
  }
  return metrics;
}

void write_vertical_metrics(Tables& tables, std::span<const CompiledGlyph> glyphs,
                            std::span<const VerticalMetric> vertical, FontOutlines outlines) {
  std::vector<Metric> metrics;
  std::map<int, std::size_t> counts;
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    const Box& ink = glyphs[i].bounds;
    metrics.push_back({vertical[i].advance, short_value(vertical[i].origin - (ink.empty() ? 0 : ink.max.y)),
                       ink.empty() ? std::nullopt : std::optional(ink.height())});
    ++counts[vertical[i].origin];
  }
  write_metrics(tables, "vhea", "vmtx", metrics);
  if (outlines != FontOutlines::cff) return;
  const auto usual = *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  std::string& origins = tables["VORG"] = "";
  // majorVersion, minorVersion, defaultVertOriginY, numVertOriginYMetrics
  put16(origins, 1, 0, usual.first, glyphs.size() - usual.second);
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    if (vertical[i].origin != usual.first) put16(origins, i, vertical[i].origin);
  }
}

}  // namespace glyphcomb::detail
