#include "glyphcomb/analysis/report.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "outputs.hpp"

namespace glyphcomb::cli {
namespace {

struct AnalyzeRun {
  Inputs inputs;
  AnalysisOptions options;
  std::string json;
  std::string csv;
  bool summary_only = false;

  bool operator()(Console& console) {
    inputs.find_files(console);
    Outputs outputs(inputs.files());
    AnalysisSinks sinks{nullptr, nullptr, outputs.open(csv), outputs.open(json)};
    const bool to_files = sinks.csv != nullptr || sinks.json != nullptr;
    if (!to_files || !console.quiet()) sinks.summary = outputs.terminal();
    if (!to_files && !summary_only && (!options.norms || options.detail)) sinks.table = sinks.summary;
    AnalysisWriter report(sinks, options);
    const std::size_t done = inputs.for_each(console, [&](const GlyphSource& source) {
      report.add(source, inputs.select(source, console), console.observer());
    });
    if (done == 0) return true;  // The failure has set the status, and earlier outputs stay.
    report.finish();
    outputs.commit();
    return true;
  }
};

}  // namespace

Command analyze_command() {
  const auto run = std::make_shared<AnalyzeRun>();
  Command command{
      "analyze",
      "Measure glyphs: area, length, bounds, and the continuity of every join",
      {"analyze Font.otf --glyphs a,g --detail", "analyze Font.otf --norms", "analyze fonts/ --csv measures.csv",
       "analyze --path 'M0 0C0 55 45 100 100 100L100 0Z' --detail --json -"}};
  command.add(
      run->inputs.source_options("Fonts, folders, design sources, GLIF, SVG or outline JSON; - is standard input"));
  command.add(
      {{"--detail", "", "List every contour, join and inflection", set(run->options.detail)},
       {"--summary", "", "Print each font's summary without the table", set(run->summary_only)},
       {"--norms", "", "Print the heights, stems, marks and habits of each master, without the table",
        set(run->options.norms)},
       json_option(run->json),
       {"--csv", "FILE", "Write CSV, a row a glyph or with --detail a join; - is standard output", text(run->csv)}});
  command.add(run->inputs.selection_options());
  command.add(continuity_options(run->options.continuity));
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli
