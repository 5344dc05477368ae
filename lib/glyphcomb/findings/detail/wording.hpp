// The phrases that the terminal and the Markdown report share. None is escaped.
#pragma once

#include "glyphcomb/check/check.hpp"

namespace glyphcomb::detail {

/// "contour 0, point 4 at (85, 0), Bold".
[[nodiscard]] std::string place_text(const SourceInfo& info, const Finding& finding);
/// The file and the line, as editors and terminals follow them.
[[nodiscard]] std::string line_text(const Finding& finding);
/// The first few of the other glyphs that have the fault.
[[nodiscard]] std::string others_text(const Finding& finding);
[[nodiscard]] std::string totals_text(const CheckResult& result);

}  // namespace glyphcomb::detail
