// The options that choose and tune checks, for `check` and `proof`.
#pragma once

#include "command.hpp"
#include "glyphcomb/findings/configuration.hpp"

namespace glyphcomb::cli {

class CheckArguments {
 public:
  [[nodiscard]] std::vector<Option> options();

  /// Reads the files named. The command line overrides the configuration.
  [[nodiscard]] CheckConfiguration load() const;

  [[nodiscard]] bool names_checks() const { return !only_.empty(); }
  [[nodiscard]] const std::string& configuration_file() const { return configuration_; }
  [[nodiscard]] const std::string& known_file() const { return known_; }

 private:
  std::set<Check> only_;
  std::set<Check> excluded_;
  std::string configuration_;
  std::string known_;
};

}  // namespace glyphcomb::cli
