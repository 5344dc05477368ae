// Writes a family as a new designspace document and new UFOs.
#pragma once

#include "glyphcomb/core/detail/output_folder.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

/// The name of each master's UFO. A sparse master is a layer of the default master's.
[[nodiscard]] std::vector<std::string> ufo_names(const SourceInfo& info);

/// Bracket layers become glyphs of their own, with rules.
void write_designspace(OutputFolder& folder, const std::string& document_name, const FamilyData& family);

}  // namespace glyphcomb::detail
