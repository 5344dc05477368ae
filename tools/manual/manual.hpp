// The texts that are made from the command's options.
#pragma once

#include <span>

#include "command.hpp"

namespace glyphcomb::cli {

[[nodiscard]] std::string man_page(std::span<const Command> commands);
[[nodiscard]] std::string bash_completion(std::span<const Command> commands);
[[nodiscard]] std::string zsh_completion(std::span<const Command> commands);
[[nodiscard]] std::string fish_completion(std::span<const Command> commands);

/// `text`, with `with` in place of each `c`.
[[nodiscard]] inline std::string replaced(std::string_view text, char c, std::string_view with) {
  std::string result;
  for (const char& own : text) result += own == c ? with : std::string_view(&own, 1);
  return result;
}

}  // namespace glyphcomb::cli
