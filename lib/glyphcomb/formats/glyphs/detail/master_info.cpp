// A Glyphs master's metrics, zones, stems and names, under the keys of a UFO.

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/glyphs/detail/glyphs_setup.hpp"

namespace glyphcomb::detail {
namespace {

/// From the lower to the upper edge.
using Zone = std::pair<double, double>;

Zone zone_of(double position, double size) { return std::minmax({position, position + size}); }

std::vector<Zone> read_second_metrics(PlistValue stored, Master& master) {
  // The values that Glyphs 2 leaves out.
  master.metrics = {stored["ascender"].number().value_or(800), stored["descender"].number().value_or(-200),
                    stored["xHeight"].number().value_or(500), stored["capHeight"].number().value_or(700)};
  master.italic_angle = 0 - stored["italicAngle"].number().value_or(0);
  std::vector<Zone> zones;
  for (const PlistValue& zone : stored["alignmentZones"].items()) {
    if (const std::vector<double> numbers = zone.numbers(); numbers.size() == 2)
      zones.push_back(zone_of(numbers[0], numbers[1]));
  }
  return zones;
}

/// The font lists the kinds of metric, and each master their values. One with a filter holds only for some glyphs.
std::vector<Zone> read_third_metrics(PlistValue font, PlistValue stored, Master& master) {
  const std::map<std::string, std::optional<double> VerticalMetrics::*> heights{
      {"ascender", &VerticalMetrics::ascender},
      {"descender", &VerticalMetrics::descender},
      {"x-height", &VerticalMetrics::x_height},
      {"cap height", &VerticalMetrics::cap_height}};
  const std::vector<PlistValue> kinds = font["metrics"].items();
  const std::vector<PlistValue> values = stored["metricValues"].items();
  std::vector<Zone> zones;
  for (std::size_t i = 0; i < std::min(kinds.size(), values.size()); ++i) {
    const std::string type = kinds[i]["type"].text();
    const double position = values[i]["pos"].number().value_or(0);
    const double overshoot = values[i]["over"].number().value_or(0);
    if (heights.contains(type) && !kinds[i]["filter"] && !(master.metrics.*heights.at(type)))
      master.metrics.*heights.at(type) = position;
    if (type == "italic angle") master.italic_angle = 0 - position;
    if (type != "italic angle" && overshoot != 0) zones.push_back(zone_of(position, overshoot));
  }
  return zones;
}

/// PostScript lists the baseline's zone with those above it, and the ones below apart.
void state_zones(std::vector<Zone> zones, Properties& info) {
  std::ranges::sort(zones);
  zones.erase(std::unique(zones.begin(), zones.end()), zones.end());
  for (const auto& [bottom, top] : zones) {
    Property& list =
        info.try_emplace(top < 0 ? "postscriptOtherBlues" : "postscriptBlueValues", Property::of_numbers({}))
            .first->second;
    list.items.insert(list.items.end(), {Property::of_number(bottom), Property::of_number(top)});
  }
}

void state_stems(PlistValue font, PlistValue stored, Properties& info) {
  std::array stems{stored["verticalStems"].numbers(), stored["horizontalStems"].numbers()};
  const std::vector<double> values = stored["stemValues"].numbers();
  const std::vector<PlistValue> kinds = font["stems"].items();
  for (std::size_t i = 0; i < std::min(values.size(), kinds.size()); ++i)
    stems.at(kinds[i]["horizontal"].text() == "1" ? 1 : 0).push_back(values[i]);
  for (const bool horizontal : {false, true}) {
    std::vector<double>& widths = stems.at(horizontal ? 1 : 0);
    std::erase(widths, 0);
    if (!widths.empty())
      info[horizontal ? "postscriptStemSnapH" : "postscriptStemSnapV"] = Property::of_numbers(widths);
  }
}

void state_names(PlistValue font, Properties& info) {
  struct Name {
    const char* second;  ///< A key or a custom parameter of Glyphs 2.
    const char* third;   ///< A property of Glyphs 3.
    const char* ufo_key;
  };
  for (const Name name : {Name{"copyright", "copyrights", "copyright"},
                          {"trademark", "trademarks", "trademark"},
                          {"designer", "designers", "openTypeNameDesigner"},
                          {"designerURL", "designerURL", "openTypeNameDesignerURL"},
                          {"manufacturer", "manufacturers", "openTypeNameManufacturer"},
                          {"manufacturerURL", "manufacturerURL", "openTypeNameManufacturerURL"},
                          {"license", "licenses", "openTypeNameLicense"},
                          {"licenseURL", "licenseURL", "openTypeNameLicenseURL"},
                          {"description", "descriptions", "openTypeNameDescription"},
                          {"sampleText", "sampleTexts", "openTypeNameSampleText"},
                          {"vendorID", "vendorID", "openTypeOS2VendorID"}}) {
    for (std::string text : {font[name.second].text(), custom_parameter(font, name.second).text(),
                             custom_parameter(font, name.ufo_key).text(), glyphs_property(font, name.third)}) {
      if (!text.empty()) info[name.ufo_key] = Property::of_text(std::move(text));
    }
  }
}

/// A master's parameter counts for more than the font's. One that is no number is passed over, for nothing checks them.
void state_numbers(PlistValue font, PlistValue stored, Properties& info) {
  const auto parameter = [&](std::string_view name) {
    return custom_parameter(stored, name) ? custom_parameter(stored, name) : custom_parameter(font, name);
  };
  // What Glyphs exports where no parameter says otherwise.
  info["postscriptUnderlinePosition"] = Property::of_number(-100);
  info["postscriptUnderlineThickness"] = Property::of_number(50);
  for (const auto& [name, key] : {std::pair{"hheaAscender", "openTypeHheaAscender"},
                                  {"hheaDescender", "openTypeHheaDescender"},
                                  {"hheaLineGap", "openTypeHheaLineGap"},
                                  {"typoAscender", "openTypeOS2TypoAscender"},
                                  {"typoDescender", "openTypeOS2TypoDescender"},
                                  {"typoLineGap", "openTypeOS2TypoLineGap"},
                                  {"winAscent", "openTypeOS2WinAscent"},
                                  {"winDescent", "openTypeOS2WinDescent"},
                                  {"strikeoutSize", "openTypeOS2StrikeoutSize"},
                                  {"strikeoutPosition", "openTypeOS2StrikeoutPosition"},
                                  {"underlinePosition", "postscriptUnderlinePosition"},
                                  {"underlineThickness", "postscriptUnderlineThickness"}}) {
    const auto value = parse_number((parameter(name) ? parameter(name) : parameter(key)).text());
    if (value)
      info[key] =
          Property::of_number(std::round(std::string_view(name).starts_with("win") ? std::abs(*value) : *value));
  }
  for (const char* const key : {"versionMajor", "versionMinor"}) {
    if (const auto value = parse_number(font[key].text()))
      info[key] = Property::of_number(std::round(std::abs(*value)));
  }
  if (const PlistValue bits = parameter("fsType"); bits.is_list())
    info["openTypeOS2Type"] = Property::of_numbers(bits.numbers());
  if (const PlistValue panose = parameter("panose"); panose.items().size() == 10)
    info["openTypeOS2Panose"] = Property::of_numbers(panose.numbers());
  if (parameter("isFixedPitch").text() == "1") info["postscriptIsFixedPitch"] = Property::of_boolean(true);
  if (parameter("Use Typo Metrics").text() == "1") info["openTypeOS2Selection"] = Property::of_numbers({7});
}

}  // namespace

std::string glyphs_property(PlistValue owner, std::string_view key) {
  for (const PlistValue& property : owner["properties"].items()) {
    if (property["key"].text() != key) continue;
    for (const PlistValue& value : property["values"].items()) {
      if (value["language"].text() == "dflt" || value["language"].text() == "ENG") return value["value"].text();
    }
    return (property["value"] ? property["value"] : property["values"].item(0)["value"]).text();
  }
  return {};
}

void read_master_info(PlistValue font, PlistValue stored, int format, Master& master) {
  state_zones(format == 2 ? read_second_metrics(stored, master) : read_third_metrics(font, stored, master),
              master.font_info);
  state_stems(font, stored, master.font_info);
  state_names(font, master.font_info);
  state_numbers(font, stored, master.font_info);
}

}  // namespace glyphcomb::detail
