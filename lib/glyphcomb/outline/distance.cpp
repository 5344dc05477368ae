#include "glyphcomb/outline/distance.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb {

Distance Distance::parse(std::string_view text) {
  const bool relative = text.ends_with("em");
  const auto value = detail::parse_number(detail::trimmed(text.substr(0, text.size() - (relative ? 2 : 0))));
  if (!value || *value < 0) {
    throw UsageError(fmt::format("'{}' is no distance: give font units, such as 0.5, or ems, such as 0.001em", text));
  }
  return {*value, relative};
}

}  // namespace glyphcomb
