// hb-subset finds the glyphs that lookups and components need, and subsets the tables that are indexed by glyph. It is
// shown no others, for what it does with them differs from version to version; they are subset here.

#include "glyphcomb/sfnt/detail/subset.hpp"

#include <fmt/format.h>
#include <hb-subset.h>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/font/detail/glyph_index.hpp"
#include "glyphcomb/font/detail/type2_charstring.hpp"
#include "glyphcomb/sfnt/detail/character_closure.hpp"
#include "glyphcomb/sfnt/detail/character_coverage.hpp"
#include "glyphcomb/sfnt/detail/colour_table.hpp"
#include "glyphcomb/sfnt/detail/kern_table.hpp"
#include "glyphcomb/sfnt/detail/layout_subset.hpp"
#include "glyphcomb/sfnt/detail/point_references.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::string_view nothing_left = "it says nothing of the glyphs that are left";

/// The part of the font's map that the selection needs, still with the source's glyph ids.
CharacterMap needed_characters(const Font& font, const Selection& selection) {
  CharacterMap map = read_character_map(font.sfnt_bytes(), font.info().face);
  std::set<char32_t> wanted(selection.characters.begin(), selection.characters.end());
  CharacterMap::Codes all = map.symbol;
  all.insert(map.unicode.begin(), map.unicode.end());
  for (const auto& [code, glyph] : all) {
    if (code != 0 && std::ranges::binary_search(selection.glyphs, glyph_id(glyph))) wanted.insert(code);
    if (code >= symbol_area && map.symbol.contains(code) && wanted.contains(code - symbol_area)) wanted.insert(code);
  }
  const std::set<char32_t> needed = character_closure(font.sfnt_bytes(), font.info().face, all, wanted);
  const auto unneeded = [&](const auto& entry) { return !needed.contains(entry.first); };
  std::erase_if(map.unicode, unneeded);
  std::erase_if(map.symbol, unneeded);
  for (auto& selector : map.sequences) {
    std::erase_if(selector.second, [&](const auto& entry) {
      return !wanted.contains(selector.first) || (!wanted.contains(entry.first) && unneeded(entry));
    });
  }
  std::erase_if(map.sequences, [](const auto& selector) { return selector.second.empty(); });
  return map;
}

template <class Visit>
void each_mapped_glyph(CharacterMap& map, const Visit& visit) {
  for (auto& entry : map.unicode) visit(entry.second);
  for (auto& entry : map.symbol) visit(entry.second);
  for (auto& selector : map.sequences) {
    for (auto& entry : selector.second) {
      if (entry.second) visit(*entry.second);
    }
  }
}

class HarfBuzzSubsetter {
 public:
  explicit HarfBuzzSubsetter(const Tables& tables) : sfnt_(sfnt_bytes(tables)), face_(open_tables(sfnt_, 0)) {}

  /// Returns `wanted` with all the glyphs that lookups and components lead to, in rising order.
  std::vector<std::size_t> plan(const std::set<std::size_t>& wanted) {
    const std::unique_ptr<hb_subset_input_t, HbDeleter<hb_subset_input_destroy>> input(
        hb_subset_input_create_or_fail());
    require_memory(input != nullptr);
    hb_subset_input_set_flags(input.get(), HB_SUBSET_FLAGS_NOTDEF_OUTLINE | HB_SUBSET_FLAGS_GLYPH_NAMES);
    hb_set_t* const features = hb_subset_input_set(input.get(), HB_SUBSET_SETS_LAYOUT_FEATURE_TAG);
    hb_set_clear(features);
    hb_set_invert(features);
    hb_set_t* const glyphs = hb_subset_input_glyph_set(input.get());
    for (const std::size_t glyph : wanted) hb_set_add(glyphs, static_cast<hb_codepoint_t>(glyph));
    require_memory(hb_set_allocation_successful(glyphs) != 0);
    plan_.reset(hb_subset_plan_create_or_fail(face_.get(), input.get()));
    if (!plan_) fail();
    std::vector<std::size_t> kept;
    const hb_map_t* const old_ids = hb_subset_plan_new_to_old_glyph_mapping(plan_.get());
    for (unsigned id = 0; hb_map_has(old_ids, id) != 0; ++id) kept.push_back(hb_map_get(old_ids, id));
    return kept;
  }

