#include "glyphcomb/sfnt/detail/kern_feature.hpp"

#include <set>

#include "glyphcomb/font/detail/harfbuzz.hpp"
#include "glyphcomb/sfnt/detail/kern_table.hpp"
#include "glyphcomb/sfnt/detail/layout_table.hpp"

namespace glyphcomb::detail {
namespace {

std::string script_tag(hb_script_t script) {
  hb_tag_t tag = HB_OT_TAG_DEFAULT_SCRIPT;
  unsigned count = 1;
  hb_ot_tags_from_script_and_language(script, HB_LANGUAGE_INVALID, &count, &tag, nullptr, nullptr);
  std::string text(4, ' ');
  hb_tag_to_string(tag, text.data());
  return text;
}

bool runs_right_to_left(hb_script_t script) { return hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL; }

/// GPOS pairs are in the order of the text, so a script that runs from right to left needs its own, turned round.
struct DirectedPairs {
  KerningPairs left_to_right;
  KerningPairs right_to_left;
  std::set<std::string> scripts;  ///< Of the glyphs that are kerned.
};

DirectedPairs by_direction(const KerningPairs& pairs, const CharacterMap::Codes& characters) {
  std::map<std::size_t, hb_script_t> script_of;
  bool any_right_to_left = false;
  for (const auto& [code, glyph] : characters) {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
    if (script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN) continue;
    script_of.try_emplace(glyph, script);
    any_right_to_left = any_right_to_left || runs_right_to_left(script);
  }
  DirectedPairs result;
  std::set<hb_script_t> scripts;
  for (const auto& [glyphs, value] : pairs) {
    bool has_left_to_right = false;
    for (const std::size_t glyph : {glyphs.first, glyphs.second}) {
      const auto script = script_of.find(glyph);
      if (script == script_of.end()) continue;
      scripts.insert(script->second);
      has_left_to_right = has_left_to_right || !runs_right_to_left(script->second);
    }
    // Digits within such a script still run from left to right, so that direction keeps all pairs.
    result.left_to_right.emplace_hint(result.left_to_right.end(), glyphs, value);
    if (any_right_to_left && !has_left_to_right) result.right_to_left[{glyphs.second, glyphs.first}] = value;
  }
  for (const hb_script_t script : scripts) {
    if (script == HB_SCRIPT_LATIN || runs_right_to_left(script)) result.scripts.insert(script_tag(script));
  }
  return result;
}

/// PairPos subtables of format 1. Right to left, the first glyph stands on the right, and must move with its advance.
std::vector<std::string> pair_subtables(const KerningPairs& pairs, bool right_to_left) {
  constexpr unsigned x_placement = 0x01;
  constexpr unsigned x_advance = 0x04;
  // A pair takes at most 6 bytes, and 6 more if it starts a set. So many always stay within 16-bit offsets.
  constexpr std::size_t most_pairs = 5000;
  std::vector<std::string> subtables;
  for (auto pair = pairs.begin(); pair != pairs.end();) {
    std::map<std::size_t, std::vector<std::pair<std::size_t, int>>> sets;
    for (std::size_t count = 0; count < most_pairs && pair != pairs.end(); ++count, ++pair)
      sets[pair->first.first].emplace_back(pair->first.second, pair->second);
    const std::size_t coverage_at = 10 + 2 * sets.size();
    std::string& table = subtables.emplace_back();
    std::string rest;
    // posFormat, coverageOffset, valueFormat1, valueFormat2, pairSetCount
    put16(table, 1, coverage_at, right_to_left ? x_placement | x_advance : x_advance, 0, sets.size());
    put16(rest, 1, sets.size());  // coverageFormat, glyphCount
    for (const auto& set : sets) put16(rest, set.first);
    for (const auto& set : sets) {
      put16(table, coverage_at + rest.size());
      put16(rest, set.second.size());
      for (const auto& [second, value] : set.second) {
        put16(rest, second);
        if (right_to_left) put16(rest, value);  // xPlacement
        put16(rest, value);                     // xAdvance
      }
    }
    table += rest;
  }
  return subtables;
}

/// Marks are ignored, as shapers do with the legacy table.
constexpr LookupKind pair_lookup{.type = 2, .extension_type = 9, .flags = 0x08};

std::string with_kern_feature(std::string_view gpos, const KerningPairs& pairs, const CharacterMap::Codes& characters) {
  LayoutTable layout = gpos.empty() ? LayoutTable() : LayoutTable(gpos);
  const auto is_kerned = [&](const LanguageSystem& language) {
    return std::ranges::any_of(language.features, [&](std::size_t index) {
      return index < layout.features.size() && layout.features[index].tag == "kern";
    });
  };
  const DirectedPairs directed = by_direction(pairs, characters);
  // A script that the table lacks falls back to DFLT, or else to latn.
  if (!layout.scripts.contains("DFLT") && !layout.scripts.contains("latn")) layout.scripts.try_emplace("DFLT");
  const LanguageSystem fallback = layout.scripts[layout.scripts.contains("DFLT") ? "DFLT" : "latn"][""];
  for (const std::string& tag : directed.scripts) {
    if (!is_kerned(fallback)) layout.scripts.try_emplace(tag, LayoutScript{{"", fallback}});
  }
  std::map<bool, std::size_t> feature_by_direction;
  for (auto& [tag, script] : layout.scripts) {
    const bool right_to_left = runs_right_to_left(hb_ot_tag_to_script(hb_tag_from_string(tag.data(), 4)));
    const KerningPairs& own = right_to_left ? directed.right_to_left : directed.left_to_right;
    script.try_emplace("");
    for (auto& language : script) {
      if (own.empty() || is_kerned(language.second)) continue;
      const auto [feature, is_new] = feature_by_direction.try_emplace(right_to_left, layout.features.size());
      if (is_new)
        layout.features.push_back(
            {"kern", {}, {layout.append_lookup(pair_lookup, pair_subtables(own, right_to_left))}});
      language.second.features.push_back(feature->second);
    }
  }
  if (feature_by_direction.empty()) return std::string(gpos);
  layout.arrange_features([](const LayoutFeature&) { return true; });
  return layout.bytes();
}

/// What all plain horizontal subtables come to.
KerningPairs summed_pairs(const LegacyKerning& kerning, std::size_t glyph_count, Renewal& renewal) {
  KerningPairs sum;
  bool lost = kerning.lost_contextual || kerning.lost_variations;
  for (const KernSubtable& subtable : kerning.subtables) {
    if ((subtable.coverage & ~KernSubtable::overrides) != KernSubtable::horizontal) {
      lost = true;
      continue;
    }
    for (const auto& [glyphs, value] : subtable.pairs) {
      int& total = sum[glyphs];
      total = (subtable.coverage & KernSubtable::overrides) != 0 ? value : short_value(total + value);
    }
  }
  if (lost) renewal.losses.emplace_back("the subtables of 'kern' that are no plain horizontal pairs");
  std::erase_if(sum, [&](const auto& pair) {
    return pair.second == 0 || std::max(pair.first.first, pair.first.second) >= glyph_count;
  });
  return sum;
}

}  // namespace

Renewal kerning_as_feature(const Tables& tables, std::size_t glyph_count, const CharacterMap::Codes& characters) {
  Renewal renewal;
  KerningPairs pairs;
  renewal.unless_damaged("kern", [&] {
    pairs = summed_pairs(LegacyKerning(tables.at("kern")), glyph_count, renewal);
    renewal.absorbed["kern"] = "beside CFF outlines, kerning belongs in GPOS";
  });
  if (pairs.empty()) return renewal;
  const std::string_view gpos = table_of(tables, "GPOS");
  std::string kerned = about_table("GPOS", [&] { return with_kern_feature(gpos, pairs, characters); });
  if (kerned.empty()) return renewal;
  renewal.written["GPOS"] = std::move(kerned);
  const auto is_mark = [](const auto& entry) {
    return hb_unicode_general_category(hb_unicode_funcs_get_default(), entry.first) ==
           HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
  };
  if (gpos.empty() && std::ranges::any_of(characters, is_mark))
    renewal.losses.emplace_back(
        "HarfBuzz's own placing of combining marks, which ends now that the kerning is in GPOS");
  return renewal;
}

}  // namespace glyphcomb::detail
