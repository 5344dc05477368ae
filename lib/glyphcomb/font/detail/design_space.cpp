#include "glyphcomb/font/detail/design_space.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

/// Instance names are matched without regard to case and spaces: "semibold" finds "Semi Bold".
std::string instance_key(std::string_view name) {
  std::string key = ascii_lowercase(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '-'; });
  return key;
}

Location instance_location(const SourceInfo& info, std::string_view name) {
  std::vector<std::string> names;
  for (const NamedInstance& instance : info.instances) {
    if (instance_key(instance.name) == instance_key(name)) return instance.location;
    names.push_back(instance.name);
  }
  throw UsageError(fmt::format("{}: no instance '{}'; {}", info.file, name,
                               info.axes.empty() ? "it is not a variable font" : nearest_names(name, names)));
}

void apply_variation(const SourceInfo& info, std::string_view setting, Location& location, const Observer& observer) {
  const auto parts = split_list(setting, "=: ");
  const auto value = parts.size() == 2 ? parse_number(parts[1]) : std::nullopt;
  if (!value) throw UsageError(fmt::format("'{}' is no axis setting, such as wght=500", setting));
  std::vector<std::string> tags;
  for (std::size_t i = 0; i < info.axes.size(); ++i) {
    const Axis& axis = info.axes[i];
    tags.push_back(axis.tag);
    if (axis.tag != parts[0]) continue;
    location[i] = std::clamp(*value, axis.minimum, axis.maximum);
    if (location[i] == *value) continue;
    observer.warn(fmt::format("{}: {}={} lies outside {} to {}; clamped to {}", info.file, axis.tag, *value,
                              axis.minimum, axis.maximum, location[i]));
  }
  if (std::ranges::count(tags, parts[0]) > 0) return;
  throw UsageError(fmt::format("{}: no axis '{}'; {}", info.file, parts[0],
                               tags.empty() ? "it is not a variable font" : nearest_names(parts[0], tags)));
}

}  // namespace

void read_design_space(hb_face_t* face, SourceInfo& info) {
  unsigned count = hb_ot_var_get_axis_count(face);
  require_within(count, limits::axes, "axes");
  require_within(hb_ot_var_get_named_instance_count(face), limits::named_instances, "named instances");
  std::vector<hb_ot_var_axis_info_t> axes(count);
  hb_ot_var_get_axis_infos(face, 0, &count, axes.data());
  for (const hb_ot_var_axis_info_t& axis : axes) {
    std::string tag(4, ' ');
    hb_tag_to_string(axis.tag, tag.data());
    info.axes.push_back({std::string(trimmed(tag)), name_entry(face, axis.name_id), axis.min_value, axis.default_value,
                         axis.max_value});
  }
  for (unsigned i = 0; count > 0 && i < hb_ot_var_get_named_instance_count(face); ++i) {
    std::vector<float> values(count);
    unsigned length = count;
    hb_ot_var_named_instance_get_design_coords(face, i, &length, values.data());
    info.instances.push_back({name_entry(face, hb_ot_var_named_instance_get_subfamily_name_id(face, i)),
                              Location(values.begin(), values.end())});
  }
}

Location resolve_location(const SourceInfo& info, const FontOptions& options, const Observer& observer) {
  Location location;
  for (const Axis& axis : info.axes) location.push_back(axis.default_value);
  if (!options.instance.empty()) location = instance_location(info, options.instance);
  for (const auto setting : split_list(options.variations, ",")) apply_variation(info, setting, location, observer);
  return location;
}

const NamedInstance* instance_at_location(const SourceInfo& info, std::string_view preferred) {
  const NamedInstance* found = nullptr;
  for (const NamedInstance& instance : info.instances) {
    // `fvar` holds 16.16 numbers, so a typed 87.3 is not quite the stored one.
    const auto same = [](double a, double b) { return std::abs(a - b) <= std::max(1.0, std::abs(a) / 64) / 65536; };
    if (instance.name.empty() || !std::ranges::equal(instance.location, info.location, same)) continue;
    if (found == nullptr || instance_key(instance.name) == instance_key(preferred)) found = &instance;
  }
  return found;
}

Coordinates normalize(hb_face_t* face, const Location& location) {
  std::vector<float> values;
  for (const double value : location) values.push_back(static_cast<float>(value));
  Coordinates coordinates(location.size());
  hb_ot_var_normalize_coords(face, static_cast<unsigned>(values.size()), values.data(), coordinates.data());
  return coordinates;
}

Location denormalize(hb_face_t* face, std::span<const Axis> axes, const Coordinates& coordinates) {
  Location location;
  for (const Axis& axis : axes) location.push_back(axis.default_value);
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (coordinates[i] == 0) continue;
    const double end = coordinates[i] > 0 ? axes[i].maximum : axes[i].minimum;
    const auto reach = [&](double value) {
      location[i] = value;
      return std::abs(normalize(face, location)[i]);
    };
    const int wanted = std::abs(coordinates[i]);
    if (reach(end) <= wanted) continue;
    Interval range{axes[i].default_value, end};  // Normalising is monotone, so bisection inverts it.
    for (int step = 0; step < 24; ++step) (reach(range.at(0.5)) < wanted ? range.from : range.to) = range.at(0.5);
    const auto fits = [&](double scale) { return reach(std::round(range.to * scale) / scale) == wanted; };
    if (!fits(1) && !fits(10) && !fits(100)) location[i] = range.to;
  }
  return location;
}

}  // namespace glyphcomb::detail
