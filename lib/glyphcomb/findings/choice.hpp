// Puts together what a user has said of checks, in files and by name.
#pragma once

#include <filesystem>

#include "glyphcomb/findings/configuration.hpp"

namespace glyphcomb {

struct CheckChoice {
  std::filesystem::path configuration = {};  ///< Empty for none, like the next.
  std::filesystem::path known = {};
  std::set<Check> only = {};  ///< Empty for all. These run even where the configuration turns them off.
  std::set<Check> excluded = {};

  /// Reads the two files. Throws as `read_configuration` does.
  [[nodiscard]] CheckConfiguration for_checking() const;
  /// For a repair, in which the checks that are `left_out` still run, so that no remedy brings a new warning of theirs.
  [[nodiscard]] CheckConfiguration without_exclusions() const;
  [[nodiscard]] std::set<Check> left_out() const;
};

}  // namespace glyphcomb
