// The options that choose and tune checks, for `check`, `fix` and `proof`.
#pragma once

#include "command.hpp"
#include "glyphcomb/findings/choice.hpp"

namespace glyphcomb::cli {

class CheckArguments {
 public:
  [[nodiscard]] std::vector<Option> options();

  [[nodiscard]] CheckChoice choice() const { return {configuration_, known_, only_, excluded_}; }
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