  /// Carries out the last plan.
  [[nodiscard]] Tables execute() const {
    const HbFace made(hb_subset_plan_execute_or_fail(plan_.get()));
    if (!made) fail();
    const HbBlob blob(hb_face_reference_blob(made.get()));
    unsigned size = 0;
    const char* const data = hb_blob_get_data(blob.get(), &size);
    Tables tables;
    for (const auto& [tag, bytes] : table_directory({data, size}, 0)) tables.emplace(tag, bytes);
    return tables;
  }

 private:
  [[noreturn]] static void fail() {
    throw InputError("HarfBuzz could not subset the font, whose tables may be damaged");
  }

  std::string sfnt_;
  HbFace face_;
  std::unique_ptr<hb_subset_plan_t, HbDeleter<hb_subset_plan_destroy>> plan_;
};

Tables shown_to_harfbuzz(const TableAccount& account) {
  Tables shown = picked(account.tables(), {"head", "maxp", "hhea", "hmtx", "vhea", "vmtx", "post", "glyf",
                                           "loca", "CFF ", "CFF2", "VORG", "hdmx", "fvar", "gvar", "HVAR",
                                           "VVAR", "GDEF", "GSUB", "GPOS", "MATH", "sbix", "CBDT", "CBLC"});
  // Outlines that will be redrawn still tell which glyphs are components.
  for (const char* const tag : {"glyf", "loca"}) {
    if (!account.in_source(tag).empty()) shown.try_emplace(tag, account.in_source(tag));
  }
  for (const char* const tag : {"GSUB", "GPOS"}) {
    if (shown.contains(tag)) shown[tag] = about_table(tag, [&] { return with_stand_in_features(shown[tag]); });
  }
  return shown;
}

/// Without glyph classes a shaper guesses them from Unicode, so an empty list of them is not the same as none.
void keep_glyph_classes(std::string_view source, Tables& written) {
  constexpr std::size_t classes_at = 4;
  const auto has_classes = [](std::string_view gdef) {
    return gdef.size() >= 12 && table_reader(gdef, classes_at).u16() != 0;
  };
  if (!has_classes(source) || has_classes(table_of(written, "GDEF"))) return;
  std::string& gdef = written["GDEF"];
  if (gdef.empty()) put16(gdef, 1, 0, 0, 0, 0, 0);
  gdef.resize(gdef.size() + gdef.size() % 2);
  if (gdef.size() > 0xFFFF) return;
  set16(gdef, classes_at, gdef.size());
  put16(gdef, 2, 0);  // Format 2, with no ranges.
}

void subset_kerning(std::string_view kern, const NewGlyphIds& new_ids, Renewal& renewal) {
  LegacyKerning kerning(kern);
  if (kerning.lost_contextual || kerning.lost_variations)
    renewal.losses.emplace_back("contextual and variation subtables of 'kern'");
  for (KernSubtable& subtable : kerning.subtables) {
    KerningPairs kept;
    for (const auto& [glyphs, value] : subtable.pairs) {
      if (new_ids[glyphs.first] && new_ids[glyphs.second])
        kept[{*new_ids[glyphs.first], *new_ids[glyphs.second]}] = value;
    }
    subtable.pairs = std::move(kept);
  }
  if (std::string bytes = kerning.bytes(); !bytes.empty()) renewal.written["kern"] = std::move(bytes);
  renewal.absorbed["kern"] = nothing_left;
}

/// Takes what hb-subset has `made` of the tables that were `shown` to it.
void take_from_harfbuzz(const Tables& tables, const Tables& shown, Tables made, Renewal& renewal) {
  for (const auto& entry : shown) {
    const std::string& tag = entry.first;
    if (!tables.contains(tag)) continue;
    if (tag == "GSUB" || tag == "GPOS") {
      renewal.written[tag] =
          about_table(tag, [&] { return with_source_features(tables.at(tag), table_of(made, tag)); });
    } else if (made.contains(tag)) {
      renewal.written[tag] = std::move(made[tag]);
    } else if (tag == "GDEF" || tag == "CBDT" || tag == "CBLC" || tag == "gvar" || tag == "glyf") {
      renewal.absorbed[tag] = nothing_left;
    }
  }
  for (const char* const tag : {"maxp", "hhea", "hmtx", "loca", "CFF ", "CFF2"}) {
    if (tables.contains(tag) && !renewal.written.contains(tag))
      throw InputError(fmt::format("HarfBuzz could not subset table '{}', which may be damaged", tag));
  }
  keep_glyph_classes(table_of(tables, "GDEF"), renewal.written);
}

