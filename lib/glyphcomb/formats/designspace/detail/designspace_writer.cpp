#include "glyphcomb/formats/designspace/detail/designspace_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/ufo/detail/glif.hpp"
#include "glyphcomb/formats/ufo/detail/property_lists.hpp"
#include "glyphcomb/formats/ufo/detail/ufo_writer.hpp"
#include "glyphcomb/formats/ufo/glif_writer.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

/// Nothing for an empty value.
std::string xml_attribute(std::string_view name, std::string_view value) {
  return value.empty() ? "" : fmt::format(" {}=\"{}\"", name, xml_escaped(value));
}

/// Nine decimals hide the noise of a way through an axis's map.
std::string xml_attribute(std::string_view name, double value) { return xml_attribute(name, rounded_text(value, 9)); }

class DesignspaceWriter {
 public:
  explicit DesignspaceWriter(const FamilyData& family)
      : family_(family), info_(family.info), ufos_(ufo_names(family.info)) {
    for (const Axis& axis : info_.axes) {
      // Sources refer to an axis by its name.
      const bool unique = !axis.name.empty() && std::ranges::count(info_.axes, axis.name, &Axis::name) == 1;
      axis_names_.push_back(unique ? axis.name : axis.tag);
    }
  }

  [[nodiscard]] std::string document() const {
    const auto group = [](std::string_view name, const std::string& content) {
      return content.empty() ? "" : fmt::format("  <{0}>\n{1}  </{0}>\n", name, content);
    };
    const Property lib = dictionary_of(lib_entries());
    return fmt::format("{}<designspace format=\"{}\">\n{}{}{}{}{}</designspace>\n", xml_declaration,
                       family_.mappings.empty() ? "5.0" : "5.1", group("axes", axes()), group("rules", rules()),
                       group("sources", sources()), group("instances", instances()),
                       group("lib", lib.items.empty() ? "" : property_xml(lib, 2)));
  }

  void write_ufo(OutputFolder& folder, std::size_t index) const {
    const Master& master = info_.masters[index];
    SourceInfo info{"", "", info_.outlines, 0, 1, info_.family, master.name, "", info_.version, info_.units_per_em};
    info.metrics = master.metrics;
    info.italic_angle = master.italic_angle;
    info.font_info = master.font_info;
    UfoWriter writer(folder, ufos_[index], info, lib_entries());
    for (const FamilyGlyph& glyph : family_.glyphs) {
      for (const StoredDrawing& drawing : glyph.drawings) {
        if (ufos_[drawing.master] != ufos_[index]) continue;
        Glyph named = drawing.glyph;
        named.name = glyph.name;
        writer.add(glyph.name, to_glif(named), drawing.master == index ? "" : info_.masters[drawing.master].name);
      }
    }
    write_layout(writer, index);
    writer.finish();
  }

 private:
  void write_layout(UfoWriter& writer, std::size_t master) const {
    const FamilyLayout& layout = family_.layout;
    if (!layout.features.empty()) writer.add_file("features.fea", layout.features);
    Properties groups;
    for (const auto& [name, members] : layout.groups) {
      Property& list = groups[name] = {Property::Kind::list};
      for (const std::string& member : members) list.items.push_back(Property::of_text(member));
    }
    if (!groups.empty()) writer.add_dictionary("groups.plist", groups);
    if (master >= layout.kerning.size() || layout.kerning[master].empty()) return;
    std::map<std::string, Properties> rows;
    for (const KerningPair& pair : layout.kerning[master])
      rows[pair.first][pair.second] = Property::of_number(pair.amount);
    Properties kerning;
    for (const auto& [first, row] : rows) kerning[first] = dictionary_of(row);
    writer.add_dictionary("kerning.plist", kerning);
  }

  [[nodiscard]] Properties lib_entries() const {
    Properties lib;
    for (const char* const key :
         {"public.postscriptNames", "public.skipExportGlyphs", "com.github.googlei18n.ufo2ft.filters"}) {
      if (info_.lib.contains(key)) lib[key] = info_.lib.find(key)->second;
    }
    return lib;
  }

  [[nodiscard]] std::string location(const Location& at, std::string_view element = "location",
                                     std::string_view indent = "      ") const {
    std::string text = fmt::format("{}<{}>\n", indent, element);
    for (std::size_t i = 0; i < at.size(); ++i)
      text += fmt::format("{}  <dimension{}{}/>\n", indent, xml_attribute("name", axis_names_[i]),
                          xml_attribute("xvalue", to_design(info_.axes[i], at[i])));
    return text + fmt::format("{}</{}>\n", indent, element);
  }

