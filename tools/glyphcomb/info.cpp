#include <fmt/format.h>

#include "glyphcomb/analysis/source_report.hpp"
#include "glyphcomb/core/strings.hpp"
#include "inputs.hpp"
#include "options.hpp"
#include "outputs.hpp"

namespace glyphcomb::cli {
namespace {

struct InfoRun {
  Inputs inputs;
  std::string json;

  bool operator()(Console& console) {
    inputs.find_files(console);
    inputs.expect_collections();
    Outputs outputs(inputs.files());
    Sink* const machine = outputs.open(json);
    Sink* const terminal = outputs.terminal();
    std::vector<SourceInfo> sources;
    inputs.for_each(console, [&](const GlyphSource& source) {
      const SourceInfo& info = source.info();
      sources.push_back(info);
      if (terminal == nullptr) return;
      terminal->write((sources.size() > 1 ? "\n" : "") + info_text(info));
      if (!inputs.face_chosen()) terminal->write(other_faces_text(source));
    });
    if (sources.empty()) return true;
    if (machine != nullptr) machine->write(info_json(sources));
    outputs.commit();
    return true;
  }

  static std::string other_faces_text(const GlyphSource& source) {
    const auto* const font = as_font(source);
    if (font == nullptr || font->info().face_count == 1) return {};
    std::string text;
    for (std::size_t face = 0; face < source.info().face_count; ++face)
      text += fmt::format("  face {:<8} {}\n", face, strings::printable(Font(font->file(), {face}).info().title()));
    return text;
  }
};

}  // namespace

Command info_command() {
  const auto run = std::make_shared<InfoRun>();
  Command command{"info",
                  "Show format, faces, axes, masters, instances and glyph count",
                  {"info Font.var.ttf", "info fonts/ --json -"}};
  command.add(
      run->inputs.source_options("Fonts, folders, design sources, GLIF, SVG or outline JSON; - is standard input"));
  command.add({json_option(run->json)});
  command.run = [run](Console& console) { return (*run)(console); };
  return command;
}

}  // namespace glyphcomb::cli
