// Prints the page count of a font's --all-glyphs proof, and the seconds that painting its finished display lists takes.

#include <chrono>
#include <iostream>

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/page/detail/painter.hpp"
#include "glyphcomb/proof/detail/proof_pages.hpp"
#include "glyphcomb/proof/proof.hpp"

int main(int argc, char** argv) try {
  using namespace glyphcomb;
  using namespace glyphcomb::detail;
  if (argc != 2) throw UsageError("give one font");
  const Font font = Font::open(argv[1]);
  const LabelFont labels;
  ProofOptions options;
  options.all_glyphs = true;
  std::vector<Page> pages;
  lay_out_proof(font, select(font), options, Paper::a4, labels, [&](const Page& page) { pages.push_back(page); });

  OutputFile nowhere("/dev/null");
  const auto start = std::chrono::steady_clock::now();
  Painter painter(nowhere, labels, {}, "");
  for (const Page& page : pages) painter.paint(page);
  painter.finish();
  std::cout << pages.size() << ' ' << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
