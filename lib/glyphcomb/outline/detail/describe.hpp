// Values as short text for people, worded alike in every report and page.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// "(12.5, 300)".
[[nodiscard]] std::string describe(Point point);
/// "(0, -12) to (510, 700)", or "-" for an empty box.
[[nodiscard]] std::string describe(const Box& box);
/// Four significant digits, "unbounded" or "undefined".
[[nodiscard]] std::string describe(const Curvature& curvature);
/// "U+0041 U+0391".
[[nodiscard]] std::string describe(std::span<const char32_t> code_points);
/// "Inter Bold (fonts/Inter.ttc, face 2)", safe for a terminal.
[[nodiscard]] std::string describe(const SourceInfo& info);

/// The name of the master there, or else the axes that are not at their default: "wght=700". Empty without axes.
[[nodiscard]] std::string location_name(const SourceInfo& info, const Location& location);

/// "500 → 520", or "500" where they are equal.
[[nodiscard]] std::string describe_change(const std::string& before, const std::string& after);

}  // namespace glyphcomb::detail
