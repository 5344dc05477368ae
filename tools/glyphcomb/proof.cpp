#include "glyphcomb/proof/proof.hpp"
#include "check_arguments.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "pictures.hpp"

namespace glyphcomb::cli {
namespace {

struct ProofRun {
  Inputs inputs;
  CheckArguments checks;
  Pictures pictures;
  ProofOptions options;
  std::set<Layer> layers;

  bool operator()(Console& console) {
    if (!pictures.wanted()) throw UsageError("give an output with -o, such as proof.pdf");
    const auto source = std::move(inputs.open_exactly(1, console).front());
    const Selection selection = inputs.select(*source, console);
    options.checks = checks.choice().for_checking().options;

    for (const Named<Layer>& layer : names_of<Layer>) {
      if (!layers.empty() && !layers.contains(layer.value)) options.hidden_layers.insert(layer.value);
    }
    Outputs outputs(inputs.files());
    outputs.protect(checks.configuration_file());
    outputs.protect(checks.known_file());
    pictures.open(outputs);
    pictures.write(console, [&](Sink& sink, const PictureOptions& picture) {
      return write_proof(sink, *source, selection, options, picture, console.observer());
    });
    outputs.commit();
    return true;
  }
};

}  // namespace

Command proof_command() {
  const auto run = std::make_shared<ProofRun>();
  ProofOptions& options = run->options;
  Command command{"proof",
                  "Draw a review of a font's faults, or glyphs with their points, joins and combs",
                  {"proof Font.otf -o proof.pdf", "proof Font.otf --text 'Hamburg&' -o proof.pdf",
                   "proof Font.ttf --glyphs g --comb linear -o g.png"}};
  command.add(run->inputs.source_options("A font, design source, GLIF, SVG, folder of SVGs or outline JSON"));
  command.add(run->pictures.options("PDF, SVG or PNG file to write; - is standard output", true));
  command.add({
      {"--max-pages", "N", "Leave out what matters least beyond N pages (default: 60 for the review of a whole font)",
       [&options](const std::string& value) { count(options.max_pages.emplace(), 1, 10'000'000)(value); }, "Pages"},
      {"--sections", "LIST",
       "In full, of cover, findings, norms, family, contact, text, glyphs, variations, joins, details",
       choices(options.sections), "Pages"},
      {"--all-glyphs", "", "Give every glyph a page, and not only those with a warning", set(options.all_glyphs),
       "Pages"},
      {"--show", "GRADE", "tidy: picture every tidy finding, and not only a few of each check",
       offering({"tidy"},
                [&options](const std::string& value) { options.all_tidy = one_of(value, {"tidy"}) == "tidy"; }),
       "Pages"},
      {"--layers", "LIST", "Only these of fill, metrics, handles, points, numbers, components, comb, joins, findings",
       choices(run->layers), "Pages"},
      {"--hide", "LIST", "All layers but these", choices(options.hidden_layers), "Pages"},
      {"--comb", "SCALE", "compressed (default) or linear", choice(options.comb.scale), "Comb"},
      {"--comb-length", "DISTANCE", "The longest tooth: 80 or 0.08em",
       [&options](const std::string& value) { options.comb.length = Distance::parse(value); }, "Comb"},
      {"--comb-colour", "", "Colour the teeth by curvature, from light to dark", set(options.comb.coloured), "Comb"},
      {"--comb-teeth", "N", "Teeth on each curve (default: evenly spaced on the page)",
       count(options.comb.teeth, 2, 2000), "Comb"},
  });
  command.add(run->inputs.selection_options());
  command.add(run->checks.options());
  command.add(continuity_options(options.continuity));
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli
