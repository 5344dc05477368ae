#include "glyphcomb/sfnt/detail/subset.hpp"

#include <fmt/format.h>
#include <hb-subset.h>

#include "glyphcomb/font/detail/design_space.hpp"

namespace glyphcomb::detail {
namespace {

/// HarfBuzz 6 leaves `MVAR` unapplied, so these tables are taken from the source and moved here.
void vary_metrics(Tables& tables, const Tables& source, hb_font_t* font) {
  struct Field {
    const char* tag;
    const char* table;
    std::size_t offset;
  };
  for (const Field field :
       {Field{"hasc", "OS/2", 68}, {"hdsc", "OS/2", 70}, {"hlgp", "OS/2", 72}, {"hcla", "OS/2", 74},
        {"hcld", "OS/2", 76},      {"xhgt", "OS/2", 86}, {"cpht", "OS/2", 88}, {"sbxs", "OS/2", 10},
        {"sbys", "OS/2", 12},      {"sbxo", "OS/2", 14}, {"sbyo", "OS/2", 16}, {"spxs", "OS/2", 18},
        {"spys", "OS/2", 20},      {"spxo", "OS/2", 22}, {"spyo", "OS/2", 24}, {"strs", "OS/2", 26},
        {"stro", "OS/2", 28},      {"hasc", "hhea", 4},  {"hdsc", "hhea", 6},  {"hlgp", "hhea", 8},
        {"hcrs", "hhea", 18},      {"hcrn", "hhea", 20}, {"hcof", "hhea", 22}, {"vasc", "vhea", 4},
        {"vdsc", "vhea", 6},       {"vlgp", "vhea", 8},  {"undo", "post", 8},  {"unds", "post", 10}}) {
    const auto stored = source.find(field.table);
    if (stored == source.end() || !tables.contains(field.table) || stored->second.size() < field.offset + 2) continue;
    const double delta =
        hb_ot_metrics_get_variation(font, static_cast<hb_ot_metrics_tag_t>(hb_tag_from_string(field.tag, 4)));
    set16(tables[field.table], field.offset, short_value(table_reader(stored->second, field.offset).i16() + delta));
  }
}

/// States each glyph's vertical advance and origin at the font's location. The bearings follow from the new outlines.
void vary_vertical_metrics(Subset& subset, hb_font_t* font) {
  Tables& tables = subset.tables;
  if (!tables.contains("vmtx") || !tables.contains("vhea")) return;
  set16(tables["vhea"], 34, subset.glyphs.size());
  std::string& metrics = tables["vmtx"] = "";
  std::string& origins = tables["VORG"] = "";
  put16(origins, 1, 0, 0, subset.glyphs.size());
  for (std::size_t i = 0; i < subset.glyphs.size(); ++i) {
    const hb_codepoint_t old_id = index_of(subset.glyphs[i]);
    hb_position_t x = 0;
    hb_position_t y = 0;
    hb_font_get_glyph_origin_for_direction(font, old_id, HB_DIRECTION_TTB, &x, &y);
    put16(metrics, std::clamp(-hb_font_get_glyph_v_advance(font, old_id), 0, 0xFFFF), 0);
    put16(origins, i, short_value(y));
  }
}

}  // namespace

Subset subset_of(std::string_view sfnt, const SourceInfo& info, const Selection& selection, bool pin) {
  const HbFace face = open_tables(sfnt, info.face);
  const std::unique_ptr<hb_subset_input_t, HbDeleter<hb_subset_input_destroy>> input(hb_subset_input_create_or_fail());
  require_memory(input != nullptr);
  const auto set = [&](hb_subset_sets_t which) { return hb_subset_input_set(input.get(), which); };
  hb_subset_input_set_flags(
      input.get(),
      HB_SUBSET_FLAGS_NAME_LEGACY | HB_SUBSET_FLAGS_NOTDEF_OUTLINE | HB_SUBSET_FLAGS_GLYPH_NAMES |
          (selection.whole_source ? HB_SUBSET_FLAGS_RETAIN_GIDS | HB_SUBSET_FLAGS_PASSTHROUGH_UNRECOGNIZED |
                                        HB_SUBSET_FLAGS_NO_PRUNE_UNICODE_RANGES
                                  : 0));
  for (const hb_subset_sets_t all :
       {HB_SUBSET_SETS_NAME_ID, HB_SUBSET_SETS_NAME_LANG_ID, HB_SUBSET_SETS_LAYOUT_FEATURE_TAG}) {
    hb_set_clear(set(all));
    hb_set_invert(set(all));
  }
  for (const GlyphId id : selection.glyphs) hb_set_add(set(HB_SUBSET_SETS_GLYPH_INDEX), index_of(id));
  for (const char32_t code : selection.characters) hb_set_add(set(HB_SUBSET_SETS_UNICODE), code);
  if (selection.whole_source) {
    hb_set_clear(set(HB_SUBSET_SETS_DROP_TABLE_TAG));
    hb_set_add(set(HB_SUBSET_SETS_NO_SUBSET_TABLE_TAG), HB_TAG('c', 'm', 'a', 'p'));
  }
  for (std::size_t i = 0; pin && i < info.axes.size(); ++i) {
    if (hb_subset_input_pin_axis_location(input.get(), face.get(), hb_tag_from_string(info.axes[i].tag.c_str(), -1),
                                          static_cast<float>(info.location[i])) == 0)
      throw InputError(fmt::format("HarfBuzz could not fix the axis '{}'", info.axes[i].tag));
  }
  for (const char* const tag :
       {"glyf", "loca", "CFF2", "fvar", "avar", "gvar", "cvar", "HVAR", "VVAR", "MVAR", "STAT"}) {
    if (pin) hb_set_add(set(HB_SUBSET_SETS_DROP_TABLE_TAG), hb_tag_from_string(tag, 4));
  }
  for (const hb_subset_sets_t filled : {HB_SUBSET_SETS_GLYPH_INDEX, HB_SUBSET_SETS_UNICODE,
                                        HB_SUBSET_SETS_DROP_TABLE_TAG, HB_SUBSET_SETS_NO_SUBSET_TABLE_TAG})
    require_memory(hb_set_allocation_successful(set(filled)) != 0);

  const std::unique_ptr<hb_subset_plan_t, HbDeleter<hb_subset_plan_destroy>> plan(
      hb_subset_plan_create_or_fail(face.get(), input.get()));
  const HbFace made(plan ? hb_subset_plan_execute_or_fail(plan.get()) : nullptr);
  if (!made) throw InputError("HarfBuzz could not subset the font, whose tables may be damaged");
  const HbBlob blob(hb_face_reference_blob(made.get()));
  unsigned size = 0;
  const char* const data = hb_blob_get_data(blob.get(), &size);
  Subset result{read_tables({data, size}, 0, true)};
  const hb_map_t* const old_ids = hb_subset_plan_new_to_old_glyph_mapping(plan.get());
  for (unsigned id = 0; hb_map_has(old_ids, id) != 0; ++id) result.glyphs.push_back(glyph_id(hb_map_get(old_ids, id)));
  // In a damaged font, HarfBuzz and FreeType can disagree on how many glyphs there are.
  if (result.glyphs.empty() || index_of(std::ranges::max(result.glyphs)) >= info.glyph_count ||
      !std::ranges::includes(result.glyphs, selection.glyphs))
    throw InputError("its tables disagree on the number of glyphs");
  if (!pin) return result;
  const HbFont font = font_at(face.get(), normalize(face.get(), info.location));
  vary_metrics(result.tables, read_tables(sfnt, info.face, false), font.get());
  vary_vertical_metrics(result, font.get());
  return result;
}

}  // namespace glyphcomb::detail
