// Choosing a location by the names and numbers that users type, in a variable font or in a family of masters.
#pragma once

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/outline/source_info.hpp"

namespace glyphcomb::detail {

/// Without regard to case, spaces and hyphens: "semibold" is "Semi Bold".
[[nodiscard]] bool same_style_name(std::string_view a, std::string_view b);

/// Starts at the named `instance`, or else at `start` or the default, and applies `variations`. Throws `UsageError` for
/// an unknown axis or instance, and for a value that a discrete axis lacks.
[[nodiscard]] Location resolve_location(const SourceInfo& info, std::string_view instance, std::string_view variations,
                                        const Observer& observer, const Location* start = nullptr);

/// The named instance at `info.location`, or null. Among several it is the one called `preferred`, or else the first.
[[nodiscard]] const NamedInstance* instance_at_location(const SourceInfo& info, std::string_view preferred);

/// usWeightClass for a value of the wght axis.
[[nodiscard]] int weight_class_of(double weight);
/// The width of each usWidthClass from 1 on, as a percentage.
inline constexpr std::array class_widths{50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0};
/// usWidthClass for a value of the wdth axis: the nearest class, and half-way the wider one.
[[nodiscard]] int width_class_of(double percent);

}  // namespace glyphcomb::detail
