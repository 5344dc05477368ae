#include "glyphcomb/convert/convert.hpp"

#include "inputs.hpp"
#include "options.hpp"
#include "outputs.hpp"

namespace glyphcomb::cli {
namespace {

struct ConvertRun {
  Inputs inputs;
  ConvertOptions options;
  std::string output;
  std::string format;
  std::string json;

  bool operator()(Console& console) {
    if (output.empty()) throw UsageError("give an output with -o; - is standard output");
    if (format.empty()) format = std::filesystem::path(output).extension().string();
    if (format.empty()) throw UsageError(output + ": has no suffix to tell the format by; name it with -O");
    options.format = output_format(format);
    const auto source = std::move(inputs.open_exactly(1, console).front());
    Outputs outputs(inputs.files());
    outputs.reserve(output);
    Sink* const machine = outputs.open(json);
    const ConversionReport report =
        convert(*source, inputs.select(*source, console), output, options, console.observer());
    if (machine != nullptr) machine->write(report.json());
    outputs.commit();
    if (!report.met_request() || !console.quiet()) console.insist(report.text());
    return report.met_request();
  }
};

}  // namespace

Command convert_command() {
  const auto run = std::make_shared<ConvertRun>();
  ConvertOptions& options = run->options;
  Command command{"convert",
                  "Write outlines in another format or with another kind of curve",
                  {"convert Font.ttf --glyphs g --curves cubic -o g.svg", "convert Font.otf -O svg -o glyphs/",
                   "convert Font.var.ttf --text 'Hamburg' --remove-overlaps -o line.svg"}};
  command.add(run->inputs.source_options("A font; - is standard input"));
  command.add({
      {"-o,--output", "OUT", "File or folder to write; - is standard output", text(run->output)},
      {"-O,--format", "FORMAT", "svg or json (default: the suffix of OUT)", text(run->format)},
      {"--curves", "KIND", "keep (default), cubic or lines", choice(options.curves, {"keep", "cubic", "lines"})},
      {"--tolerance", "DISTANCE", "Largest error allowed: 0.5 or 0.001em (the default)", distance(options.tolerance)},
      {"--remove-overlaps", "", "Keep only the boundary of the ink", set(options.remove_overlaps)},
      {"--fill-rule", "RULE", "What is ink: nonzero (default) or evenodd",
       choice(options.fill_rule, {"nonzero", "evenodd"})},
      {"--json", "FILE", "Write the report of errors and point counts as JSON", text(run->json)},
  });
  command.add(run->inputs.selection_options());
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli
