#include "glyphcomb/sfnt/detail/outline_patch.hpp"

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"

namespace glyphcomb::detail {
namespace {

/// Where hmtx or vmtx stores a glyph's side bearing.
std::size_t bearing_offset(const std::string& header, std::size_t glyph) {
  const std::size_t full = std::max<std::size_t>(parsed<HheaTable>(header).numberOfHMetrics, 1);
  return glyph < full ? 4 * glyph + 2 : 2 * (full + glyph);
}

/// The font's extremes only grow, which leaves them true bounds.
void follow_bounds(Tables& tables, std::size_t index, const CompiledGlyph& glyph, double old_top) {
  const Box& box = glyph.bounds;
  set16(tables["hmtx"], bearing_offset(tables["hhea"], index), box.empty() ? 0 : short_value(box.min.x));
  if (box.empty()) return;
  if (tables.contains("vmtx") && tables.contains("vhea")) {
    const std::size_t offset = bearing_offset(tables["vhea"], index);
    set16(tables["vmtx"], offset, table_reader(tables["vmtx"], offset).i16() + short_value(old_top - box.max.y));
  }
  edit<HeadTable>(tables, "head", [&](HeadTable& head) {
    head.xMin = std::min<double>(head.xMin, box.min.x);
    head.yMin = std::min<double>(head.yMin, box.min.y);
    head.xMax = std::max<double>(head.xMax, box.max.x);
    head.yMax = std::max<double>(head.yMax, box.max.y);
  });
  edit<HheaTable>(tables, "hhea", [&](HheaTable& header) {
    header.minLeftSideBearing = std::min<double>(header.minLeftSideBearing, box.min.x);
    header.minRightSideBearing = std::min<double>(header.minRightSideBearing, glyph.advance - box.max.x);
    header.xMaxExtent = std::max<double>(header.xMaxExtent, box.max.x);
  });
}

void replace_glyf_entries(Tables& tables, const std::map<GlyphId, CompiledGlyph>& replaced, std::size_t count) {
  const bool has_long_offsets = parsed<HeadTable>(tables["head"]).indexToLocFormat != 0;
  const auto offset = [&](std::size_t i) -> std::size_t {
    return has_long_offsets ? table_reader(tables["loca"], 4 * i).u32() : 2 * table_reader(tables["loca"], 2 * i).u16();
  };
  std::vector<std::string> entries(count);
  for (std::size_t i = 0; i < count; ++i) {
    const auto own = replaced.find(glyph_id(i));
    entries[i] = own != replaced.end() ? own->second.data
                                       : table_reader(tables["glyf"], offset(i)).bytes(offset(i + 1) - offset(i));
    entries[i].resize(entries[i].size() + entries[i].size() % 2);
  }
  write_glyf_and_loca(tables, std::vector<std::string_view>(entries.begin(), entries.end()));
  edit<MaxpTable>(tables, "maxp", [&](MaxpTable& maxp) {
    for (const auto& entry : replaced) {
      auto& most = entry.second.components.empty() ? maxp.maxPoints : maxp.maxCompositePoints;
      most = std::max<std::size_t>(most, entry.second.points);
    }
  });
}

}  // namespace

Renewal patched_outlines(const Tables& tables, const GlyphSource& old, const std::map<GlyphId, GlyphPatch>& patches) {
  Renewal renewal{picked(tables, {"head", "hhea", "hmtx", "vhea", "vmtx", "VORG", "maxp", "glyf", "loca", "CFF "})};
  const bool is_truetype = old.info().outlines == OutlineFormat::glyf;
  std::optional<GlyfTable> glyf;
  if (is_truetype) glyf.emplace(table_of(tables, "glyf"), table_of(tables, "loca"), table_of(tables, "head"));
  std::map<GlyphId, CompiledGlyph> compiled;
  std::map<GlyphId, std::pair<std::string, int>> charstrings;
  std::size_t unhinted = 0;
  for (const auto& [id, patch] : patches) {
    GlyphHints hints = glyf ? glyf->hints(index_of(id)) : GlyphHints{};
    hints.metrics_hold = hints.component_flags.size() == patch.glyph.components.size();
    if (!is_truetype || (patch.is_renumbered && !std::exchange(hints.instructions, {}).empty())) ++unhinted;
    const CompiledGlyph& glyph = compiled[id] =
        compile_glyph(patch.glyph, is_truetype ? FontOutlines::truetype : FontOutlines::cff, {hints});
    if (!is_truetype) charstrings[id] = {glyph.data, glyph.advance};
    const Box old_box = is_truetype ? control_box(old.glyph(id).contours) : tight_box(old.glyph(id).contours);
    follow_bounds(renewal.written, index_of(id), glyph, old_box.empty() ? glyph.bounds.max.y : old_box.max.y);
  }
  if (is_truetype) {
    replace_glyf_entries(renewal.written, compiled, old.info().glyph_count);
  } else {
    renewal.written["CFF "] = with_charstrings(table_of(tables, "CFF "), charstrings);
  }
  if (unhinted > 0) renewal.losses.push_back("any hints of " + counted(unhinted, "changed glyph"));
  return renewal;
}

}  // namespace glyphcomb::detail
