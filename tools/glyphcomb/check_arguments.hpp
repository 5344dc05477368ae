// The options that choose and tune checks, for `check`, `fix` and `proof`.
#pragma once

#include "command.hpp"
#include "glyphcomb/findings/configuration.hpp"

namespace glyphcomb::cli {

class CheckArguments {
 public:
  [[nodiscard]] std::vector<Option> options();

  /// Reads the files named. The command line overrides the configuration.
  [[nodiscard]] CheckConfiguration load() const;
  /// The same, but the checks that -c and -x leave out still run.
  [[nodiscard]] CheckConfiguration load_without_exclusions() const;
  [[nodiscard]] std::set<Check> excluded() const;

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
