#include "command.hpp"
#include "options.hpp"
#include "signals.hpp"

int main(int argc, char** argv) {
  using namespace glyphcomb::cli;
  Console console;
  console.attempt([&] {
    handle_signals();
    std::vector<Command> commands{info_command(),    analyze_command(), check_command(), proof_command(),
                                  convert_command(), diff_command(),    curve_command()};
    for (Command& command : commands) command.add(general_options(console));
    const Command* const command = parse_arguments(argc, argv, commands);
    if (command != nullptr && !command->run(console)) console.set_status(ExitStatus::not_met);
  });
  return static_cast<int>(console.status());
}
