#include "glyphcomb/sfnt/detail/instance.hpp"

#include "glyphcomb/font/detail/design_space.hpp"
#include "glyphcomb/font/detail/variation_store.hpp"
#include "glyphcomb/outline/detail/locations.hpp"
#include "glyphcomb/sfnt/detail/colour_table.hpp"
#include "glyphcomb/sfnt/detail/control_values.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"
#include "glyphcomb/sfnt/detail/instance_names.hpp"
#include "glyphcomb/sfnt/detail/kern_table.hpp"
#include "glyphcomb/sfnt/detail/layout_instance.hpp"
#include "glyphcomb/sfnt/detail/style_attributes.hpp"

namespace glyphcomb::detail {
namespace {

/// The deltas of MVAR at one location.
class MetricDeltas {
 public:
  MetricDeltas(std::string_view mvar, const Coordinates& coordinates) {
    if (mvar.empty()) return;
    ByteReader header = ByteReader(mvar, "it").at(6);
    const std::size_t record_size = header.u16();
    const std::size_t count = header.u16();
    const std::size_t store_at = header.u16();
    if (store_at == 0) return;
    const VariationStore store(mvar.substr(header.at(store_at).position()), coordinates);
    for (std::size_t i = 0; i < count; ++i) {
      ByteReader record = header.at(header.position() + i * record_size);
      const std::string_view tag = record.bytes(4);
      const std::size_t outer = record.u16();
      deltas_[tag] = store.delta(outer, record.u16());
    }
  }

  template <class Stored>
  void move(Field<Stored>& field, std::string_view tag) const {
    if (const auto found = deltas_.find(tag); found != deltas_.end()) field = field + found->second;
  }

