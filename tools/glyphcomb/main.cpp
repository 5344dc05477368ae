#include <csignal>

#include "command.hpp"
#include "glyphcomb/core/output.hpp"
#include "options.hpp"

namespace {

void stop_cleanly(int signal) {
  glyphcomb::OutputFile::discard_unfinished();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

int main(int argc, char** argv) {
  using namespace glyphcomb::cli;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, stop_cleanly) == SIG_IGN) std::signal(signal, SIG_IGN);  // As nohup asked.
  }
  // These would end the program without a word; ignored, they make the write fail with a reason.
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);

  Console console;
  console.attempt([&] {
    std::vector<Command> commands{info_command(),    analyze_command(), check_command(), proof_command(),
                                  convert_command(), diff_command(),    curve_command()};
    for (Command& command : commands) command.add(general_options(console));
    const Command* const command = parse_arguments(argc, argv, commands);
    if (command != nullptr && !command->run(console)) console.set_status(ExitStatus::not_met);
  });
  return static_cast<int>(console.status());
}
