// What a subcommand is. Only parser.cpp sees the option library, which is slow to compile.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "console.hpp"

namespace glyphcomb::cli {

/// What an option does with each use. It may throw `UsageError`.
struct Take : std::function<void(const std::string&)> {
  using function::function;

  std::vector<std::string> words;  ///< The values that a shell may offer.
};

struct Option {
  std::string names;       ///< "-o,--output"; a name without dashes takes the positional arguments.
  std::string value_name;  ///< Empty for a flag.
  std::string help;
  Take take;
  std::string group = "Options";
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  std::vector<Option> options;
  /// Returns whether all was well; false gives exit status 1. It owns what the options write to.
  std::function<bool(Console&)> run;

  void add(std::vector<Option> more) { options.insert(options.end(), more.begin(), more.end()); }
};

Command info_command();
Command analyze_command();
Command check_command();
Command fix_command();
Command proof_command();
Command convert_command();
Command diff_command();
Command curve_command();
/// All of the above, with the options that they share.
std::vector<Command> all_commands(Console& console);

/// Applies the arguments to the options of the command that they name, and returns it. Returns null once help or the
/// version has been printed. Throws `UsageError`.
Command* parse_arguments(int argc, char** argv, std::vector<Command>& commands);

}  // namespace glyphcomb::cli
