#include "glyphcomb/formats/glyphs/detail/glyphs_layout.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/require_limit.hpp"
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

/// A bracket layer kerns as its glyph does.
class KerningAliases {
 public:
  explicit KerningAliases(const FamilyData& family) {
    for (const FamilyGlyph& glyph : family.glyphs) {
      if (glyph.replaces) replacements_.emplace(family.glyphs[*glyph.replaces].name, glyph.name);
    }
  }

  /// The name itself, and those of its bracket layers.
  [[nodiscard]] std::vector<std::string> of(const std::string& name) const {
    std::vector<std::string> names{name};
    for (auto other = replacements_.lower_bound(name); other != replacements_.end() && other->first == name; ++other)
      names.push_back(other->second);
    return names;
  }

 private:
  std::multimap<std::string, std::string> replacements_;
};

/// The first glyph of a pair kerns by its right side.
void read_kerning_groups(std::span<const PlistValue> glyphs, const KerningAliases& aliases, FamilyData& family) {
  for (const PlistValue& glyph : glyphs) {
    const std::string name = glyph["glyphname"].text();
    for (const auto& [key, prefix] : {std::pair{"rightKerningGroup", first_group},
                                      {"kernRight", first_group},
                                      {"leftKerningGroup", second_group},
                                      {"kernLeft", second_group}}) {
      const std::string group = glyph[key].text();
      if (group.empty()) continue;
      std::vector<std::string>& members = family.layout.groups[std::string(prefix) + group];
      for (std::string& member : aliases.of(name)) members.push_back(std::move(member));
    }
  }
}

std::vector<KerningPair> kerning_pairs(PlistValue table, const KerningAliases& aliases, const std::string& file) {
  std::vector<KerningPair> pairs;
  for (const auto& [first, row] : table.entries()) {
    const std::vector<std::string> firsts = aliases.of(ufo_kerning_name(first.text()));
    for (const auto& [second, value] : row.entries()) {
      const auto amount = parse_number(value.text());
      for (const std::string& after :
           amount ? aliases.of(ufo_kerning_name(second.text())) : std::vector<std::string>{}) {
        for (const std::string& before : firsts) pairs.push_back({before, after, *amount});
        require_within(pairs.size(), limits::source_kerning, "kerning pairs", file);
      }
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

void read_glyphs_layout(PlistValue font, std::span<const PlistValue> glyphs, const GlyphsSetup& setup,
                        FamilyData& family) {
  std::vector<std::string>& unread = family.info.unread;
  const PlistValue kerning = font["kerningLTR"] ? font["kerningLTR"] : font["kerning"];
  const KerningAliases aliases(family);
  std::size_t pair_count = 0;
  for (const std::size_t master : setup.metrics_from) {
    family.layout.kerning.push_back(kerning_pairs(kerning[setup.info.masters[master].layer], aliases, setup.info.file));
    require_within(pair_count += family.layout.kerning.back().size(), limits::source_kerning, "kerning pairs",
                   setup.info.file);
  }
  read_kerning_groups(glyphs, aliases, family);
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
