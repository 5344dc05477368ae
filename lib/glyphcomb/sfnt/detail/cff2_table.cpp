// Writes a CFF2 table with one font dictionary.

#include "glyphcomb/sfnt/detail/cff_writing.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"
#include "glyphcomb/sfnt/detail/item_variations.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"
#include "glyphcomb/sfnt/detail/subroutines.hpp"

namespace glyphcomb::detail {
namespace {

std::string cff2_index(std::span<const std::string> items) { return cff_index(items, 4); }

DictWriter blended_private_dict(const VaryingPrivateDict& zones) {
  DictWriter dict;
  for (const auto& [key, values] : zones.layers.front()) {
    std::vector<double> deltas;
    for (std::size_t i = 0; i < values.size(); ++i) {
      dict.number(values[i]);
      for (const CffOperands& layer : std::span(zones.layers).subspan(1)) deltas.push_back(layer.at(key).at(i));
    }
    if (std::ranges::count(deltas, 0.0) < std::ssize(deltas)) {  // fontTools reads only one blend for an entry.
      for (const double delta : deltas) dict.number(delta);
      dict.number(static_cast<double>(values.size())).key(dict_key::blend);
    }
    dict.key(key);
  }
  return dict;
}

}  // namespace

std::vector<std::string> write_cff2_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs,
                                             const VaryingPrivateDict& zones, std::size_t axis_count) {
  constexpr std::size_t header_size = 5;
  ItemVariationWriter store(axis_count);
  const auto blends = [](const CompiledGlyph& glyph) { return glyph.variations && !glyph.variations->regions.empty(); };
  // The first is what the private dictionary and the charstrings use unless told.
  if (!zones.regions.empty() || std::ranges::none_of(glyphs, blends)) store.data_for(zones.regions);
  std::vector<std::string> programs;
  for (const CompiledGlyph& glyph : glyphs) {
    std::string& program = programs.emplace_back();

    if (const std::size_t data = blends(glyph) ? store.data_for(glyph.variations->regions) : 0; data != 0) {
      put_charstring_number(program, static_cast<double>(data));
      put_operator(program, Operator::vsindex);
    }
    program += glyph.data;
  }
  const Subroutinised packed = subroutinise(programs, {.cff2 = true});
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    if (packed.charstrings[i].size() > 0xFFFF)
      throw InputError(fmt::format("glyph '{}' needs more than the 65,535 bytes that CFF2 allows", glyphs[i].name));
  }
  // The length can say no more than 65,535, which stands for any greater one too.
  std::string variations;
  put16(variations, std::min<std::size_t>(store.bytes().size(), 0xFFFF));
  variations += store.bytes();
  const std::string global = cff2_index(packed.global);
  const std::string charstrings = cff2_index(packed.charstrings);
  const std::string local = packed.local.empty() ? "" : cff2_index(packed.local);
  DictWriter own = blended_private_dict(zones);
  if (!local.empty()) own.subroutines_after();
  const auto font_array = [&](std::size_t at) {
    return cff2_index(
        std::array{DictWriter().offset(own.bytes().size()).offset(at).key(dict_key::private_dict).bytes()});
  };
  const auto top_dict = [&](std::size_t variations_at) {
    DictWriter top;
    top.font_matrix(parsed<HeadTable>(table_of(tables, "head")).unitsPerEm);
    top.offset(variations_at).key(dict_key::variation_store);
    top.offset(variations_at + variations.size()).key(dict_key::charstrings);
    return top.offset(variations_at + variations.size() + charstrings.size()).key(dict_key::subfonts).bytes();
  };
  const std::size_t variations_at = header_size + top_dict(0).size() + global.size();
  const std::size_t private_at = variations_at + variations.size() + charstrings.size() + font_array(0).size();
  std::string header{'\2', '\0', static_cast<char>(header_size)};
  put16(header, top_dict(0).size());
  tables["CFF2"] = header + top_dict(variations_at) + global + variations + charstrings + font_array(private_at) +
                   own.bytes() + local;
  write_charstring_profile(tables, glyphs.size());
  std::vector<std::string> too_long;
  for (const std::size_t glyph : packed.too_long) too_long.push_back(glyphs[glyph].name);
  return too_long;
}

}  // namespace glyphcomb::detail
