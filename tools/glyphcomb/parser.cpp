#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>

#include "command.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/core/strings.hpp"
#include "glyphcomb/core/version.hpp"

namespace glyphcomb::cli {
namespace {

void declare_option(CLI::App& app, const Option& option) {
  const auto take_all = [&option](const CLI::results_t& values) {
    for (const std::string& value : values) {
      try {
        option.take(value);
      } catch (const UsageError& error) {
        throw UsageError(fmt::format("{}: {}", strings::split_list(option.names, ",").back(), error.what()));
      }
    }
    return true;
  };
  if (option.value_name.empty()) {
    app.add_flag_callback(
           option.names, [&option] { option.take(""); }, option.help)
        ->group(option.group);
    return;
  }
  CLI::Option* const declared = app.add_option(option.names, take_all, option.help);
  declared->take_all()->option_text(option.value_name);
  if (option.names.starts_with('-')) {
    declared->group(option.group);
  } else {
    declared->expected(0, -1)->allow_extra_args();
  }
}

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += "\n  glyphcomb " + example;
  return text;
}

void reject_leftovers(const std::vector<std::string>& leftovers, const std::vector<Command>& commands,
                      const Command* chosen) {
  if (leftovers.empty() && chosen != nullptr) return;
  std::vector<std::string> known;
  if (chosen == nullptr) {
    for (const Command& command : commands) known.push_back(command.name);
    if (leftovers.empty())
      throw UsageError(fmt::format("give a command: {}; --help explains them", fmt::join(known, ", ")));
    throw UsageError(
        fmt::format("no command '{}'; {}", leftovers.front(), strings::nearest_names(leftovers.front(), known)));
  }
  for (const Option& option : chosen->options) {
    if (option.names.starts_with('-')) known.emplace_back(strings::split_list(option.names, ",").back());
  }
  throw UsageError(fmt::format("{} has no option '{}'; {}", chosen->name, leftovers.front(),
                               strings::nearest_names(leftovers.front(), known)));
}

}  // namespace

Command* parse_arguments(int argc, char** argv, std::vector<Command>& commands) {
  CLI::App app("Analyse, inspect and convert font and vector outlines.", "glyphcomb");
  app.allow_extras();
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(32);
  const std::string version_text = fmt::format("glyphcomb {}", version());
  app.set_version_flag("--version", version_text);
  std::vector<std::string> first_examples;
  for (const Command& command : commands) {
    CLI::App* const sub = app.add_subcommand(command.name, command.summary);
    sub->set_version_flag("--version", version_text);
    for (const Option& option : command.options) declare_option(*sub, option);
    sub->footer(examples_text(command.examples));
    first_examples.push_back(command.examples.front());
  }
  app.footer(examples_text(first_examples));
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) throw UsageError(error.what());
    std::ostringstream text;
    app.exit(error, text);
    OutputFile terminal("-");
    terminal.write(text.str());
    terminal.commit();
    return nullptr;
  }
  const auto chosen = std::ranges::find_if(commands, [&](const Command& c) { return app.got_subcommand(c.name); });
  Command* const command = chosen == commands.end() ? nullptr : &*chosen;
  std::vector<std::string> leftovers = app.remaining(true);
  std::erase(leftovers, "--");
  reject_leftovers(leftovers, commands, command);
  return command;
}

}  // namespace glyphcomb::cli
