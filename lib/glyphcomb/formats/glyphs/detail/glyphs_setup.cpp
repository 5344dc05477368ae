// The rules for axes and the default master are those by which fontmake and fontc compile such a file.

#include "glyphcomb/formats/glyphs/detail/glyphs_setup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/outline/detail/locations.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

/// From the user's values to the designer's.
using AxisValues = std::map<double, double>;

/// A class is a number, or in Glyphs 2 one of these names.
std::optional<double> class_number(PlistValue value, bool weight) {
  static const std::map<std::string, double> weights{
      {"thin", 100},      {"extralight", 200}, {"ultralight", 200}, {"light", 300},    {"normal", 400},
      {"regular", 400},   {"medium", 500},     {"demibold", 600},   {"semibold", 600}, {"bold", 700},
      {"extrabold", 800}, {"ultrabold", 800},  {"black", 900},      {"heavy", 900}};
  static const std::map<std::string, double> widths{{"ultracondensed", 1}, {"extracondensed", 2}, {"condensed", 3},
                                                    {"semicondensed", 4},  {"medium(normal)", 5}, {"semiexpanded", 6},
                                                    {"expanded", 7},       {"extraexpanded", 8},  {"ultraexpanded", 9}};
  std::string name = ascii_lowercase(value.text());
  std::erase(name, ' ');
  const auto& names = weight ? weights : widths;
  return names.contains(name) ? names.at(name) : parse_number(name);
}

std::string master_name(PlistValue master, int format) {
  for (const PlistValue stated : {custom_parameter(master, "Master Name"), master["name"]}) {
    if (!stated.text().empty()) return stated.text();
  }
  std::vector<std::string> words;
  for (const char* const key : {"width", "weight", "custom"}) {
    if (const std::string word = master[key].text(); !word.empty() && word != "Regular") words.push_back(word);
  }
  const bool slanted = format == 2 && master["italicAngle"].number().value_or(0) != 0;
  if (slanted && master["custom"].text().find("Italic") == std::string::npos) words.emplace_back("Italic");
  return words.empty() ? "Regular" : fmt::format("{}", fmt::join(words, " "));
}

class SetupReader {
 public:
  SetupReader(PlistValue font, const std::string& file) : font_(font), masters_(font["fontMaster"].items()) {
    setup_.format = glyphs_format(font);
    info().file = file;
    if (masters_.empty()) throw font.error("it has no fontMaster");
    require_within(masters_.size(), limits::masters, "masters", file);
    for (const PlistValue& instance : font["instances"].items()) {
      if (instance["exports"].text() != "0" && instance["active"].text() != "0" &&
          instance["type"].text() != "variable")
        instances_.push_back(instance);
    }
    require_within(instances_.size(), limits::named_instances, "named instances", file);
  }

  GlyphsSetup read() {
    info().format = fmt::format("Glyphs {}", setup_.format);
    info().outlines = OutlineFormat::glyphs;
    info().is_design_source = true;
    info().outer_direction = OuterDirection::counter_clockwise;
    info().family = font_["familyName"].text();
    info().units_per_em = font_["unitsPerEm"].number().value_or(1000);
    if (!is_usable_em(info().units_per_em)) throw font_["unitsPerEm"].error(unusable_em);
    name_masters();
    setup_.default_master = default_master();
    link_metrics();
    read_axes();
    place_masters();
    read_instances();
    const Master& usual = info().masters[setup_.default_master];
    info().style = usual.name;
    info().metrics = usual.metrics;
    info().italic_angle = usual.italic_angle;
    info().font_info = usual.font_info;
    return std::move(setup_);
  }

 private:
  SourceInfo& info() { return setup_.info; }

  void name_masters() {
    std::set<std::string> names;
    for (const PlistValue& stored : masters_) {
      Master master{master_name(stored, setup_.format)};
      const std::string stem = master.name;
      for (int number = 2; !names.insert(master.name).second; ++number)
        master.name = fmt::format("{} {}", stem, number);
      master.file = info().file;
      master.layer = stored["id"].text();
      if (master.layer.empty() || std::ranges::count(info().masters, master.layer, &Master::layer) > 0)
        throw stored.error("a master needs an id of its own");
      read_master_info(font_, stored, setup_.format, master);
      info().masters.push_back(std::move(master));
    }
  }

  void link_metrics() {
    const auto& masters = info().masters;
    for (std::size_t i = 0; i < masters_.size(); ++i) {
      const std::string other = custom_parameter(masters_[i], "Link Metrics With Master").text();
      const auto linked =
          std::ranges::find_if(masters, [&](const Master& one) { return one.layer == other || one.name == other; });
      std::size_t from = linked == masters.end() ? i : static_cast<std::size_t>(linked - masters.begin());
      if (custom_parameter(masters_[i], "Link Metrics With First Master").text() == "1") from = 0;
      setup_.metrics_from.push_back(from);
    }
  }

