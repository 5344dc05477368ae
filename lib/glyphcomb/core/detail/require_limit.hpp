// Refuses what passes a limit, in the same words everywhere.
#pragma once

#include <string_view>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb::detail {

/// Throws `LimitError`: "file: passes the limit of 1,000 `things`", or without a file the bare cause.
[[noreturn, gnu::cold]] inline void refuse_past(std::size_t limit, std::string_view things, std::string_view file) {
  const bool mebibytes = things.starts_with("MiB");
  throw LimitError((file.empty() ? "it" : std::string(file) + ":") + " passes the limit of " +
                   grouped(mebibytes ? limit / limits::mebibyte : limit) + " " + std::string(things));
}

inline void require_within(std::size_t count, std::size_t limit, std::string_view things, std::string_view file = {}) {
  if (count > limit) refuse_past(limit, things, file);
}

[[nodiscard]] inline bool is_usable_em(double em) { return em >= limits::smallest_em && em <= limits::largest_em; }
inline constexpr std::string_view unusable_em = "the em lies outside the limits of 0.001 to 1e9 units";

}  // namespace glyphcomb::detail
