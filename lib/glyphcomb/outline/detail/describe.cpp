#include "glyphcomb/outline/detail/describe.hpp"

#include <fmt/format.h>

#include "glyphcomb/bezier/continuity.hpp"
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {

std::string describe(Point point) {
  return fmt::format("({}, {})", rounded_text(point.x, 1), rounded_text(point.y, 1));
}

std::string describe(const Box& box) { return box.empty() ? "-" : describe(box.min) + " to " + describe(box.max); }

std::string describe(const Curvature& curvature) {
  return curvature.is_finite() ? fmt::format("{:.4g}", curvature.value) : std::string(to_string(curvature.kind));
}

std::string describe(std::span<const char32_t> code_points) {
  std::string text;
  for (const char32_t code : code_points)
    text += fmt::format("{}U+{:04X}", text.empty() ? "" : " ", std::uint32_t{code});
  return text;
}

std::string describe(const SourceInfo& info) {
  const std::string place = info.file + (info.face_count > 1 ? fmt::format(", face {}", info.face) : "");
  return printable(info.family.empty() ? place : fmt::format("{} ({})", info.title(), place));
}

std::string location_name(const SourceInfo& info, const Location& location) {
  if (info.axes.empty()) return {};
  if (const auto master = std::ranges::find(info.masters, location, &Master::location); master != info.masters.end())
    return master->name;
  std::string text;
  for (std::size_t i = 0; i < info.axes.size(); ++i) {
    if (location.at(i) != info.axes[i].default_value || info.axes.size() == 1)
      text += fmt::format("{}{}={}", text.empty() ? "" : " ", info.axes[i].tag, rounded_text(location[i], 2));
  }
  return text.empty() ? "default" : text;
}

std::string describe_change(const std::string& before, const std::string& after) {
  return before == after ? before : before + " → " + after;
}

}  // namespace glyphcomb::detail
