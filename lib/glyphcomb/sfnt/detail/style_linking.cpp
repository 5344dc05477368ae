#include "glyphcomb/sfnt/detail/style_linking.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"

namespace glyphcomb::detail {

std::string LinkedStyle::subfamily() const {
  if (bold) return italic ? "Bold Italic" : "Bold";
  return italic ? "Italic" : "Regular";
}

LinkedStyle linked_style(std::string_view family, std::string_view style) {
  LinkedStyle linked{std::string(family)};
  if (style == "Roman") return linked;  // PostScript's word for the regular.
  std::string before;
  for (const std::string_view word : split_list(style, " ")) {
    const std::string key = ascii_lowercase(word);
    const bool both = key == "bolditalic" || key == "boldoblique";
    const bool qualified = before == "semi" || before == "demi" || before == "extra" || before == "ultra";
    const bool bold = (key == "bold" || both) && !qualified;
    const bool italic = key == "italic" || key == "oblique" || both;
    linked.bold = linked.bold || bold;
    linked.italic = linked.italic || italic;
    if (both && qualified) linked.family += " Bold";
    if (!bold && !italic && key != "regular") linked.family.append(" ").append(word);
    before = key;
  }
  linked.family = trimmed(std::string(linked.family));
  return linked;
}

void name_style(NameTable& names, const std::string& family, const std::string& style, const LinkedStyle& linked,
                unsigned language) {
  names.set(name_id::family, linked.family, language);
  names.set(name_id::subfamily, linked.subfamily(), language);
  names.set(name_id::full_name, trimmed(family + " " + style), language);
  if (family == linked.family && style == linked.subfamily()) return;
  names.set(name_id::typographic_family, family, language);
  names.set(name_id::typographic_subfamily, style, language);
}

void flag_style(Tables& tables, const LinkedStyle& linked) {
  edit<HeadTable>(tables, "head", [&](HeadTable& head) {
    head.macStyle = (head.macStyle & ~(HeadTable::mac_bold | HeadTable::mac_italic)) |
                    (linked.bold ? HeadTable::mac_bold : 0) | (linked.italic ? HeadTable::mac_italic : 0);
  });
  edit<Os2Table>(tables, "OS/2", [&](Os2Table& os2) {
    const unsigned style = (linked.bold ? Os2Table::bold : 0) | (linked.italic ? Os2Table::italic : 0);
    os2.fsSelection = (os2.fsSelection & ~(Os2Table::bold | Os2Table::italic | Os2Table::regular)) |
                      (style != 0 ? style : Os2Table::regular);
  });
}

std::string postscript_characters(std::string name) {
  std::erase_if(name, [](char c) {
    return c <= ' ' || c > '~' || std::string_view("[](){}<>/%").find(c) != std::string_view::npos;
  });
  return name;
}

std::string within_postscript_limit(const std::string& name, std::string_view prefix) {
  if (name.size() <= longest_postscript_name) return name;
  std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a.
  for (const char c : name) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  const std::string ending = fmt::format("-{:016X}...", hash);
  return std::string(prefix.substr(0, longest_postscript_name - ending.size())) + ending;
}

}  // namespace glyphcomb::detail
