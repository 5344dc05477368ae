// Where a family stands, and its names and metrics there.

#include <fmt/format.h>

#include <filesystem>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/outline/detail/locations.hpp"
#include "glyphcomb/variation/axes.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb {
namespace {

/// By its name or, where that is no other's, by its file.
const Master& master_named(const SourceInfo& info, const std::string& name) {
  std::vector<std::string> names;
  for (const Master& master : info.masters) {
    if (detail::same_style_name(master.name, name)) return master;
    names.push_back(master.name);
  }
  for (const Master& master : info.masters) {
    const std::filesystem::path file(master.file);
    const bool by_file = file != info.file && (file.filename() == name || file.stem() == name);
    if (!master.sparse &&
        (by_file || master.source_name == name || detail::same_style_name(info.family + master.name, name)))
      return master;
  }
  throw UsageError(fmt::format("{}: no master '{}'; {}", info.file, name,
                               info.axes.empty() ? "it has only one" : detail::nearest_names(name, names)));
}

/// Numbers and lists of numbers that all masters state are mixed, and the rest is the first's.
Properties mixed_font_info(std::span<const Master* const> masters, std::span<const double> weights) {
  Properties result = masters.front()->font_info;
  for (auto& entry : result) {
    const Property first = entry.second;
    const auto in = [&](const Master* master) -> const Property& {
      return master->font_info.find(entry.first)->second;
    };
    const auto matches = [&](const Master* master) {
      return master->font_info.contains(entry.first) && in(master).kind == first.kind &&
             in(master).items.size() == first.items.size();
    };
    const bool measures =
        entry.first.starts_with("postscript") && first.kind == Property::Kind::list;  // The other lists are of flags.
    if ((first.kind != Property::Kind::number && !measures) || entry.first.starts_with("version") ||
        !std::ranges::all_of(masters, matches))
      continue;
    for (std::size_t m = 1; m < masters.size(); ++m) {
      entry.second.number += weights[m] * (in(masters[m]).number - first.number);
      for (std::size_t i = 0; i < first.items.size(); ++i)
        entry.second.items[i].number += weights[m] * (in(masters[m]).items[i].number - first.items[i].number);
    }
    if (!entry.first.starts_with("postscript")) entry.second.number = std::round(entry.second.number);
  }
  return result;
}

void mix_masters(std::span<const Master* const> masters, std::span<const double> weights, SourceInfo& info) {
  const Master& first = *masters.front();
  info.metrics = first.metrics;
  info.italic_angle = first.italic_angle;
  for (std::size_t m = 1; m < masters.size(); ++m) {
    info.italic_angle += weights[m] * (masters[m]->italic_angle - first.italic_angle);
    for (const auto height : {&VerticalMetrics::ascender, &VerticalMetrics::descender, &VerticalMetrics::x_height,
                              &VerticalMetrics::cap_height}) {
      if (first.metrics.*height && masters[m]->metrics.*height)
        *(info.metrics.*height) += weights[m] * (*(masters[m]->metrics.*height) - *(first.metrics.*height));
    }
  }
  for (auto& [key, value] : mixed_font_info(masters, weights)) info.font_info[key] = std::move(value);
}

/// Takes away what names the default master, and states the classes of the location.
void describe_instance(SourceInfo& info) {
  for (const char* const key :
       {"styleMapFamilyName", "styleMapStyleName", "postscriptFullName", "postscriptWeightName", "postscriptUniqueID",
        "openTypeNameUniqueID", "openTypeNamePreferredSubfamilyName", "openTypeNameCompatibleFullName",
        "openTypeNameWWSFamilyName", "openTypeNameWWSSubfamilyName"})
    info.font_info.erase(key);
  info.postscript_name.clear();
  for (std::size_t i = 0; i < info.axes.size(); ++i) {
    if (info.axes[i].tag == "wght")
      info.font_info["openTypeOS2WeightClass"] = Property::of_number(detail::weight_class_of(info.location[i]));
    if (info.axes[i].tag == "wdth")
      info.font_info["openTypeOS2WidthClass"] = Property::of_number(detail::width_class_of(info.location[i]));
  }
}

}  // namespace

