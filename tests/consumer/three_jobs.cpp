// Analyses, draws and converts a source into the working folder, in the user's locale. Prints a half in that locale.

#include <cstdio>
#include <glyphcomb/glyphcomb.hpp>
#include <locale>

int main(int argc, char** argv) try {
  using namespace glyphcomb;
  if (argc != 2) throw UsageError("give one input");
  std::locale::global(std::locale(""));
  std::printf("%.1f\n", 0.5);
  const auto source = open_source(argv[1]);
  const Selection selection = select(*source);

  OutputFile json("measures.json");
  AnalysisWriter analysis({.json = &json});
  analysis.add(*source, selection);
  analysis.finish();
  json.commit();

  OutputFile pdf("proof.pdf");
  write_proof(pdf, *source, selection, {}, {.creation_time = 0});
  pdf.commit();

  for (const std::string suffix : {"otf", "json", "ufo"}) convert(*source, selection, "font." + suffix);
  for (const std::string suffix : {"svg", "eps", "dxf"})
    convert(*source, selection, suffix + "/", {.format = parse_output_format(suffix), .size = 10.5});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
