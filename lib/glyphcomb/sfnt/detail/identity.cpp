#include "glyphcomb/sfnt/detail/identity.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/sfnt/detail/character_map.hpp"

namespace glyphcomb::detail {
namespace {

/// By platform, encoding, language and name id, which is the order that the table wants.
using NameRecords = std::map<std::array<unsigned, 4>, std::string>;

NameRecords read_names(std::string_view table) {
  NameRecords names;
  if (table.empty()) return names;
  const std::size_t storage = table_reader(table, 4).u16();
  // Records that start past the reach of the storage's offset cannot be valid.
  for (std::size_t i = 0; i < std::min<std::size_t>(table_reader(table, 2).u16(), 0xFFFF / 12); ++i) {
    ByteReader record = table_reader(table, 6 + 12 * i);
    const std::array key{record.u16(), record.u16(), record.u16(), record.u16()};
    const std::size_t size = record.u16();
    if (key[2] < 0x8000) names[key] = table_reader(table, storage + record.u16()).bytes(size);
  }
  return names;
}

std::string name_table(const NameRecords& names) {
  std::string table;
  std::string storage;
  put16(table, 0, names.size(), 6 + 12 * names.size());
  for (const auto& [key, text] : names) {
    if (storage.find(text) == std::string::npos) storage += text;
    put16(table, key[0], key[1], key[2], key[3], text.size(), storage.find(text));
    if (std::max(storage.size(), table.size()) > 0xFFFF) throw InputError("its names are too long for a name table");
  }
  return table + storage;
}

/// Replaces the name in all languages by one for Windows, in English; an empty one only removes.
void set_name(NameRecords& names, unsigned id, std::string_view text) {
  std::erase_if(names, [&](const auto& entry) { return entry.first[3] == id; });
  for (const char32_t c : decode_utf8(text)) {
    std::string& utf16 = names[{3, 1, 0x409, id}];
    if (c > 0xFFFF) put16(utf16, 0xD7C0 + (c >> 10U));
    put16(utf16, c > 0xFFFF ? 0xDC00 + (c & 0x3FFU) : c);
  }
}

/// Applications link only regular, bold, italic and bold italic, so any other word of the style joins the family.
void write_style(Tables& tables, const SourceInfo& info) {
  std::vector<std::string_view> words = split_list(info.style, " ");
  const bool italic = std::erase(words, "Italic") + std::erase(words, "Oblique") > 0 || info.italic_angle != 0;
  std::erase(words, "Regular");
  const bool bold = words == std::vector<std::string_view>{"Bold"};
  if (bold) words.clear();
  const std::string linked = bold && italic ? "Bold Italic" : bold ? "Bold" : italic ? "Italic" : "Regular";
  NameRecords names = read_names(tables["name"]);
  set_name(names, 1, trimmed(fmt::format("{} {}", info.family, fmt::join(words, " "))));
  set_name(names, 2, linked);
  set_name(names, 3, postscript_name_of(info));
  set_name(names, 4, info.title());
  set_name(names, 5, info.version.empty() ? "Version 1.000" : info.version);
  set_name(names, 6, postscript_name_of(info));
  set_name(names, 16, words.empty() ? "" : info.family);
  set_name(names, 17, words.empty() ? "" : info.style);
  for (const unsigned outdated : {18U, 21U, 22U, 25U}) set_name(names, outdated, "");
  tables["name"] = name_table(names);

  set16(tables["head"], 44, (table_reader(tables["head"], 44).u16() & ~3U) | (bold ? 1U : 0U) | (italic ? 2U : 0U));
  if (tables.contains("OS/2")) {
    const unsigned style = bold || italic ? (bold ? 0x20U : 0U) | (italic ? 0x01U : 0U) : 0x40U;
    set16(tables["OS/2"], 62, (table_reader(tables["OS/2"], 62).u16() & ~0x61U) | style);
  }
  const long angle = std::lround(info.italic_angle * 65536);
  tables["post"].resize(std::max<std::size_t>(tables["post"].size(), 32));
  set16(tables["post"], 4, angle >> 16, angle);
  if (info.italic_angle != 0)
    set16(tables["hhea"], 18, 1000, short_value(-1000 * std::tan(to_radians(info.italic_angle))));
}

int weight_named_in(std::string_view style) {
  std::string key = ascii_lowercase(style);
  std::erase(key, ' ');
  for (const auto& [word, weight] : {std::pair{"thin", 100},
                                     {"extralight", 200},
                                     {"light", 300},
                                     {"medium", 500},
                                     {"semibold", 600},
                                     {"demi", 600},
                                     {"extrabold", 800},
                                     {"bold", 700},
                                     {"black", 900}}) {
    if (key.find(word) != std::string::npos) return weight;
  }
  return 400;
}

}  // namespace

Tables new_tables(const SourceInfo& info, std::span<const CompiledGlyph> glyphs) {
  const double em = info.units_per_em;
  if (em < 16 || em > 16384 || em != std::floor(em))
    throw InputError(fmt::format("a font's em is a whole number from 16 to 16,384, not {:g}", em));
  const Box box = font_bounds(glyphs);
  const int ascender = short_value(info.metrics.ascender.value_or(std::max(box.max.y, 0.8 * em)));
  const int descender = short_value(info.metrics.descender.value_or(std::min(box.min.y, ascender - em)));
  const auto share = [&](double part) { return short_value(part * em); };
  std::map<char32_t, std::size_t> glyph_of;
  Point widths;  // Their sum and their count.
  for (std::size_t i = 1; i < glyphs.size(); ++i) {
    for (const char32_t code : glyphs[i].unicodes) glyph_of.try_emplace(code, i);
    if (glyphs[i].advance > 0) widths = widths + Vec2{1.0 * glyphs[i].advance, 1};
  }
  const auto code_field = [&](bool last) {
    return glyph_of.empty() ? 0 : std::min<char32_t>((last ? *glyph_of.rbegin() : *glyph_of.begin()).first, 0xFFFF);
  };

  Tables tables{{"cmap", character_map(glyph_of)}};
  constexpr std::uint32_t year_2000 = 3029529600;  // A fixed date, so that the same source gives the same bytes.
  put32(tables["head"], 0x00010000, 0x00010000, 0, 0x5F0F3CF5, 0x00030000 + static_cast<int>(em), 0, year_2000, 0,
        year_2000, 0, 0);
  put16(tables["head"], 0, 6, 2, 0, 0);
  put16(tables["hhea"], 1, 0, ascender, descender, 0, 0, 0, 0, 0, 1);
  tables["hhea"].resize(36);
  put16(tables["post"], 3, 0, 0, 0, share(-0.1), share(0.05));
  std::string& os2 = tables["OS/2"];
  put16(os2, 4, short_value(widths.x / std::max(widths.y, 1.0)), weight_named_in(info.style), 5, 0);
  put16(os2, share(0.65), share(0.6), 0, share(0.075), share(0.65), share(0.6), 0, share(0.35), share(0.05),
        share(0.3));
  os2.resize(58);
  put16(os2 += "NONE", 0x80, code_field(false), code_field(true), ascender, descender, 0,
        std::max(ascender, short_value(box.max.y)), std::max({0, -descender, -short_value(box.min.y)}));
  put16(os2, 0, 1, 0, 0, short_value(info.metrics.x_height.value_or(0)),
        short_value(info.metrics.cap_height.value_or(0)), 0, ' ', 0);
  write_style(tables, info);
  return tables;
}

void name_instance(Tables& tables, const SourceInfo& info) {
  write_style(tables, info);
  for (std::size_t i = 0; i < info.axes.size() && tables.contains("OS/2"); ++i) {
    const double value = info.location[i];
    if (info.axes[i].tag == "wght") set16(tables["OS/2"], 4, std::clamp(short_value(value), 1, 1000));
    if (info.axes[i].tag != "wdth") continue;
    constexpr std::array widths{50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0};
    set16(tables["OS/2"], 6, 1 + std::ranges::min_element(widths, {}, [&](double width) {
                               return std::abs(width - value);
                             }) - widths.begin());
  }
}

}  // namespace glyphcomb::detail