SourceInfo Family::info_at(const Location& location) const {
  const SourceInfo& stored = data_.info;
  SourceInfo info{
      stored.file,    stored.format,       stored.outlines,   0, 1, stored.family, stored.style, stored.postscript_name,
      stored.version, stored.units_per_em, stored.glyph_count};
  info.metrics = stored.metrics;
  info.italic_angle = stored.italic_angle;
  info.outer_direction = stored.outer_direction;
  info.is_design_source = stored.is_design_source;
  info.axes = stored.axes;
  info.location = location;
  info.font_info = stored.font_info;
  std::vector<double> wanted = normalised(stored.axes, location);
  std::vector<const Master*> masters;
  std::vector<std::vector<double>> coordinates;
  for (std::size_t i = 0; i < stored.masters.size() && !stored.axes.empty(); ++i) {
    const Master& master = stored.masters[i];
    const std::vector<double>& own = master_coordinates_[i];
    if (master.sparse || !in_same_space(stored.axes, master.location, location)) continue;
    if (own == wanted) {
      mix_masters(std::array{&master}, std::array{1.0}, info);
      return info;
    }
    if (std::ranges::any_of(own, [](double value) { return std::abs(value) > 1; })) continue;
    const bool is_default = own == std::vector<double>(own.size());
    masters.insert(is_default ? masters.begin() : masters.end(), &master);
    coordinates.insert(is_default ? coordinates.begin() : coordinates.end(), own);
  }
  for (double& value : wanted) value = std::clamp(value, -1.0, 1.0);
  if (!masters.empty() && coordinates.front() == std::vector<double>(wanted.size()))
    mix_masters(masters, VariationModel(coordinates).weights(wanted), info);
  return info;
}

void Family::choose_location(const FamilyOptions& options, const Observer& observer) {
  if (!options.master.empty() && !options.instance.empty()) throw UsageError("choose either a master or an instance");
  for (const std::string& name : data_.unusable_instances) {
    if (!options.instance.empty() && detail::same_style_name(name, options.instance) &&
        std::ranges::count(info_.instances, options.instance, &NamedInstance::name) == 0)
      throw UsageError(fmt::format(
          "{}: the instance '{}' is extrapolated or anisotropic, which a variable font cannot be", info_.file, name));
  }
  const Master* const master = options.master.empty() ? nullptr : &master_named(info_, options.master);
  info_.location = detail::resolve_location(info_, options.instance, options.variations, observer,
                                            master == nullptr ? nullptr : &master->location);
  info_.location_chosen = !info_.axes.empty() && !(options.master + options.instance + options.variations).empty();
  stands_at_master_ = master != nullptr && master->location == info_.location;
  const auto is_default = [&](const Master& one) {
    return !one.sparse && one.location == default_beside(info_.axes, info_.location);
  };
  if (!stands_at_master_ && std::ranges::none_of(info_.masters, is_default))
    throw UsageError(fmt::format("{}: has no default master at {}", info_.file,
                                 info_.describe(default_beside(info_.axes, info_.location))));

  std::vector<std::vector<double>> inputs{std::vector<double>(info_.axes.size())};
  mapping_steps_ = inputs;
  for (const LocationMapping& mapping : data_.mappings) {
    std::vector<double> input = normalised(info_.axes, mapping.input);
    std::vector<double> step = normalised(info_.axes, mapping.output);
    for (std::size_t i = 0; i < step.size(); ++i) step[i] -= input[i] = std::clamp(input[i], -1.0, 1.0);
    const auto place = static_cast<std::size_t>(std::ranges::find(inputs, input) - inputs.begin());
    inputs.resize(std::max(inputs.size(), place + 1), input);
    mapping_steps_.resize(inputs.size());
    mapping_steps_[place] = std::move(step);
  }
  if (!data_.mappings.empty()) mapping_model_.emplace(inputs);
  if (!info_.location_chosen) return;

  SourceInfo located = info_at(after_mappings(info_.location));
  info_.metrics = located.metrics;
  info_.italic_angle = located.italic_angle;
  info_.font_info = std::move(located.font_info);
  describe_instance(info_);
  const NamedInstance* const instance =
      stands_at_master_ ? nullptr : detail::instance_at_location(info_, options.instance);
  info_.style = stands_at_master_         ? master->name
                : instance == nullptr     ? info_.describe(info_.location)
                : instance->style.empty() ? instance->name
                                          : instance->style;
  if (instance == nullptr) return;
  if (!instance->family.empty()) info_.family = instance->family;
  info_.postscript_name = instance->postscript_name;
}

Location Family::after_mappings(Location location) const {
  if (!mapping_model_ || (stands_at_master_ && location == info_.location)) return location;
  const std::vector<double> coordinates = normalised(info_.axes, location);
  const std::vector<double> weights = mapping_model_->weights(coordinates);
  for (std::size_t i = 0; i < location.size(); ++i) {
    double moved = coordinates[i];
    for (std::size_t m = 0; m < weights.size(); ++m) moved += weights[m] * mapping_steps_[m][i];
    if (moved == coordinates[i]) continue;
    const Axis& axis = info_.axes[i];
    const double end = to_design(axis, moved > 0 ? axis.maximum : axis.minimum);
    location[i] = to_user(axis, interpolate(to_design(axis, axis.default_value), end, std::min(std::abs(moved), 1.0)));
  }
  return location;
}

}  // namespace glyphcomb
