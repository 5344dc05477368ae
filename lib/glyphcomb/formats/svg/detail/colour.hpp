// CSS colours, reduced to what decides between ink and paper.
#pragma once

#include <optional>
#include <string_view>

namespace glyphcomb::detail {

struct CssColour {
  double luminance = 0;   ///< From 0 to 1, as a mask reads it.
  bool is_white = false;  ///< Or so near to it that it would be taken for the paper.
  double alpha = 1;
};

/// A name, a hexadecimal colour, or `rgb`, `hsl`, `hwb`, `lab`, `lch`, `oklab`, `oklch` or `color`, in any letter case.
/// Nothing for what CSS rejects, and for `currentColor`.
[[nodiscard]] std::optional<CssColour> parse_colour(std::string_view text);

/// A number or a percentage, brought into 0 to 1.
[[nodiscard]] std::optional<double> parse_opacity(std::string_view text);

}  // namespace glyphcomb::detail
