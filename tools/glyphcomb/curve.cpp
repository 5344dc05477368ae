#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/proof/curve_figure.hpp"
#include "options.hpp"
#include "pictures.hpp"

namespace glyphcomb::cli {
namespace {

struct CurveRun {
  std::string points;
  std::string weights;
  std::string intervals;
  CurveQuestions questions;
  Pictures pictures;
  FigureOptions figure;
  std::set<FigurePart> parts;
  std::string json;

  bool operator()(Console& console) {
    const CurveChain chain = parse_curves(points, weights, intervals);
    if (!parts.empty() && !pictures.wanted()) throw UsageError("--show needs a figure to be written with -o");
    Outputs outputs({});
    pictures.open(outputs);
    if (Sink* const machine = outputs.open(json)) machine->write(curves_json(chain, questions));
    if (Sink* const terminal = console.quiet() && (pictures.wanted() || !json.empty()) ? nullptr : outputs.terminal()) {
      terminal->write(curves_text(chain, questions));
    }
    if (pictures.wanted()) {
      if (!parts.empty()) figure.parts = parts;
      figure.at = questions.at ? questions.at : questions.split;
      figure.continuity = questions.continuity;
      pictures.write(console, [&](Sink& sink, const PictureOptions& picture) {
        return write_curve_figure(sink, chain, figure, picture);
      });
    }
    outputs.commit();
    return true;
  }
};

}  // namespace

Command curve_command() {
  const auto run = std::make_shared<CurveRun>();
  const auto one_a_curve = [](std::string& target) {
    return [&target](const std::string& value) { target += value + ";"; };
  };
  Command command{"curve",
                  "Give the numbers of a Bézier curve, and draw it",
                  {"curve --points '0,0 4,3 0,5' --weights '1 2 4' --at 0",
                   "curve --points '0,0 1,3 4,3 5,0' --at 0.4 --show axes,polygon,construction,hodograph -o figure.svg",
                   "curve --points '0,3 1,5 2,1 3,3' --points '3,3 4,5 5,1 6,3'"}};
  command.add({
      {"--points", "LIST", "Control points, 'x,y[,z] ...'; give it again for the next curve in a row",
       one_a_curve(run->points)},
      {"--weights", "LIST", "One for each point, which makes the curve rational", one_a_curve(run->weights)},
      {"--interval", "T0,T1", "The range of the parameter (default 0,1)", one_a_curve(run->intervals)},
      {"--at", "T", "Where to give the point, derivatives and curvature (default: the middle)",
       number(run->questions.at, -limits::coordinate, limits::coordinate)},
      {"--split", "T", "Split there", number(run->questions.split, -limits::coordinate, limits::coordinate)},
      {"--elevate", "N", "Raise the degree by N", count(run->questions.elevate, 0, 1000)},
      json_option(run->json),
  });
  command.add(run->pictures.options("Draw a figure as PDF, SVG or PNG", false));
  command.add({
      {"--show", "LIST", "Of axes, polygon (these two by default), hull, construction, circle, comb, hodograph, basis",
       choices(run->parts), "Pages"},
      {"--comb-length", "LENGTH", "The longest tooth", number(run->figure.comb_length, 0, limits::coordinate), "Pages"},
      {"--comb-teeth", "N", "Teeth on each curve (default 60)", count(run->figure.comb_teeth, 2, 2000), "Pages"},
  });
  command.add(continuity_options(run->questions.continuity));
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli
