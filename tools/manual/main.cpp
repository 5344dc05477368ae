// Writes the man page and the shell completions into the working folder.

#include "glyphcomb/core/output.hpp"
#include "manual.hpp"

int main() {
  using namespace glyphcomb::cli;
  Console console;
  console.attempt([&] {
    const std::vector<Command> commands = all_commands(console);
    for (const auto& [name, make] : {std::pair{"glyphcomb.1", &man_page},
                                     {"glyphcomb.bash", &bash_completion},
                                     {"_glyphcomb", &zsh_completion},
                                     {"glyphcomb.fish", &fish_completion}}) {
      glyphcomb::OutputFile file(name);
      file.write(make(commands));
      file.commit();
    }
  });
  return static_cast<int>(console.status());
}
