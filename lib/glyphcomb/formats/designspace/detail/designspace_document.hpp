// What a .designspace file itself says, without its UFOs.
#pragma once

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb::detail {

struct DesignspaceSource {
  std::filesystem::path relative_path;  ///< As it is written, with slashes.
  std::filesystem::path path;
  std::string layer;
  std::string name;
  std::string family;
  std::string style;
  Location location;  ///< In the user's units.
  long line = 0;
};

struct DesignspaceDocument {
  std::string format;
  std::vector<Axis> axes;
  std::vector<DesignspaceSource> sources;  ///< At different locations.
  std::size_t default_source = 0;
  std::vector<NamedInstance> instances;
  std::vector<std::string> unusable_instances;  ///< The names of those that are extrapolated or anisotropic.
  std::vector<Rule> rules;
  std::vector<LocationMapping> mappings;
  Properties lib;
};

/// Throws `InputError`, with the file and the line.
[[nodiscard]] DesignspaceDocument parse_designspace(const InputFile& file);

/// The same bytes but for the file names of the sources, of which there is one for each.
[[nodiscard]] std::string with_source_paths(const InputFile& file, std::span<const std::filesystem::path> paths);

}  // namespace glyphcomb::detail
