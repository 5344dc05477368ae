#include "glyphcomb/formats/glyphs/detail/glyphs_glyph.hpp"

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

/// Glyphs 2 spells them in hexadecimal and Glyphs 3 in decimal.
std::vector<char32_t> read_code_points(PlistValue value, int format) {
  std::string spelled = value.text();
  for (const PlistValue& item : value.items()) spelled += item.text() + ",";
  std::vector<char32_t> codes;
  for (const std::string_view part : split_list(spelled, ",")) {
    const double number = format == 2 ? parse_code_point(part).value_or(0x110000) : value.number_in(part);
    if (number < 0 || number > 0x10FFFF || number != std::floor(number))
      throw value.error("'" + std::string(part) + "' is no code point");
    codes.push_back(static_cast<char32_t>(number));
  }
  return codes;
}

/// The numbers of "Name {100, 20}"; none where the braces hold something else.
std::vector<double> numbers_in_braces(std::string_view name) {
  const std::size_t open = name.find('{');
  const std::size_t close = name.find('}', open);
  std::vector<double> numbers;
  if (close == std::string_view::npos) return numbers;
  for (const std::string_view part : split_list(name.substr(open + 1, close - open - 1), ",")) {
    const auto number = parse_number(part);
    if (!number || std::abs(*number) > limits::coordinate) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

/// An axis that the layer leaves out stays as it is in the layer's master.
std::optional<Location> brace_location(PlistValue layer, const Master& master, const GlyphsSetup& setup) {
  const std::vector<double> values =
      setup.format == 2 ? numbers_in_braces(layer["name"].text()) : layer["attr"]["coordinates"].numbers();
  if (values.empty()) return std::nullopt;
  Location location = master.location;
  for (std::size_t i = 0; i < location.size(); ++i) {
    if (setup.axis_places[i] < values.size()) location[i] = to_user(setup.info.axes[i], values[setup.axis_places[i]]);
  }
  return location;
}

/// In Glyphs 2, "[120]" holds from 120 on the first axis and "]120]" up to it.
std::optional<Condition> bracket_condition(PlistValue layer, const GlyphsSetup& setup) {
  if (setup.format == 2) {
    const std::string name = layer["name"].text();
    const std::size_t close = name.rfind(']');
    const std::size_t open =
        close == std::string::npos || close == 0 ? std::string::npos : name.find_last_of("[]", close - 1);
    const auto value = open == std::string::npos
                           ? std::nullopt
                           : parse_number(trimmed(std::string_view(name).substr(open + 1, close - open - 1)));
    if (!value || setup.axis_places.empty()) return std::nullopt;
    return Condition{name[open] == '[' ? AxisRange{0, value, {}} : AxisRange{0, {}, value}};
  }
  const PlistValue rules = layer["attr"]["axisRules"];
  if (!rules) return std::nullopt;
  Condition condition;
  for (std::size_t i = 0; i < setup.axis_places.size(); ++i) {
    const PlistValue rule = rules.item(setup.axis_places[i]);
    if (rule["min"] || rule["max"]) condition.push_back({i, rule["min"].number(), rule["max"].number()});
  }
  return condition;
}

}  // namespace

GlyphsGlyph read_glyphs_glyph(PlistValue glyph, const GlyphsSetup& setup) {
  GlyphsGlyph result{
      glyph["glyphname"].text(),     glyph["production"].text(), read_code_points(glyph["unicode"], setup.format),
      glyph["export"].text() != "0", glyph["category"].text(),   glyph["subCategory"].text()};
  if (result.name.empty()) throw glyph.error("a glyph has no glyphname");
  for (const PlistValue& axis : glyph["partsSettings"].items())
    result.smart_axes.push_back(
        {axis["name"].text(), axis["bottomValue"].number().value_or(0), axis["topValue"].number().value_or(0)});
  const auto& masters = setup.info.masters;
  for (const PlistValue& stored : glyph["layers"].items()) {
    auto master = std::ranges::find(masters, stored["layerId"].text(), &Master::layer);
    const bool is_master = master != masters.end();
    if (!is_master) master = std::ranges::find(masters, stored["associatedMasterId"].text(), &Master::layer);
    if (master == masters.end()) continue;  // Left behind by a master that was deleted.
    GlyphsGlyph::Layer layer{{}, static_cast<std::size_t>(master - masters.begin()), is_master};
    if (!is_master) layer.brace = brace_location(stored, *master, setup);
    // In Glyphs 2 a master's layer has no rule, whatever it is called.
    if (!is_master || setup.format != 2) layer.bracket = bracket_condition(stored, setup);
    for (const auto& [axis, pole] :
         (setup.format == 2 ? stored["userData"]["PartSelection"] : stored["partSelection"]).entries())
      layer.poles[axis.text()] = pole.text() == "2";
    const bool is_colour = stored["attr"]["color"] || stored["attr"]["colorPalette"] || stored["attr"]["svg"] ||
                           stored["attr"]["sbixSize"];
    if (!is_master && (is_colour || (!layer.brace && !layer.bracket && layer.poles.empty()))) continue;
    layer.content = read_glyphs_layer(stored, setup.format);
    result.layers.push_back(std::move(layer));
  }
  return result;
}

}  // namespace glyphcomb::detail
