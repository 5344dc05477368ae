#include <gtest/gtest.h>

#include <thread>

#include "glyphcomb/font/font.hpp"
#include "support/fonts.hpp"

namespace glyphcomb::testing {
namespace {

struct Answers {
  std::vector<std::vector<Contour>> outlines;
  std::vector<std::string> names;
  std::vector<double> numbers;

  friend bool operator==(const Answers&, const Answers&) = default;
};

Answers ask(const Font& font) {
  Answers answers;
  for (std::size_t i = 0; i < 150; ++i) {
    const std::vector<Location> masters = font.masters(glyph_id(i));
    const Glyph glyph = font.glyph(glyph_id(i), masters.empty() ? font.info().location : masters.back());
    answers.outlines.push_back(glyph.contours);
    answers.names.push_back(glyph.name);
    answers.numbers.insert(answers.numbers.end(), glyph.unicodes.begin(), glyph.unicodes.end());
    answers.numbers.push_back(glyph.advance + font.shape("AV fi", {}).back().origin.x);
  }
  return answers;
}

// The threads start on a font that nothing has used, so they meet in all that it builds on first use.
TEST(Font, ThreadsThatShareOneGetWhatEachWouldAlone) {
  for (const auto& path : {dejavu, garamond, inter_variable, noto_serif_cjk}) {
    const Font shared = Font::open(path);
    std::array<Answers, 8> answers;
    {
      std::vector<std::jthread> threads;
      threads.reserve(answers.size());
      for (Answers& own : answers) threads.emplace_back([&] { own = ask(shared); });
    }
    EXPECT_EQ(std::ranges::count(answers, ask(Font::open(path))), answers.size()) << path;
  }
}

}  // namespace
}  // namespace glyphcomb::testing
