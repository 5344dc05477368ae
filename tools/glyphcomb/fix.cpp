#include "glyphcomb/fix/fix.hpp"

#include "check_arguments.hpp"
#include "glyphcomb/core/strings.hpp"
#include "glyphcomb/fix/report.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "pictures.hpp"

namespace glyphcomb::cli {
namespace {

struct FixRun {
  Inputs inputs;
  CheckArguments checks;
  Pictures pictures;
  RepairOptions options;
  std::string output;
  std::string ids;
  std::string json;
  bool in_place = false;
  bool dry_run = false;

  void settle_options() {
    if (!output.empty() && in_place) throw UsageError("give -o or --in-place, not both");
    if (output.empty() && !in_place && !dry_run)
      throw UsageError("say where the result goes: -o OUT or --in-place; or list it with --dry-run");
    // The checks that are left out still run, so that no remedy brings a new warning of theirs.
    options.checks = checks.choice().without_exclusions().options;
    options.skipped = checks.choice().left_out();
    for (const std::string_view id : strings::split_list(ids, ", ")) options.ids.emplace(id);
    if (!ids.empty() && options.ids.empty()) throw UsageError("the list of ids is empty");
  }

  /// Masters that this source does not name must stay compatible with it too.
  [[nodiscard]] std::string reason_to_keep_structure(const GlyphSource& source) const {
    if (!output.empty()) return {};
    if (std::string reason = glyphcomb::reason_to_keep_structure(source); !reason.empty()) return reason;
    const auto is_ufo = [](const std::filesystem::path& path) {
      return (path / "").parent_path().extension() == ".ufo";
    };
    if (is_ufo(source.info().file) && std::ranges::count_if(inputs.files(), is_ufo) > 1)
      return "it adds or removes points, and the UFOs may be masters of one family; give their designspace, or one at "
             "a time";
    return {};
  }

  bool operator()(Console& console) {
    settle_options();
    inputs.find_files(console);
    Outputs outputs(inputs.files());
    inputs.skip_masters_of_designspaces();
    if (inputs.source_count() > 1 && (!output.empty() || pictures.wanted() || !ids.empty()))
      throw UsageError("-o, --proof and --ids are for one input; fix several with --in-place");
    outputs.protect(checks.configuration_file());
    outputs.protect(checks.known_file());
    if (!output.empty() && !dry_run) outputs.reserve(output);
    pictures.open(outputs);
    Sink* const machine = outputs.open(json);
    Sink* const terminal = console.quiet() ? nullptr : outputs.terminal();

    RepairJson report;
    bool all_applied = true;
    const std::size_t done = inputs.for_each(console, [&](const GlyphSource& source) {
      options.keeps_structure = reason_to_keep_structure(source);
      const Fix fix(source, inputs.select(source, console), options, console.observer());
      if (pictures.wanted())
        pictures.write(console,
                       [&](Sink& sink, const PictureOptions& picture) { return fix.write_proof(sink, picture); });
      if (!dry_run && in_place) fix.write_in_place(console.observer());
      if (!dry_run && !in_place) fix.write(output, console.observer());
      all_applied = all_applied && fix.repair().left.empty();
      if (machine != nullptr) report.add(source.info(), fix.repair());
      if (terminal != nullptr) terminal->write(repair_text(source.info(), fix.repair(), {!dry_run, dry_run}));
    });
    if (done == 0) return true;  // The failure has set the status, and earlier outputs stay.
    if (machine != nullptr) machine->write(report.text());
    outputs.commit();
    return all_applied;
  }
};

}  // namespace

Command fix_command() {
  const auto run = std::make_shared<FixRun>();
  Command command{"fix",
                  "Mend what check finds, in every master, within a tolerance",
                  {"fix Family.glyphs --dry-run --proof fixes.pdf", "fix Family.glyphs --in-place",
                   "fix Font.otf -o Fixed.otf --review -x kink"}};
  command.add(run->inputs.source_options("Design sources, static fonts, GLIF, SVG or outline JSON"));
  command.add({
      {"-o,--output", "OUT", "Write the result there, in the input's format", text(run->output)},
      {"--in-place", "", "Change the design source itself", set(run->in_place)},
      {"--dry-run", "", "List what would be done, and write only the report and the proof", set(run->dry_run)},
      {"--review", "", "Also apply the remedies that change what is seen", set(run->options.review)},
      {"--ids", "IDS", "Mend only these findings, even where that shows", list(run->ids)},
      {"--harmonise", "", "Make smooth joins G2 where the tolerance allows", set(run->options.harmonise)},
      {"--tolerance", "DISTANCE", "The most that safe remedies move the outline: 2 or 0.003em (the default)",
       distance(run->options.tolerance)},
      run->pictures.file_option("--proof", "Draw each change before and after, as PDF, SVG or PNG"),
      json_option(run->json),
  });
  command.add(run->checks.options());
  command.add(run->inputs.selection_options());
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli
