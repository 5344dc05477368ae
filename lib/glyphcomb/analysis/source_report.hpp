// What `glyphcomb info` says of a source.
#pragma once

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// Format, names, metrics, axes and instances, as lines for people.
[[nodiscard]] std::string info_text(const SourceInfo& info);
/// What `info_text` says, of several sources, as one JSON document.
[[nodiscard]] std::string info_json(std::span<const SourceInfo> sources);

}  // namespace glyphcomb
