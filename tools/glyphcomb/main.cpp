#include "command.hpp"

#include "signals.hpp"

int main(int argc, char** argv) {
  using namespace glyphcomb::cli;
  Console console;
  console.attempt([&] {
    handle_signals();
    std::vector<Command> commands = all_commands(console);
    const Command* const command = parse_arguments(argc, argv, commands);
    if (command != nullptr && !command->run(console)) console.set_status(ExitStatus::not_met);
  });
  return static_cast<int>(console.status());
}
