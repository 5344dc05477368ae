#include "command.hpp"

#include "options.hpp"

namespace glyphcomb::cli {

std::vector<Command> all_commands(Console& console) {
  std::vector<Command> commands{info_command(),  analyze_command(), check_command(), fix_command(),
                                proof_command(), convert_command(), diff_command(),  curve_command()};
  for (Command& command : commands) command.add(general_options(console));
  return commands;
}

}  // namespace glyphcomb::cli
