#include "glyphcomb/font/detail/postscript_info.hpp"

#include <numeric>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/detail/cff_table.hpp"
#include "glyphcomb/font/detail/freetype.hpp"

namespace glyphcomb::detail {
namespace {

/// PostScript strings have no stated encoding. Most are ASCII, some UTF-8, and the old ones Latin-1.
std::string decoded_string(std::string_view bytes) {
  if (decode_utf8(bytes).find(replacement_character) == std::u32string::npos) return std::string(bytes);
  std::string text;
  for (const char byte : bytes) append_utf8(text, static_cast<unsigned char>(byte));
  return text;
}

/// The content of the string that opens `code`, which may nest parentheses and hold escapes.
std::string string_literal(std::string_view code) {
  std::string bytes;
  for (std::size_t i = 1, depth = 1; i < code.size(); ++i) {
    if (code[i] == '(') ++depth;
    if (code[i] == ')' && --depth == 0) break;
    if (code[i] != '\\' || i + 1 == code.size()) {
      bytes += code[i];
      continue;
    }
    const std::string_view next = code.substr(++i, 3);
    const std::string_view octal = next.substr(0, next.find_first_not_of("01234567"));
    if (!octal.empty()) {
      bytes += static_cast<char>(std::stoi(std::string(octal), nullptr, 8));
      i += octal.size() - 1;
    } else if (next[0] != '\n' && next[0] != '\r') {  // A backslash before a line end joins the lines.
      bytes += next[0] == 'n' ? '\n' : next[0] == 'r' ? '\r' : next[0] == 't' ? '\t' : next[0];
    }
  }
  return bytes;
}

/// The value of the first definition of `/name` in PostScript `code` that is a literal of that kind.
std::optional<Property> defined_value(std::string_view code, std::string_view name, PostScriptEntry::Kind kind) {
  constexpr std::size_t longest_number = 64;  // Characters; only so that the rest of the font is not split into words.
  const std::string key = "/" + std::string(name);
  for (std::size_t at = code.find(key); at != std::string_view::npos; at = code.find(key, at + 1)) {
    const std::string_view rest = trimmed(code.substr(at + key.size()));
    if (kind == PostScriptEntry::Kind::text) {
      if (rest.starts_with('(')) return Property::of_text(decoded_string(string_literal(rest)));
      continue;
    }
    const auto words = split_list(rest.substr(0, longest_number), " \t\r\n");
    if (words.empty()) continue;
    if (kind == PostScriptEntry::Kind::boolean) {
      if (words[0] == "true" || words[0] == "false") return Property::of_boolean(words[0] == "true");
    } else if (const auto number = parse_number(words[0])) {
      return Property::of_number(*number);
    }
  }
  return std::nullopt;
}

void read_embedding_rights(std::string_view code, Properties& entries) {
  const auto rights = defined_value(code, "FSType", PostScriptEntry::Kind::number);
  if (rights && rights->number >= 0 && rights->number <= 0xFFFF)
    entries["openTypeOS2Type"] = bit_list(static_cast<std::uint32_t>(rights->number) & embedding_bits);
}

void lead_with_standard_stem(Properties& entries, std::string_view key, double width) {
  Property& list = entries.try_emplace(std::string(key), Property::of_numbers({})).first->second;
  std::erase_if(list.items, [&](const Property& item) { return item.number == width; });
  list.items.insert(list.items.begin(), Property::of_number(width));
  list.items.resize(std::min(list.items.size(), most_stems));
}

void read_dict(const CffTable& table, const CffOperands& dict, std::span<const PostScriptEntry> wanted,
               Properties& entries) {
  for (const PostScriptEntry& entry : wanted) {
    const auto found = dict.find(entry.cff_operator);
    if (found == dict.end() || found->second.empty()) continue;
    std::vector<double> values = found->second;
    std::partial_sum(values.begin(), values.end(), values.begin());
    entries[std::string(entry.ufo_key)] =
        entry.kind == PostScriptEntry::Kind::text      ? Property::of_text(decoded_string(table.string(values[0])))
        : entry.kind == PostScriptEntry::Kind::number  ? Property::of_number(values[0])
        : entry.kind == PostScriptEntry::Kind::boolean ? Property::of_boolean(values[0] != 0)
                                                       : Property::of_numbers(values);
  }
}

/// The private dictionary is encrypted, so it comes from FreeType.
void read_type1_private(std::string_view file, Properties& entries) {
  FacePool pool(file, 0);
  PS_PrivateRec stated{};
  if (FT_Get_PS_Font_Private(pool.borrow().get(), &stated) != 0) return;
  const auto list = [&](const char* key, std::span<const FT_Short> values, std::size_t count) {
    values = values.first(std::min(count, values.size()));
    if (!values.empty()) entries[key] = Property::of_numbers({values.begin(), values.end()});
  };
  list("postscriptBlueValues", stated.blue_values, stated.num_blue_values);
  list("postscriptOtherBlues", stated.other_blues, stated.num_other_blues);
  list("postscriptFamilyBlues", stated.family_blues, stated.num_family_blues);
  list("postscriptFamilyOtherBlues", stated.family_other_blues, stated.num_family_other_blues);
  list("postscriptStemSnapH", stated.snap_widths, stated.num_snap_widths);
  list("postscriptStemSnapV", stated.snap_heights, stated.num_snap_heights);
  // FreeType calls StdHW the width and StdVW the height.
  if (stated.standard_width[0] != 0) lead_with_standard_stem(entries, "postscriptStemSnapH", stated.standard_width[0]);
  if (stated.standard_height[0] != 0)
    lead_with_standard_stem(entries, "postscriptStemSnapV", stated.standard_height[0]);
  if (stated.force_bold != 0) entries["postscriptForceBold"] = Property::of_boolean(true);
  if (stated.num_blue_values == 0) return;
  // It holds a thousand times the scale, in 16.16; six decimals are all that fonts state.
  const double scale = std::round(static_cast<double>(stated.blue_scale) / 65536 * 1000) / 1e6;
  entries["postscriptBlueScale"] = Property::of_number(scale);
  entries["postscriptBlueShift"] = Property::of_number(stated.blue_shift);
  entries["postscriptBlueFuzz"] = Property::of_number(stated.blue_fuzz);
}

}  // namespace

Property bit_list(std::uint32_t bits) {
  std::vector<double> numbers;
  for (unsigned bit = 0; bit < 32; ++bit) {
    if ((bits >> bit & 1U) != 0) numbers.push_back(bit);
  }
  return Property::of_numbers(numbers);
}

PostScriptInfo read_cff_info(std::string_view table) {
  const CffTable cff(table);
  PostScriptInfo info;
  if (cff.cff2) return info;
  read_dict(cff, cff.top_operands, font_info_entries, info.entries);
  if (const auto code = cff.top_operands.find(cff_postscript_operator);
      code != cff.top_operands.end() && !code->second.empty())
    read_embedding_rights(cff.string(code->second[0]), info.entries);
  if (cff.cid_keyed) {
    const std::vector<double>& ros = cff.top_operands.at(cff_registry_operator);
    if (ros.size() == 3)
      info.collection = {cff.string(ros[0]), cff.string(ros[1]), static_cast<int>(std::clamp(ros[2], 0.0, 32767.0))};
    return info;
  }
  read_dict(cff, cff.first_private_operands, private_entries, info.entries);
  for (const StandardStem& stem : standard_stems) {
    const auto width = cff.first_private_operands.find(stem.cff_operator);
    if (width != cff.first_private_operands.end() && !width->second.empty())
      lead_with_standard_stem(info.entries, stem.list_key, width->second[0]);
  }
  return info;
}

PostScriptInfo read_type1_info(std::string_view file) {
  const std::string_view clear_text = file.substr(0, file.find("currentfile eexec"));
  PostScriptInfo info;
  for (const PostScriptEntry& entry : font_info_entries) {
    if (auto value = defined_value(clear_text, entry.type1_name, entry.kind))
      info.entries[std::string(entry.ufo_key)] = std::move(*value);
  }
  read_embedding_rights(clear_text, info.entries);
  read_type1_private(file, info.entries);
  return info;
}

}  // namespace glyphcomb::detail
