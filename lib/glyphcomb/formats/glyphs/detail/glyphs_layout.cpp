#include "glyphcomb/formats/glyphs/detail/glyphs_layout.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::string_view first_group = "public.kern1.";
constexpr std::string_view second_group = "public.kern2.";

std::string ufo_kerning_name(const std::string& name) {
  constexpr std::size_t prefix_size = std::string_view("@MMK_L_").size();
  if (name.starts_with("@MMK_L_")) return std::string(first_group) + name.substr(prefix_size);
  if (name.starts_with("@MMK_R_")) return std::string(second_group) + name.substr(prefix_size);
  return name;
}

/// The first glyph of a pair kerns by its right side. A bracket layer kerns in the groups of its glyph.
void read_kerning_groups(std::span<const PlistValue> glyphs, FamilyData& family) {
  std::multimap<std::string, std::string> replacements;
  for (const FamilyGlyph& glyph : family.glyphs) {
    if (glyph.replaces) replacements.emplace(family.glyphs[*glyph.replaces].name, glyph.name);
  }
  for (const PlistValue& glyph : glyphs) {
    const std::string name = glyph["glyphname"].text();
    for (const auto& [key, prefix] : {std::pair{"rightKerningGroup", first_group},
                                      {"kernRight", first_group},
                                      {"leftKerningGroup", second_group},
                                      {"kernLeft", second_group}}) {
      const std::string group = glyph[key].text();
      if (group.empty()) continue;
      std::vector<std::string>& members = family.layout.groups[std::string(prefix) + group];
      members.push_back(name);
      for (auto other = replacements.lower_bound(name); other != replacements.end() && other->first == name; ++other)
        members.push_back(other->second);
    }
  }
}

std::vector<KerningPair> kerning_pairs(PlistValue table) {
  std::vector<KerningPair> pairs;
  for (const auto& [first, row] : table.entries()) {
    const std::string name = ufo_kerning_name(first.text());
    for (const auto& [second, value] : row.entries()) {
      if (const auto amount = parse_number(value.text()))
        pairs.push_back({name, ufo_kerning_name(second.text()), *amount});
    }
  }
  return pairs;
}

std::string feature_text(PlistValue font) {
  std::string text;
  for (const std::string_view kind : {"classes", "featurePrefixes", "features"}) {
    for (const PlistValue& entry : font[kind].items()) {
      if (entry["disabled"].text() == "1") continue;
      const std::string name = (entry["tag"] ? entry["tag"] : entry["name"]).text();
      const std::string code = entry["code"].text();
      if (kind == "classes") text += fmt::format("@{} = [{}\n];\n\n", name.substr(name.starts_with('@') ? 1 : 0), code);
      if (kind == "featurePrefixes") text += code + "\n\n";
      if (kind == "features") text += fmt::format("feature {0} {{\n{1}\n}} {0};\n\n", name, code);
    }
  }
  return text;
}

/// Tokens and conditions are the editor's own, and no compiler of UFOs takes them.
bool has_editor_syntax(std::string_view features) {
  return std::ranges::any_of(split_list(features, "\n"), [](std::string_view line) {
    const std::string_view code = trimmed(line.substr(0, line.find('#')));
    return code.find('$') != std::string_view::npos || code.starts_with("condition ") ||
           trimmed(line).starts_with("#ifdef");
  });
}

}  // namespace

void read_glyphs_layout(PlistValue font, std::span<const PlistValue> glyphs, FamilyData& family) {
  std::vector<std::string>& unread = family.info.unread;
  const PlistValue kerning = font["kerningLTR"] ? font["kerningLTR"] : font["kerning"];
  for (const Master& master : family.info.masters)
    family.layout.kerning.push_back(kerning_pairs(kerning[master.layer]));
  read_kerning_groups(glyphs, family);
  if (kerning) unread.emplace_back(FamilyLayout::kerning_part);
  if (font["kerningRTL"] || font["kerningVertical"] || font["vertKerning"])
    unread.emplace_back("right-to-left or vertical kerning");
  std::string features = feature_text(font);
  if (has_editor_syntax(features)) {
    unread.emplace_back("features, which have tokens or conditions of Glyphs' own");
  } else if (!features.empty()) {
    unread.emplace_back(FamilyLayout::features_part);
    family.layout.features = std::move(features);
  }
}

}  // namespace glyphcomb::detail
