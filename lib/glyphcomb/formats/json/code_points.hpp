// The file that keeps the code points of an icon font from one build to the next.
#pragma once

#include <map>

#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb {

/// By the names of the icons. No two have the same.
using IconCodePoints = std::map<std::string, char32_t>;

/// Reads schema 1: `{"schema": 1, "code_points": {"home": "E000"}}`. Throws `InputError`.
[[nodiscard]] IconCodePoints read_code_points(const InputFile& file);

/// One icon a line, in the order of their code points, so that new ones come last in a diff. What else `earlier`
/// holds is kept.
[[nodiscard]] std::string code_points_json(const IconCodePoints& code_points, const InputFile* earlier = nullptr);

}  // namespace glyphcomb
