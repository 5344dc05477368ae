#include "glyphcomb/sfnt/detail/outline_tables.hpp"

namespace glyphcomb::detail {
namespace {

struct Metric {
  int advance = 0;
  int bearing = 0;
  std::optional<double> extent;  ///< Of the ink; absent for an empty glyph.
};

/// `hhea` and `vhea` have the same layout, and so have their tables of metrics.
void write_metrics(std::string& header, std::string& table, std::span<const Metric> metrics) {
  std::size_t full = metrics.size();
  while (full > 1 && metrics[full - 1].advance == metrics[full - 2].advance) --full;
  table.clear();
  int widest = 0;
  Box before_and_after;
  Box reach;
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    const Metric& metric = metrics[i];
    if (i < full) put16(table, metric.advance);
    put16(table, metric.bearing);
    widest = std::max(widest, metric.advance);
    if (!metric.extent) continue;
    before_and_after.include(Point{1.0 * metric.bearing, metric.advance - metric.bearing - *metric.extent});
    reach.include(Point{metric.bearing + *metric.extent, 0});
  }
  if (reach.empty()) before_and_after = reach = {{}, {}};
  set16(header, 10, widest, short_value(before_and_after.min.x), short_value(before_and_after.min.y),
        short_value(reach.max.x));
  set16(header, 34, full);
}

Metric stored_vertical_metric(const Tables& tables, std::size_t index) {
  const std::size_t full = table_reader(tables.at("vhea"), 34).u16();
  const std::string& vmtx = tables.at("vmtx");
  return {static_cast<int>(table_reader(vmtx, 4 * std::min(index, full - 1)).u16()),
          table_reader(vmtx, index < full ? 4 * index + 2 : 2 * (full + index)).i16()};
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
  write_metrics(tables["hhea"], tables["hmtx"], metrics);
  const Box box = font_bounds(glyphs);
  set16(tables["head"], 36, short_value(box.min.x), short_value(box.min.y), short_value(box.max.x),
        short_value(box.max.y));
}

std::vector<int> vertical_origins(const Tables& tables, std::size_t count,
                                  const std::function<double(std::size_t)>& top_of) {
  if (!tables.contains("vmtx") || !tables.contains("vhea")) return {};
  std::vector<int> origins(count);
  if (!tables.contains("VORG")) {
    for (std::size_t i = 0; i < count; ++i)
      origins[i] = stored_vertical_metric(tables, i).bearing + short_value(top_of(i));
    return origins;
  }
  ByteReader stated = table_reader(tables.at("VORG"), 4);
  std::ranges::fill(origins, stated.i16());
  for (std::size_t left = stated.u16(); left > 0; --left) {
    const std::size_t glyph = stated.u16();
    const int origin = stated.i16();
    if (glyph < count) origins[glyph] = origin;
  }
  return origins;
}

void write_vertical_metrics(Tables& tables, std::span<const CompiledGlyph> glyphs, std::span<const int> origins,
                            FontOutlines outlines) {
  tables.erase("VORG");
  if (origins.empty()) return;
  std::vector<Metric> metrics;
  std::map<int, std::size_t> counts;
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    const Box& ink = glyphs[i].bounds;
    metrics.push_back({stored_vertical_metric(tables, i).advance,
                       short_value(origins[i] - (ink.empty() ? 0 : ink.max.y)),
                       ink.empty() ? std::nullopt : std::optional(ink.height())});
    ++counts[origins[i]];
  }
  write_metrics(tables["vhea"], tables["vmtx"], metrics);
  if (outlines != FontOutlines::cff) return;
  const auto usual = *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  put16(tables["VORG"], 1, 0, usual.first, glyphs.size() - usual.second);
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    if (origins[i] != usual.first) put16(tables["VORG"], i, origins[i]);
  }
}

}  // namespace glyphcomb::detail
