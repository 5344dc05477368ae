#include <fmt/format.h>

#include "glyphcomb/core/strings.hpp"
#include "manual.hpp"

namespace glyphcomb::cli {
namespace {

/// None for the positional arguments.
std::vector<std::string_view> flags_of(const Option& option) {
  return option.names.starts_with('-') ? strings::split_list(option.names, ",") : std::vector<std::string_view>{};
}

bool takes_file(const Option& option) {
  return option.value_name == "FILE" || option.value_name == "OUT" || option.value_name == "FONT";
}

std::string in_quotes(std::string_view text) { return "'" + replaced(text, '\'', "'\\''") + "'"; }

}  // namespace

std::string bash_completion(std::span<const Command> commands) {
  std::string names;
  std::string values;
  std::string flags;
  for (const Command& command : commands) {
    names += command.name + " ";
    flags += fmt::format("      {}) words='", command.name);
    for (const Option& option : command.options) {
      for (const std::string_view flag : flags_of(option)) {
        flags += fmt::format("{} ", flag);
        if (option.value_name.empty() || takes_file(option)) continue;
        values += fmt::format("    {}:{}) words='{}' ;;\n", command.name, flag, fmt::join(option.take.words, " "));
      }
    }
    flags += "--help' ;;\n";
  }
  return fmt::format(R"(# shellcheck shell=bash
_glyphcomb() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words
  COMPREPLY=()
  case ${{COMP_WORDS[1]}}:${{COMP_WORDS[COMP_CWORD - 1]}} in
{}    *) if [ "$COMP_CWORD" -eq 1 ]; then words='{}--help --version'
    elif [[ $current != -* ]]; then return  # The shell offers files.
    else case ${{COMP_WORDS[1]}} in
{}    esac; fi ;;
  esac
  compopt +o default 2>/dev/null
  # In a list, only the last item is completed.
  mapfile -t COMPREPLY < <(compgen -P "${{current%"${{current##*,}}"}}" -W "$words" -- "${{current##*,}}")
}}
complete -o default -F _glyphcomb glyphcomb
)",
                     values, names, flags);
}

std::string zsh_completion(std::span<const Command> commands) {
  std::string text = "#compdef glyphcomb\nif (( CURRENT == 2 )); then\n  local -a subcommands=(\n";
  for (const Command& command : commands) text += "    " + in_quotes(command.name + ":" + command.summary) + "\n";
  text += "  )\n  _describe command subcommands\n  return\nfi\nshift words\n(( CURRENT-- ))\ncase $words[1] in\n";
  for (const Command& command : commands) {
    text += fmt::format("  {}) _arguments \\\n", command.name);
    for (const Option& option : command.options) {
      const std::string action = takes_file(option)          ? "_files"
                                 : option.take.words.empty() ? " "
                                                             : fmt::format("({})", fmt::join(option.take.words, " "));
      const std::string value = option.value_name.empty() ? "" : fmt::format(":{}:{}", option.value_name, action);
      for (const std::string_view flag : flags_of(option))
        text += "    " + in_quotes(fmt::format("*{}[{}]{}", flag, replaced(option.help, ']', "\\]"), value)) + " \\\n";
    }
    text += "    '--help[Print the options, with examples]' '*:input:_files' ;;\n";
  }
  return text + "esac\n";
}

std::string fish_completion(std::span<const Command> commands) {
  std::string text = "complete -c glyphcomb -l help -d 'Print the options, with examples'\n";
  for (const Command& command : commands) {
    text += fmt::format("complete -c glyphcomb -n __fish_use_subcommand -f -a {} -d {}\n", command.name,
                        in_quotes(command.summary));
    for (const Option& option : command.options) {
      if (flags_of(option).empty()) continue;
      text += fmt::format("complete -c glyphcomb -n '__fish_seen_subcommand_from {}'", command.name);
      for (const std::string_view flag : flags_of(option))
        text += flag.starts_with("--") ? fmt::format(" -l {}", flag.substr(2)) : fmt::format(" -s {}", flag.substr(1));
      if (!option.value_name.empty())
        text += takes_file(option) ? " -r" : fmt::format(" -x -a '{}'", fmt::join(option.take.words, " "));
      text += " -d " + in_quotes(option.help) + "\n";
    }
  }
  return text;
}

}  // namespace glyphcomb::cli
