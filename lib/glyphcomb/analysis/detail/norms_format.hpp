// A font's norms as text and as JSON.
#pragma once

#include "glyphcomb/core/detail/json_writer.hpp"
#include "glyphcomb/norms/norms.hpp"

namespace glyphcomb::detail {

/// Lines of a source's summary: the main heights and stems, and the habits.
[[nodiscard]] std::string norms_summary(const Norms& norms);
[[nodiscard]] std::string norms_in_full(const SourceInfo& info, const Norms& norms);

/// One object for the first. Where there are several, it has all of them under "masters".
void write_norms(JsonWriter& json, const SourceInfo& info, std::span<const Norms> masters);

}  // namespace glyphcomb::detail