 private:
  std::map<std::string_view, double> deltas_;
};

void move_os2_metrics(Os2Table& os2, const MetricDeltas& deltas) {
  deltas.move(os2.sTypoAscender, "hasc");
  deltas.move(os2.sTypoDescender, "hdsc");
  deltas.move(os2.sTypoLineGap, "hlgp");
  deltas.move(os2.usWinAscent, "hcla");
  deltas.move(os2.usWinDescent, "hcld");
  deltas.move(os2.sxHeight, "xhgt");
  deltas.move(os2.sCapHeight, "cpht");
  deltas.move(os2.ySubscriptXSize, "sbxs");
  deltas.move(os2.ySubscriptYSize, "sbys");
  deltas.move(os2.ySubscriptXOffset, "sbxo");
  deltas.move(os2.ySubscriptYOffset, "sbyo");
  deltas.move(os2.ySuperscriptXSize, "spxs");
  deltas.move(os2.ySuperscriptYSize, "spys");
  deltas.move(os2.ySuperscriptXOffset, "spxo");
  deltas.move(os2.ySuperscriptYOffset, "spyo");
  deltas.move(os2.yStrikeoutSize, "strs");
  deltas.move(os2.yStrikeoutPosition, "stro");
}

void move_metrics(Tables& tables, const MetricDeltas& deltas) {
  // The deltas of the line's height are those of the typographic values in OS/2. `hhea` follows where it repeats them.
  const bool alone = !tables.contains("OS/2");
  const Os2Table os2_before = alone ? Os2Table{} : parsed<Os2Table>(tables["OS/2"]);
  edit<HheaTable>(tables, "hhea", [&](HheaTable& hhea) {
    if (alone || hhea.ascender == os2_before.sTypoAscender) deltas.move(hhea.ascender, "hasc");
    if (alone || hhea.descender == os2_before.sTypoDescender) deltas.move(hhea.descender, "hdsc");
    if (alone || hhea.lineGap == os2_before.sTypoLineGap) deltas.move(hhea.lineGap, "hlgp");
    deltas.move(hhea.caretSlopeRise, "hcrs");
    deltas.move(hhea.caretSlopeRun, "hcrn");
    deltas.move(hhea.caretOffset, "hcof");
  });
  edit<HheaTable>(tables, "vhea", [&](HheaTable& vhea) {
    deltas.move(vhea.ascender, "vasc");
    deltas.move(vhea.descender, "vdsc");
    deltas.move(vhea.lineGap, "vlgp");
    deltas.move(vhea.caretSlopeRise, "vcrs");
    deltas.move(vhea.caretSlopeRun, "vcrn");
    deltas.move(vhea.caretOffset, "vcof");
  });
  edit<Os2Table>(tables, "OS/2", [&](Os2Table& os2) { move_os2_metrics(os2, deltas); });
  edit<PostTable>(tables, "post", [&](PostTable& post) {
    deltas.move(post.underlinePosition, "undo");
    deltas.move(post.underlineThickness, "unds");
  });
  const std::size_t gasp_size = table_of(tables, "gasp").size();
  constexpr std::size_t varying_gasp_ranges = 10;  // MVAR has the tags gsp0 to gsp9.
  for (std::size_t range = 0; range < varying_gasp_ranges && 8 + 4 * range <= gasp_size; ++range) {
    Uint16 largest_size = table_reader(tables["gasp"], 4 + 4 * range).u16();
    deltas.move(largest_size, "gsp" + std::to_string(range));
    set16(tables["gasp"], 4 + 4 * range, std::uint16_t{largest_size});
  }
}

/// The registered axes that have a field of their own in a static font.
void state_axis_values(Tables& tables, const SourceInfo& info) {
  for (std::size_t i = 0; i < info.axes.size(); ++i) {
    const std::string& tag = info.axes[i].tag;
    const double value = info.location[i];
    if (tag == "wght")
      edit<Os2Table>(tables, "OS/2", [&](Os2Table& os2) { os2.usWeightClass = weight_class_of(value); });
    if (tag == "wdth") edit<Os2Table>(tables, "OS/2", [&](Os2Table& os2) { os2.usWidthClass = width_class_of(value); });
    if (tag == "slnt")
      edit<PostTable>(tables, "post",
                      [&](PostTable& post) { post.italicAngle = std::clamp(value, -90.0, 90.0) * fixed_one; });
  }
}

/// Apple's subtables for a variation are left out and not applied, for HarfBuzz and FreeType pass over them too.
void drop_variable_kerning(Renewal& renewal) {
  const LegacyKerning kerning(renewal.written["kern"]);
  if (!kerning.lost_variations) return;
  renewal.losses.emplace_back("contextual and variation subtables of 'kern'");
  renewal.written["kern"] = kerning.bytes();
  if (renewal.written["kern"].empty()) renewal.written.erase("kern");
}

}  // namespace

Renewal instance_of(const Font& font, const Tables& tables) {
  const SourceInfo& info = font.info();
  const HbFace face = open_tables(font.sfnt_bytes(), info.face);
  const Coordinates coordinates = normalize(face.get(), info.location);
  Renewal renewal{picked(tables, {"head", "hhea", "vhea", "OS/2", "post", "name", "STAT", "gasp", "cvt ", "kern"})};
  Tables& written = renewal.written;
  for (const char* const tag : {"fvar", "avar", "gvar", "cvar", "HVAR", "VVAR", "MVAR"})
    renewal.absorbed[tag] = "it is applied at the location";
  written.merge(layout_at(tables, coordinates));
  if (tables.contains("COLR"))
    written["COLR"] = about_table("COLR", [&] { return colour_table_at(tables.at("COLR"), coordinates); });
  if (tables.contains("cvt ") && tables.contains("cvar"))
    written["cvt "] =
        about_table("cvar", [&] { return control_values_at(tables.at("cvt "), tables.at("cvar"), coordinates); });
  if (tables.contains("kern")) renewal.unless_damaged("kern", [&] { drop_variable_kerning(renewal); });
  if (tables.contains("STAT")) renewal.unless_damaged("STAT", [&] { (void)StyleAttributes(tables.at("STAT")); });
  // Bitmaps show the default location, so they hold only there.
  if (std::ranges::all_of(coordinates, [](int value) { return value == 0; }))
    written.merge(picked(tables, {"EBDT", "EBLC", "EBSC", "bdat", "bloc"}));
  move_metrics(written, about_table("MVAR", [&] { return MetricDeltas(table_of(tables, "MVAR"), coordinates); }));
  state_axis_values(written, info);
  name_instance(written, info, face.get());
  return renewal;
}

std::vector<VerticalMetric> vertical_metrics_at(const Font& font, std::span<const std::optional<GlyphId>> glyphs) {
  const HbFace face = open_tables(font.sfnt_bytes(), font.info().face);
  const HbFont located = font_at(face.get(), normalize(face.get(), font.info().location));
  std::vector<VerticalMetric> metrics;
  for (const auto id : glyphs) {
    hb_position_t x = 0;
    hb_position_t y = 0;
    hb_font_get_glyph_origin_for_direction(located.get(), index_of(*id), HB_DIRECTION_TTB, &x, &y);
    metrics.push_back(
        {std::clamp(-hb_font_get_glyph_v_advance(located.get(), index_of(*id)), 0, 0xFFFF), short_value(y)});
  }
  return metrics;
}

}  // namespace glyphcomb::detail