  /// The one that is stated; or the one called by only the words that all have in common, or else Regular; or the
  /// first.
  std::size_t default_master() {
    const auto& masters = info().masters;
    const auto index_where = [&](const auto& test) {
      return static_cast<std::size_t>(std::ranges::find_if(masters, test) - masters.begin());
    };
    for (const char* const name : {"Variable Font Origin", "Variation Font Origin"}) {
      const PlistValue stated = custom_parameter(font_, name);
      const std::size_t index = index_where(
          [&](const Master& master) { return master.layer == stated.text() || master.name == stated.text(); });
      if (index < masters.size()) return index;
    }
    std::vector<std::string_view> common = split_list(masters.front().name, " ");
    for (const Master& master : masters)
      std::erase_if(common,
                    [&](std::string_view word) { return std::ranges::count(split_list(master.name, " "), word) == 0; });
    if (common.empty()) common = {"Regular"};
    for (const bool without_regular : {false, true}) {
      const std::size_t index = index_where([&](const Master& master) {
        std::vector<std::string_view> words = split_list(master.name, " ");
        if (without_regular) std::erase(words, "Regular");
        return words == common;
      });
      if (index < masters.size()) return index;
    }
    return 0;
  }

  /// Of a master or an instance, on the file's axis number `place`.
  [[nodiscard]] double design_value(PlistValue owner, std::size_t place, bool is_master) const {
    constexpr std::array master_keys{"weightValue",  "widthValue",   "customValue",
                                     "customValue1", "customValue2", "customValue3"};
    constexpr std::array instance_keys{"interpolationWeight",  "interpolationWidth",   "interpolationCustom",
                                       "interpolationCustom1", "interpolationCustom2", "interpolationCustom3"};
    if (setup_.format != 2) return owner["axesValues"].item(place).number().value_or(0);
    if (place >= master_keys.size()) return 0;
    return owner[(is_master ? master_keys : instance_keys).at(place)].number().value_or(place < 2 ? 100 : 0);
  }

  static std::optional<double> stated_location(PlistValue locations, const Axis& axis) {
    for (const PlistValue& entry : locations.items()) {
      if (entry["Axis"].text() == axis.name) return entry["Location"].number();
    }
    return std::nullopt;
  }

  /// An instance's weight and width classes tell where users find it.
  static double user_value(PlistValue instance, const Axis& axis, double design) {
    if (const auto stated = stated_location(custom_parameter(instance, "Axis Location"), axis)) return *stated;
    const bool weight = axis.tag == "wght";
    if (!weight && axis.tag != "wdth") return design;
    const char* const key = weight ? "weightClass" : "widthClass";
    const auto number =
        class_number(custom_parameter(instance, key) ? custom_parameter(instance, key) : instance[key], weight);
    return weight ? number.value_or(400)
                  : class_widths.at(static_cast<std::size_t>(std::clamp(number.value_or(5), 1.0, 9.0)) - 1);
  }

  /// From "Axis Mappings"; or from "Axis Location", if all masters have that; or from the instances.
  [[nodiscard]] AxisValues stated_map(const Axis& axis, std::size_t place) const {
    AxisValues map;
    if (const PlistValue mappings = custom_parameter(font_, "Axis Mappings"); !mappings.entries().empty()) {
      for (const auto& [user, design] : mappings[axis.tag].entries()) map[*user.number()] = *design.number();
      return map;
    }
    const bool located = std::ranges::all_of(masters_, [](PlistValue master) {
      return static_cast<bool>(custom_parameter(master, "Axis Location").item(0));
    });
    for (std::size_t i = 0; located && i < masters_.size(); ++i) {
      const double design = design_value(masters_[i], place, true);
      map[stated_location(custom_parameter(masters_[i], "Axis Location"), axis).value_or(design)] = design;
    }
    for (const PlistValue& instance : instances_) {
      const double design = design_value(instance, place, false);
      const auto user = located ? stated_location(custom_parameter(instance, "Axis Location"), axis)
                                : user_value(instance, axis, design);
      if (user) map[*user] = design;
    }
    return map;
  }