/// Whether the charstrings of `subset` draw what those of the `kept` glyphs do in `source`, at the default location.
bool draw_the_same(std::string_view source, std::string_view subset, const std::vector<std::size_t>& kept) {
  const auto drawing = [](const CffTable& table, std::size_t glyph) -> std::optional<std::vector<Contour>> {
    try {
      return run_type2(table, glyph_id(glyph), std::vector<double>(table.regions.size())).contours;
    } catch (const InputError&) {
      return std::nullopt;
    }
  };
  const CffTable before(source);
  const CffTable after(subset);
  bool same = true;
  map_in_order(
      kept.size(), {}, [&](std::size_t i) { return drawing(before, kept[i]) == drawing(after, i); },
      [&](bool one) { same = same && one; });
  return same;
}

/// HarfBuzz 10 gives an empty Private DICT the offset 0, and then refuses to draw from such a table. Any other offset
/// will do, so it gets the table's end.
void place_empty_private_dicts(std::string& table) {
  constexpr std::string_view entry{"\x1c\0\0\x1d\0\0\0\0\x12", 9};  // The size, the offset, and the operator.
  constexpr std::size_t offset_at = 4;
  for (std::size_t at = table.find(entry); at != std::string::npos; at = table.find(entry, at + entry.size())) {
    for (std::size_t i = 0; i < 4; ++i) table[at + offset_at + i] = static_cast<char>(table.size() >> (24 - 8 * i));
  }
}

}  // namespace

Subset subset_of(const Font& font, const TableAccount& account, const Selection& selection, FontOutlines outlines) {
  const Tables& tables = account.tables();
  const std::size_t glyph_count = font.info().glyph_count;
  Subset subset{{picked(tables, {"OS/2", "BASE"})}, {}, needed_characters(font, selection)};
  std::set<std::size_t> wanted{0};
  for (const GlyphId id : selection.glyphs) wanted.insert(index_of(id));
  each_mapped_glyph(subset.characters, [&](std::size_t glyph) { wanted.insert(glyph); });
  // Sanitisers refuse a CFF table with nothing but .notdef.
  if (outlines == FontOutlines::cff && wanted.size() == 1 && glyph_count > 1)
    wanted.insert(index_of(font.find(U' ').value_or(glyph_id(1))));

  const Tables shown = shown_to_harfbuzz(account);
  HarfBuzzSubsetter subsetter(shown);
  const std::string_view colr = table_of(tables, "COLR");
  while (true) {  // A colour glyph's layers may have components and substitutes of their own.
    subset.glyphs = subsetter.plan(wanted);
    // In a damaged font, HarfBuzz and FreeType can disagree on how many glyphs there are.
    if (!std::ranges::is_sorted(subset.glyphs) || !std::ranges::includes(subset.glyphs, wanted) ||
        subset.glyphs.back() >= glyph_count)
      throw InputError("its tables disagree on the number of glyphs");
    if (colr.empty()) break;
    const auto painted = about_table("COLR", [&] { return glyphs_in_paint(colr, subset.glyphs); });
    if (painted.size() == subset.glyphs.size()) break;
    for (const std::size_t glyph : painted) {
      if (!std::ranges::binary_search(subset.glyphs, glyph)) wanted.insert(glyph);
    }
  }

  Renewal& renewal = subset.renewal;
  const NewGlyphIds new_ids(subset.glyphs);
  take_from_harfbuzz(tables, shown, subsetter.execute(), renewal);
  for (const char* const tag : {"CFF ", "CFF2"}) {
    if (!tables.contains(tag)) continue;
    place_empty_private_dicts(renewal.written.at(tag));
    subset.outlines_intact = draw_the_same(tables.at(tag), renewal.written.at(tag), subset.glyphs);
  }
  each_mapped_glyph(subset.characters, [&](std::size_t& glyph) { glyph = *new_ids[glyph]; });
  renewal.written["cmap"] = character_map_table(subset.characters);
  edit<Os2Table>(renewal.written, "OS/2", [&](Os2Table& os2) { narrow_coverage(os2, subset.characters); });
  if (tables.contains("BASE")) remove_glyphs_from_baselines(renewal.written["BASE"]);
  if (tables.contains("kern"))
    renewal.unless_damaged("kern", [&] { subset_kerning(tables.at("kern"), new_ids, renewal); });
  if (!colr.empty()) {
    std::string kept = about_table("COLR", [&] { return colour_table_subset(colr, subset.glyphs); });
    if (kept.empty()) renewal.absorbed["COLR"] = renewal.absorbed["CPAL"] = nothing_left;
    if (!kept.empty()) renewal.written["COLR"] = std::move(kept);
  }
  return subset;
}

}  // namespace glyphcomb::detail
