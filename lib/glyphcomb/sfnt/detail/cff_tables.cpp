#include <fmt/format.h>

#include <utility>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/detail/cff_table.hpp"
#include "glyphcomb/outline/detail/standard_names.hpp"
#include "glyphcomb/sfnt/detail/cff_writing.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"
#include "glyphcomb/sfnt/detail/subroutines.hpp"

namespace glyphcomb::detail {
namespace {

/// The commonest advance costs nothing, and the others are stored as their difference from the nominal one.
std::pair<int, int> default_and_nominal_width(std::span<const CompiledGlyph> glyphs) {
  std::map<int, std::size_t> counts;
  for (const CompiledGlyph& glyph : glyphs) ++counts[glyph.advance];
  const int usual = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
  counts.erase(usual);
  std::pair<std::size_t, int> best{0, 0};
  for (const auto& low : counts) {
    std::size_t covered = 0;
    for (auto it = counts.find(low.first); it != counts.end() && it->first <= low.first + 214; ++it)
      covered += it->second;
    best = std::max(best, {covered, std::min(low.first + 107, 32767)});
  }
  return {usual, best.second};
}

/// The String INDEX, which dictionaries and the charset refer into.
class CffStrings {
 public:
  std::size_t add(std::string text) {
    all.push_back(std::move(text));
    return cff_first_own_string + all.size() - 1;
  }