  Axis measured(Axis axis, std::size_t place) {
    std::set<double> designs;
    for (const PlistValue& master : masters_) designs.insert(design_value(master, place, true));
    for (const PlistValue& parameter : font_["customParameters"].items()) {
      const auto value =
          parameter["name"].text() == "Virtual Master" ? stated_location(parameter["value"], axis) : std::nullopt;
      if (value) designs.insert(*value);
    }
    for (const auto& [user, design] : stated_map(axis, place)) axis.map.push_back({user, design});
    // Instances that nobody has given classes say nothing of the user's scale.
    const bool identity =
        std::ranges::all_of(axis.map, [](const AxisMapPoint& point) { return point.user == point.design; });
    const bool usable =
        std::ranges::is_sorted(axis.map, {}, &AxisMapPoint::design) && (axis.map.size() > 1 || designs.size() == 1);
    if (identity || !usable) axis.map.clear();
    // Masters beyond the last instance lengthen the axis, for without them the others would not interpolate as drawn.
    axis.minimum =
        to_user(axis, axis.map.empty() ? *designs.begin() : std::min(*designs.begin(), axis.map.front().design));
    axis.maximum =
        to_user(axis, axis.map.empty() ? *designs.rbegin() : std::max(*designs.rbegin(), axis.map.back().design));
    if (!axis.map.empty() && axis.minimum < axis.map.front().user)
      axis.map.insert(axis.map.begin(), {axis.minimum, *designs.begin()});
    if (!axis.map.empty() && axis.maximum > axis.map.back().user) axis.map.push_back({axis.maximum, *designs.rbegin()});
    axis.default_value = to_user(axis, design_value(masters_[setup_.default_master], place, true));
    return axis;
  }

  void read_axes() {
    const bool second = setup_.format == 2;
    std::vector<Axis> declared;
    for (const PlistValue& axis : (second ? custom_parameter(font_, "Axes") : font_["axes"]).items())
      declared.push_back(
          {std::string(trimmed(axis[second ? "Tag" : "tag"].text())), axis[second ? "Name" : "name"].text()});
    require_within(declared.size(), limits::axes, "axes", info().file);
    const bool implied = declared.empty();
    if (implied) declared = {{"wght", "Weight"}, {"wdth", "Width"}, {"XXXX", "Custom"}};
    for (std::size_t place = 0; place < declared.size(); ++place) {
      if (declared[place].tag.empty()) declared[place].tag = place == 0 ? "XXXX" : fmt::format("XXX{}", place);
      Axis axis = measured(declared[place], place);
      if (implied && axis.minimum == axis.maximum) continue;
      info().axes.push_back(std::move(axis));
      setup_.axis_places.push_back(place);
    }
    // One master makes a static font, unless virtual masters lengthen an axis.
    if (masters_.size() > 1 || custom_parameter(font_, "Virtual Master")) return;
    info().axes.clear();
    setup_.axis_places.clear();
  }

  Location location_of(PlistValue owner, bool is_master) {
    Location location;
    for (std::size_t i = 0; i < info().axes.size(); ++i)
      location.push_back(to_user(info().axes[i], design_value(owner, setup_.axis_places[i], is_master)));
    return location;
  }

  void place_masters() {
    std::map<std::vector<double>, std::string> names;
    for (std::size_t i = 0; i < masters_.size(); ++i) {
      Master& master = info().masters[i];
      master.location = location_of(masters_[i], true);
      const auto [same, is_new] = names.try_emplace(normalised(info().axes, master.location), master.name);
      if (!is_new)
        throw masters_[i].error(
            fmt::format("the masters '{}' and '{}' have the same location", same->second, master.name));
    }
  }

  void read_instances() {
    for (const PlistValue& stored : instances_) {
      const auto text_of = [&](std::string_view parameter, std::string_view property) {
        return custom_parameter(stored, parameter) ? custom_parameter(stored, parameter).text()
                                                   : glyphs_property(stored, property);
      };
      const std::string style = stored["name"] ? stored["name"].text() : "Regular";
      NamedInstance instance{style, location_of(stored, false), text_of("familyName", "familyNames"), style,
                             text_of("postscriptFontName", "postscriptFontName")};
      if (std::ranges::count(info().instances, style, &NamedInstance::name) > 0)
        instance.name = trimmed(instance.family + " " + style);
      const auto within = [](double value) { return std::abs(value) <= 1; };
      if (info().axes.empty()) continue;
      if (std::ranges::all_of(normalised(info().axes, instance.location), within)) {
        info().instances.push_back(std::move(instance));
      } else {
        setup_.extrapolated_instances.push_back(instance.name);
      }
    }
  }

  PlistValue font_;
  std::vector<PlistValue> masters_;
  std::vector<PlistValue> instances_;  ///< Those that are exported.
  GlyphsSetup setup_;
};

}  // namespace

int glyphs_format(PlistValue font) {
  if (!font.is_dictionary()) throw font.error("expected a dictionary");
  const double format = font[".formatVersion"].number().value_or(2);
  if (format > 3) throw font[".formatVersion"].error(fmt::format("its format is {:g}; 2 and 3 are read", format));
  return format < 3 ? 2 : 3;
}

GlyphsSetup read_glyphs_setup(PlistValue font, const std::string& file) { return SetupReader(font, file).read(); }

PlistValue custom_parameter(PlistValue owner, std::string_view name) {
  for (const PlistValue& parameter : owner["customParameters"].items()) {
    if (parameter["name"].text() == name && parameter["disabled"].text() != "1") return parameter["value"];
  }
  return {};
}

}  // namespace glyphcomb::detail
