#include "glyphcomb/proof/comparison.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "pictures.hpp"

namespace glyphcomb::cli {
namespace {

struct DiffRun {
  Inputs inputs;
  Pictures pictures;
  CompareOptions options;
  std::string json;

  bool operator()(Console& console) {
    const auto sources = inputs.open_exactly(2, console);
    const GlyphSource& before = *sources.front();
    const GlyphSource& after = *sources.back();
    Outputs outputs(inputs.files());
    pictures.open(outputs);
    Sink* const machine = outputs.open(json);
    Sink* const terminal = console.quiet() && (machine != nullptr || pictures.wanted()) ? nullptr : outputs.terminal();
    for (const GlyphSource* const source : {&before, &after}) {
      if (const SourceInfo& info = source->info(); info.masters.size() > 1 && !info.location_chosen)
        console.observer().warn(info.file + ": only its default master is compared; --master chooses another");
    }
    options.query = inputs.query();
    const Comparison comparison = compare(before, after, options, console.observer());
    if (machine != nullptr) machine->write(comparison_json(before.info(), after.info(), comparison));
    if (terminal != nullptr) terminal->write(comparison_text(before.info(), after.info(), comparison));
    if (pictures.wanted()) {
      pictures.write(console, [&](Sink& sink, const PictureOptions& picture) {
        return write_comparison_pages(sink, before, after, comparison, picture, console.observer());
      });
    }
    outputs.commit();
    return !comparison.differs();
  }
};

}  // namespace

Command diff_command() {
  const auto run = std::make_shared<DiffRun>();
  Command command{
      "diff",
      "Compare two versions by true distance, largest change first",
      {"diff Old.otf New.ttf -o changes.pdf", "diff Font.var.ttf Font-Bold.otf --instance Bold --tolerance 2"}};
  command.add(run->inputs.source_options("A and B; the face and location apply to each that has them"));
  command.add({{"--tolerance", "DISTANCE", "Largest distance that is no change: 0.5 or 0.001em (the default)",
                distance(run->options.tolerance)},
               json_option(run->json)});
  command.add(run->pictures.options("Draw the changes as PDF, SVG or PNG", true));
  command.add(run->inputs.selection_options());
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli
