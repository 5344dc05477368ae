#pragma once

#include <string_view>

namespace glyphcomb {

/// The release, as "major.minor.patch".
[[nodiscard]] std::string_view version();

}  // namespace glyphcomb