  [[nodiscard]] std::string axes() const {
    std::string text;
    for (std::size_t i = 0; i < info_.axes.size(); ++i) {
      const Axis& axis = info_.axes[i];
      const std::string range = axis.values.empty()
                                    ? xml_attribute("minimum", axis.minimum) + xml_attribute("maximum", axis.maximum)
                                    : xml_attribute("values", fmt::format("{}", fmt::join(axis.values, " ")));
      text += fmt::format("    <axis{}{}{}{}>\n", xml_attribute("tag", fmt::format("{:<4}", axis.tag)),
                          xml_attribute("name", axis_names_[i]), range, xml_attribute("default", axis.default_value));
      for (const AxisMapPoint& point : axis.map)
        text += fmt::format("      <map{}{}/>\n", xml_attribute("input", point.user),
                            xml_attribute("output", point.design));
      text += "    </axis>\n";
    }
    std::string mappings;
    for (const LocationMapping& mapping : family_.mappings)
      mappings += "      <mapping>\n" + location(mapping.input, "input", "        ") +
                  location(mapping.output, "output", "        ") + "      </mapping>\n";
    return mappings.empty() ? text : text + "    <mappings>\n" + mappings + "    </mappings>\n";
  }

  /// The family's own, and then one for each glyph that replaces another.
  [[nodiscard]] std::vector<Rule> all_rules() const {
    std::vector<Rule> all = family_.rules;
    for (const FamilyGlyph& glyph : family_.glyphs) {
      if (glyph.replaces)
        all.push_back({glyph.name, {glyph.condition}, {{family_.glyphs[*glyph.replaces].name, glyph.name}}});
    }
    return all;
  }

  [[nodiscard]] std::string rules() const {
    std::string text;
    for (const Rule& rule : all_rules()) {
      text += fmt::format("    <rule{}>\n", xml_attribute("name", rule.name));
      for (const Condition& condition : rule.conditions) {
        text += "      <conditionset>\n";
        for (const AxisRange& range : condition) {
          const Axis& axis = info_.axes[range.axis];
          text += fmt::format("        <condition{}{}{}/>\n", xml_attribute("name", axis_names_[range.axis]),
                              xml_attribute("minimum", range.least.value_or(to_design(axis, axis.minimum))),
                              xml_attribute("maximum", range.most.value_or(to_design(axis, axis.maximum))));
        }
        text += "      </conditionset>\n";
      }
      for (const auto& [name, other] : rule.substitutions)
        text += fmt::format("      <sub{}{}/>\n", xml_attribute("name", name), xml_attribute("with", other));
      text += "    </rule>\n";
    }
    return text;
  }

  [[nodiscard]] std::string sources() const {
    std::string text;
    for (std::size_t i = 0; i < info_.masters.size(); ++i) {
      const Master& master = info_.masters[i];
      const auto is_drawn = [&](const FamilyGlyph& glyph) {
        return std::ranges::count(glyph.drawings, i, &StoredDrawing::master) > 0;
      };
      if (master.sparse && std::ranges::none_of(family_.glyphs, is_drawn)) continue;
      text += fmt::format("    <source{}{}{}{}>\n{}    </source>\n", xml_attribute("filename", ufos_[i]),
                          xml_attribute("name", master.name), xml_attribute("familyname", info_.family),
                          xml_attribute(master.sparse ? "layer" : "stylename", master.name), location(master.location));
    }
    return text;
  }

  [[nodiscard]] std::string instances() const {
    std::string text;
    for (const NamedInstance& instance : info_.instances) {
      text += fmt::format("    <instance{}{}{}>\n{}    </instance>\n",
                          xml_attribute("familyname", instance.family.empty() ? info_.family : instance.family),
                          xml_attribute("stylename", instance.style.empty() ? instance.name : instance.style),
                          xml_attribute("postscriptfontname", instance.postscript_name), location(instance.location));
    }
    return text;
  }

  const FamilyData& family_;
  const SourceInfo& info_;
  std::vector<std::string> ufos_;
  std::vector<std::string> axis_names_;
};

}  // namespace

std::vector<std::string> ufo_names(const SourceInfo& info) {
  constexpr std::size_t longest_stem = 200;  // Bytes; file systems allow 255.
  std::vector<std::string> names;
  std::set<std::string> taken;
  for (const Master& master : info.masters) {
    std::string stem = (info.family.empty() ? "" : info.family + "-") + master.name;
    std::erase_if(stem, [](char c) {
      return static_cast<unsigned char>(c) <= ' ' || std::string_view("\"*/:<>?\\|=").find(c) != std::string_view::npos;
    });
    stem = printable(stem.substr(std::min(stem.find_first_not_of('.'), stem.size()), longest_stem));
    std::erase(stem, '\\');
    std::string name = stem;
    for (std::size_t number = 2; name.empty() || !taken.insert(ascii_lowercase(name)).second; ++number)
      name = fmt::format("{}-{}", stem.empty() ? "Master" : stem, number);
    names.push_back(name + ".ufo");
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto host =
        std::ranges::find(info.masters, default_beside(info.axes, info.masters[i].location), &Master::location);
    if (info.masters[i].sparse)
      names[i] = names[host == info.masters.end() ? 0 : static_cast<std::size_t>(host - info.masters.begin())];
  }
  return names;
}

void write_designspace(OutputFolder& folder, const std::string& document_name, const FamilyData& family) {
  const DesignspaceWriter writer(family);
  folder.write(document_name, writer.document());
  for (std::size_t i = 0; i < family.info.masters.size(); ++i) {
    if (!family.info.masters[i].sparse) writer.write_ufo(folder, i);
  }
}

}  // namespace glyphcomb::detail
