#include "glyphcomb/outline/detail/locations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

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
    if (!axis.values.empty() && std::ranges::count(axis.values, *value) == 0)
      throw UsageError(
          fmt::format("{}: the axis {} has only the values {}", info.file, axis.tag, fmt::join(axis.values, ", ")));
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

bool same_style_name(std::string_view a, std::string_view b) { return instance_key(a) == instance_key(b); }

Location resolve_location(const SourceInfo& info, std::string_view instance, std::string_view variations,
                          const Observer& observer, const Location* start) {
  Location location;
  for (const Axis& axis : info.axes) location.push_back(axis.default_value);
  if (start != nullptr) location = *start;
  if (!instance.empty()) location = instance_location(info, instance);
  for (const auto setting : split_list(variations, ",")) apply_variation(info, setting, location, observer);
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

int weight_class_of(double weight) { return static_cast<int>(std::lround(std::clamp(weight, 1.0, 1000.0))); }

int width_class_of(double percent) {
  std::size_t index = 0;
  while (index + 1 < class_widths.size() && percent >= (class_widths.at(index) + class_widths.at(index + 1)) / 2)
    ++index;
  return static_cast<int>(index) + 1;
}

}  // namespace glyphcomb::detail
