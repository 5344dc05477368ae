#include <unistd.h>

#include "check_arguments.hpp"
#include "glyphcomb/findings/known.hpp"
#include "glyphcomb/findings/repeats.hpp"
#include "glyphcomb/findings/report.hpp"
#include "glyphcomb/findings/sarif.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "outputs.hpp"

namespace glyphcomb::cli {
namespace {

/// The findings that are listed.
struct Shown {
  Severity least = Severity::warning;
  bool tidy = false;
};

Take take_shown(std::optional<Shown>& target) {
  const std::vector<std::string> levels{"info", "tidy", "warning", "error"};
  return offering(levels, [&target, levels](const std::string& value) {
    target = one_of(value, levels) == "tidy" ? Shown{Severity::warning, true} : Shown{parse_name<Severity>(value)};
  });
}

struct CheckRun {
  Inputs inputs;
  CheckArguments checks;
  std::optional<FailOn> fail_on;
  std::optional<Shown> show;
  std::string json;
  std::string markdown;
  std::string sarif;
  std::string write_known;
  bool list_checks = false;

  [[nodiscard]] bool print_catalogue() const {
    Outputs outputs({});
    if (Sink* const machine = outputs.open(json)) machine->write(catalogue_json());
    if (Sink* const terminal = outputs.terminal()) terminal->write(catalogue_text());
    outputs.commit();
    return true;
  }

  bool operator()(Console& console) {
    if (list_checks) return print_catalogue();
    inputs.find_files(console);
    const CheckConfiguration configuration = checks.choice().for_checking();
    const FailOn level = fail_on.value_or(configuration.fail_on);
    Outputs outputs(inputs.files());
    inputs.skip_masters_of_designspaces();
    outputs.protect(checks.configuration_file());
    Sink* const known = outputs.open(write_known);  // It may replace the file that --known reads.
    outputs.protect(checks.known_file());
    std::optional<FindingsJsonWriter> machine;
    if (Sink* const sink = outputs.open(json)) machine.emplace(*sink);
    Sink* const summary = outputs.open(markdown);
    const bool wants_all = checks.names_checks() || level == FailOn::info;
    const Shown shown = show.value_or(Shown{wants_all ? Severity::info : Severity::warning});
    std::optional<SarifWriter> annotations;
    if (Sink* const sink = outputs.open(sarif)) annotations.emplace(*sink, shown.least, shown.tidy);
    const bool writes_files = !(json + markdown + sarif + write_known).empty();
    Sink* const terminal = console.quiet() && writes_files ? nullptr : outputs.terminal();

    KnownFindingsWriter recorded;
    RepeatFilter repeats;
    bool failed = false;
    const std::size_t done = inputs.for_each(console, [&](const GlyphSource& source) {
      CheckResult result = check(source, inputs.select(source, console), configuration.options, console.observer());
      if (known != nullptr) recorded.add(result);
      repeats.remove_repeats(result);
      failed = failed || fails(result, level);
      if (terminal != nullptr)
        write_findings_text(*terminal, source.info(), result, {shown.least, wants_colour(STDOUT_FILENO), shown.tidy});
      if (machine) machine->add(source.info(), result);
      if (summary != nullptr) write_findings_markdown(*summary, source.info(), result);
      if (annotations) annotations->add(source.info(), result);
    });
    if (done == 0) return true;  // The failure has set the status, and earlier outputs stay.
    if (machine) machine->finish();
    if (annotations) annotations->finish(console.status() == ExitStatus::done);
    if (known != nullptr && console.status() != ExitStatus::done) {
      console.note(write_known + " is left as it was, for not every input could be checked");
      outputs.discard(known);
    } else if (known != nullptr) {
      known->write(recorded.text());
    }
    outputs.commit();
    return !failed || known != nullptr;  // Recording findings accepts them.
  }
};

}  // namespace

Command check_command() {
  const auto run = std::make_shared<CheckRun>();
  Command command{"check",
                  "Find the faults worth fixing, worst first",
                  {"check Font.otf", "check Family.glyphs --sarif findings.sarif",
                   "check Font.var.ttf -c 'interpolation-*'", "check fonts/ --write-known known.json",
                   "check fonts/ --known known.json --fail-on warning --markdown summary.md"}};
  command.add(
      run->inputs.source_options("Fonts, folders, design sources, GLIF, SVG or outline JSON; - is standard input"));
  command.add({
      {"--fail-on", "LEVEL", "Exit with 1 from: info, warning, error (default) or never", choice(run->fail_on)},
      {"--show", "LEVEL", "List from: info, tidy, warning (default) or error", take_shown(run->show)},
      json_option(run->json),
      {"--markdown", "FILE", "Write a summary for a pull request", text(run->markdown)},
      {"--sarif", "FILE", "Write the listed findings as SARIF, for a pull request to show in place", text(run->sarif)},
      {"--write-known", "FILE", "Record today's findings as accepted", text(run->write_known)},
      {"--list-checks", "", "List the checks with their defaults", set(run->list_checks)},
  });
  command.add(run->checks.options());
  command.add(run->inputs.selection_options());
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli
