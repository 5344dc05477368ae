// Moves what charstrings repeat into subroutines.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

namespace glyphcomb::detail {

struct Subroutinised {
  std::vector<std::string> charstrings;
  std::array<std::vector<std::string>, 2> subroutines;  ///< Local, and global.
};

/// The charstrings must be whole, free of hint masks, and leave one place on the stack.
[[nodiscard]] Subroutinised subroutinise(std::span<const std::string> charstrings);

}  // namespace glyphcomb::detail
