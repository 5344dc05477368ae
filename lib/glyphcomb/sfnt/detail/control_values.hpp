// The control values of TrueType hints in a variable font.
#pragma once

#include <span>
#include <string>

namespace glyphcomb::detail {

/// `cvt` with the deltas of `cvar` at the normalised `coordinates`. Throws `InputError` with the bare cause.
[[nodiscard]] std::string control_values_at(std::string cvt, std::string_view cvar, std::span<const int> coordinates);

}  // namespace glyphcomb::detail
