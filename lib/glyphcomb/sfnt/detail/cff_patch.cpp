// A CFF table finds its parts by offsets from its start, which stand in the top dictionary and in those of its
// subfonts. So these and the charstrings are replaced where they lie, and each offset follows what has grown or shrunk
// before it.

#include "glyphcomb/font/detail/cff_table.hpp"
#include "glyphcomb/sfnt/detail/cff_writing.hpp"
#include "glyphcomb/sfnt/detail/outline_patch.hpp"

namespace glyphcomb::detail {
namespace {

/// An INDEX of the old table, and what is to stand in its place.
struct Splice {
  Splice(std::string_view cff, std::size_t start) : begin(start) {
    ByteReader reader = table_reader(cff, start);
    old = CffIndex(reader, false);
    end = reader.position();
  }

  std::size_t begin;
  std::size_t end = 0;
  CffIndex old;
  std::string bytes;
};

void skip_operand(ByteReader& reader, unsigned lead) {
  constexpr unsigned real = 30;
  constexpr unsigned last_nibble = 15;
  if (lead == real) {
    while ((reader.u8() & last_nibble) != last_nibble) {
    }
  } else {
    reader.skip(lead == 28 ? 2 : lead == 29 ? 4 : lead >= 247 ? 1 : 0);
  }
}

/// The dictionary with its offsets moved. They get five bytes each, so its size does not depend on them.
std::string with_moved_offsets(std::string_view dictionary, const std::function<std::size_t(std::size_t)>& moved) {
  constexpr std::array offset_keys{dict_key::charset,      dict_key::encoding, dict_key::charstrings,
                                   dict_key::private_dict, dict_key::subfonts, dict_key::subfont_ranges};
  const CffOperands operands = cff_operands(dictionary);
  std::string result;
  std::size_t entry = 0;
  for (ByteReader reader = table_reader(dictionary); !reader.at_end();) {
    const unsigned lead = reader.u8();
    if (lead >= 28) {
      skip_operand(reader, lead);
      continue;
    }
    const int key = static_cast<int>(lead == 12 ? 1200 + reader.u8() : lead);
    if (std::ranges::count(offset_keys, key) == 0 || operands.at(key).empty()) {
      result += dictionary.substr(entry, reader.position() - entry);
    } else {
      // The numbers of the predefined charsets and encodings lie in the header, where nothing moves.
      DictWriter writer;
      if (key == dict_key::private_dict) writer.number(operands.at(key).front());
      result += writer.offset(moved(static_cast<std::size_t>(std::max(operands.at(key).back(), 0.0)))).key(key).bytes();
    }
    entry = reader.position();
  }
  return result;
}

}  // namespace

std::string with_charstrings(std::string_view cff, const std::map<GlyphId, std::pair<std::string, int>>& replaced) {
  const CffTable table(cff);
  std::vector<std::string> programs(table.charstrings.size());
  for (std::size_t i = 0; i < programs.size(); ++i) {
    const auto own = replaced.find(glyph_id(i));
    if (own == replaced.end()) {
      programs[i] = table.charstrings.at(i);
      continue;
    }
    const CffSubfont& subfont = table.subfonts[table.subfont_of(i)];
    if (own->second.second != subfont.default_width)
      put_charstring_integer(programs[i], short_value(own->second.second - subfont.nominal_width));
    put_operator(programs[i].append(own->second.first), Operator::endchar);
  }
  const auto start_of = [&](int key) { return static_cast<std::size_t>(table.top_operands.at(key).front()); };
  const Splice font_names(cff, table_reader(cff, 2).u8());
  std::vector<Splice> splices{{cff, start_of(dict_key::charstrings)}, {cff, font_names.end}};
  splices.front().bytes = cff_index(programs);
  if (table.top_operands.contains(dict_key::subfonts)) splices.emplace_back(cff, start_of(dict_key::subfonts));

  const auto moved = [&](std::size_t offset) {
    std::size_t now = offset;
    for (const Splice& splice : splices)
      now += splice.begin < offset ? splice.bytes.size() - (splice.end - splice.begin) : 0;
    return now;
  };
  for (int pass = 0; pass < 2; ++pass) {  // The first gives the sizes, and the second the offsets.
    for (Splice& splice : std::span(splices).subspan(1)) {
      std::vector<std::string> dictionaries(splice.old.size());
      for (std::size_t i = 0; i < dictionaries.size(); ++i)
        dictionaries[i] = with_moved_offsets(splice.old.at(i), moved);
      splice.bytes = cff_index(dictionaries);
    }
  }
  std::ranges::sort(splices, std::greater(), &Splice::begin);
  std::string result(cff);
  for (const Splice& splice : splices) result.replace(splice.begin, splice.end - splice.begin, splice.bytes);
  return result;
}

}  // namespace glyphcomb::detail