  std::vector<std::string> all;
};

/// Readers take these strings for Latin-1. What that cannot spell stays UTF-8.
std::string postscript_string(const std::string& text) {
  std::string latin1;
  for (const char32_t c : decode_utf8(text)) {
    if (c > 0xFF) return text;
    latin1 += static_cast<char>(c);
  }
  return latin1;
}

void put_font_info(DictWriter& dict, const Properties& stated, CffStrings& strings) {
  for (const PostScriptEntry& entry : font_info_entries) {
    const auto found = stated.find(entry.ufo_key);
    if (found == stated.end()) continue;
    const Property& value = found->second;
    if (entry.kind != PostScriptEntry::Kind::text) {
      dict.number(value.number).key(entry.cff_operator);
    } else if (!value.text.empty()) {
      dict.number(static_cast<double>(strings.add(postscript_string(value.text)))).key(entry.cff_operator);
    }
  }
}

/// The entries of the top dictionary that hold no offset.
DictWriter top_entries(const CffHeading& heading, const std::optional<CharacterCollection>& collection,
                       const HeadTable& head, const Box& box, CffStrings& strings) {
  DictWriter top;
  const auto put_string = [&](const std::string& text) { top.number(static_cast<double>(strings.add(text))); };
  if (collection) {  // It must come first.
    put_string(collection->registry);
    put_string(collection->ordering);
    top.number(collection->supplement).key(cff_registry_operator);
  }
  const Properties& stated = heading.stated.entries;
  put_font_info(top, stated, strings);
  if (const auto rights = stated.find("openTypeOS2Type"); rights != stated.end()) {
    unsigned flags = 0;
    for (const Property& bit : rights->second.items)
      flags |= 1U << static_cast<unsigned>(std::clamp(bit.number, 0.0, 15.0));
    put_string(fmt::format("/FSType {} def", flags));
    top.key(cff_postscript_operator);
  }
  top.font_matrix(head.unitsPerEm);
  top.number(box.min.x).number(box.min.y).number(box.max.x).number(box.max.y).key(dict_key::font_box);
  return top;
}

/// For the string ids or CIDs of all glyphs but the first, in the shortest of the three formats.
std::string charset_of(std::span<const std::size_t> ids) {
  std::string best(1, '\0');
  for (const std::size_t id : ids) put16(best, id);
  for (const std::size_t count_size : {1U, 2U}) {
    std::string ranges(1, static_cast<char>(count_size));
    for (std::size_t i = 0, start = 0; i < ids.size(); ++i) {
      if (i + 1 < ids.size() && ids[i + 1] == ids[i] + 1 && (count_size == 2 || i - start < 255)) continue;
      put16(ranges, ids[start]);
      put(ranges, count_size, i - start);
      start = i + 1;
    }
    if (ranges.size() < best.size()) best = std::move(ranges);
  }
  return best;
}

std::vector<std::size_t> charset_ids(std::span<const CompiledGlyph> glyphs, const CffHeading& heading, bool cid_keyed,
                                     CffStrings& strings) {
  std::vector<std::size_t> ids;
  const std::vector<std::string> names = cid_keyed ? std::vector<std::string>{} : storable_names(glyphs);
  for (std::size_t i = 1; i < glyphs.size(); ++i) {
    const auto known = !cid_keyed ? standard_string_id(names[i]) : heading.cids.empty() ? i : heading.cids[i];
    ids.push_back(known ? *known : strings.add(names[i]));
  }
  return ids;
}

Subroutinised packed_charstrings(std::span<const CompiledGlyph> glyphs, int usual_width, int nominal_width,
                                 bool only_global) {
  std::vector<std::string> programs;
  for (const CompiledGlyph& glyph : glyphs) {
    std::string& program = programs.emplace_back();
    if (glyph.advance != usual_width) put_charstring_integer(program, glyph.advance - nominal_width);
    program.reserve(program.size() + glyph.data.size() + 1);
    put_operator(program.append(glyph.data), Operator::endchar);
    if (program.size() > 0xFFFF)
      throw InputError(fmt::format("glyph '{}' needs more than the 65,535 bytes that CFF allows", glyph.name));
  }
  return subroutinise(programs, {.only_global = only_global});
}

/// FDSelect in format 3, as ranges of glyphs.
std::string subfont_ranges(std::span<const std::size_t> subfonts) {
  std::string ranges;
  for (std::size_t glyph = 0; glyph < subfonts.size(); ++glyph) {
    if (glyph > 0 && subfonts[glyph] == subfonts[glyph - 1]) continue;
    put16(ranges, glyph);
    put(ranges, 1, subfonts[glyph]);
  }
  std::string out(1, '\3');
  put16(out, ranges.size() / 3);
  put16(ranges, subfonts.size());
  return out + ranges;
}

/// The dictionaries of the subfonts, whose private ones stand in a row from `start` on.
std::string subfont_array(std::span<const std::string> privates, std::size_t start) {
  std::vector<std::string> dicts;
  for (const std::string& own : privates) {
    dicts.push_back(DictWriter().offset(own.size()).offset(start).key(dict_key::private_dict).bytes());
    start += own.size();
  }
  return cff_index(dicts);
}

}  // namespace

void write_cff_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs, const CffHeading& heading) {
  constexpr std::size_t most_names = 64000;  // String ids end at 64,999.
  const auto [usual_width, nominal_width] = default_and_nominal_width(glyphs);
  // Local subroutines belong to one subfont, so a font of several has none.
  const Subroutinised packed =
      packed_charstrings(glyphs, usual_width, nominal_width, heading.privates.dicts.size() > 1);

  std::optional<CharacterCollection> collection = heading.stated.collection;
  if (!collection && ((!heading.has_glyph_names && glyphs.size() > 1) || glyphs.size() > most_names))
    collection = {"Adobe", "Identity"};
  const bool cid = collection.has_value();
  CffStrings strings;
  DictWriter fixed_entries =
      top_entries(heading, collection, parsed<HeadTable>(table_of(tables, "head")), font_bounds(glyphs), strings);
  const std::vector<std::size_t> ids = charset_ids(glyphs, heading, cid, strings);
  const std::string charset = charset_of(ids);
  std::string selector;
  if (cid) {
    fixed_entries.offset(ids.empty() ? 1 : std::ranges::max(ids) + 1).key(dict_key::cid_count);
    selector = subfont_ranges(heading.privates.of_glyph);
  }
  const std::string local = packed.local.empty() ? "" : cff_index(packed.local);
  std::vector<std::string> privates;
  for (const CffOperands& entries : heading.privates.dicts) {
    DictWriter own;
    for (const auto& [key, values] : entries) {
      for (const double value : values) own.number(value);
      own.key(key);
    }
    own.number(usual_width).key(dict_key::default_width).number(nominal_width).key(dict_key::nominal_width);
    if (!local.empty()) own.subroutines_after();
    privates.push_back(own.bytes());
  }
  const std::string charstrings = cff_index(packed.charstrings);
  const auto font_array = [&](std::size_t at) { return cid ? subfont_array(privates, at) : ""; };

  const auto front = [&](std::size_t start) {  // The charset stands at `start`, and the rest in order after it.
    const std::size_t programs_at = start + charset.size() + selector.size();
    const std::size_t private_at = programs_at + charstrings.size() + font_array(0).size();
    DictWriter top = fixed_entries;
    top.offset(start).key(dict_key::charset).offset(programs_at).key(dict_key::charstrings);
    if (cid)
      top.offset(start + charset.size())
          .key(dict_key::subfont_ranges)
          .offset(programs_at + charstrings.size())
          .key(dict_key::subfonts);
    if (!cid) top.offset(privates.front().size()).offset(private_at).key(dict_key::private_dict);
    return std::pair(std::string("\1\0\4\4", 4) + cff_index(std::array{heading.font_name}) +
                         cff_index(std::array{top.bytes()}) + cff_index(strings.all) + cff_index(packed.global),
                     private_at);
  };
  const auto placed = front(front(0).first.size());
  std::string& table = tables["CFF "] = placed.first + charset + selector + charstrings + font_array(placed.second);
  for (const std::string& own : privates) table += own;
  table += local;
  write_charstring_profile(tables, glyphs.size());
}

void write_charstring_profile(Tables& tables, std::size_t glyph_count) {
  constexpr std::uint32_t maxp_for_cff = 0x00005000;
  tables["maxp"] = serialised(MaxpTable{maxp_for_cff, glyph_count}).substr(0, MaxpTable::least_size);
  edit<HeadTable>(tables, "head", [](HeadTable& head) { head.indexToLocFormat = 0; });
}

}  // namespace glyphcomb::detail
