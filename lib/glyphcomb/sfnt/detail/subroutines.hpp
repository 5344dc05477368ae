// Moves what charstrings repeat into subroutines.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace glyphcomb::detail {

/// HarfBuzz 6 stops drawing a glyph after so many numbers and operators, those of its subroutines included.
inline constexpr std::size_t most_tokens_run = 10'000;

struct Subroutinised {
  std::vector<std::string> charstrings;
  std::vector<std::string> local;
  std::vector<std::string> global;
  std::vector<std::size_t> too_long;  ///< The charstrings that pass `most_tokens_run` even without calls.
};

struct SubroutineOptions {
  bool cff2 = false;         ///< Its subroutines have no `return`.
  bool only_global = false;  ///< With two lists, twice as many subroutines have short numbers.
};

/// The charstrings must be whole, without calls, and leave one place on the stack.
[[nodiscard]] Subroutinised subroutinise(std::span<const std::string> charstrings, const SubroutineOptions& options);

}  // namespace glyphcomb::detail
