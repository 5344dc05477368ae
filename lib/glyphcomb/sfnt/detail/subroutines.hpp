// Moves what charstrings repeat into subroutines.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace glyphcomb::detail {

struct Subroutinised {
  std::vector<std::string> charstrings;
  std::vector<std::string> local;
  std::vector<std::string> global;
};

struct SubroutineOptions {
  bool cff2 = false;         ///< Its subroutines have no `return`.
  bool only_global = false;  ///< With two lists, twice as many subroutines have short numbers.
};

/// The charstrings must be whole, without calls, and leave one place on the stack.
[[nodiscard]] Subroutinised subroutinise(std::span<const std::string> charstrings, const SubroutineOptions& options);

}  // namespace glyphcomb::detail
