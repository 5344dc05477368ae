// What a program can do to `convert` and `check` that the command cannot.

#include <gtest/gtest.h>
#include <unistd.h>

#include "glyphcomb/check/check.hpp"
#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "support/fonts.hpp"

namespace glyphcomb::testing {
namespace {

class LibraryUse : public ::testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(output); }

  Font converted(const GlyphSource& source, const Selection& selection) {
    convert(source, selection, output);
    return Font(InputFile("copy", std::string(InputFile::open(output).bytes())));
  }

  const std::filesystem::path output = ::testing::TempDir() + "glyphcomb-" + std::to_string(getpid()) + ".ttf";
  const Font font = Font::open(dejavu);
};

TEST_F(LibraryUse, AListKeepsOnlyTheComponentsThatStillHold) {
  const Glyph accented = font.glyph("eacute");
  Glyph doubled = accented;
  doubled.name = "doubled";
  doubled.contours = transformed(doubled.contours, Affine::scaling(2, 2));
  const GlyphList list(font.info(), {accented, doubled, font.glyph("acute"), font.glyph("e")});
  const Font result = converted(list, select(list));
  EXPECT_EQ(result.glyph("eacute").components.size(), 2U);
  EXPECT_EQ(result.glyph("eacute").contours, accented.contours);
  EXPECT_EQ(result.glyph("doubled").contours, doubled.contours);

  const GlyphList alone(font.info(), {accented});
  EXPECT_EQ(check(alone, select(alone)).glyph_count, 1U);
}

TEST_F(LibraryUse, AListBreaksCyclesAndRefusesMalformedContours) {
  Glyph self = font.glyph("o");
  self.components = {{{}, "o", {}, 0, 2}};
  EXPECT_TRUE(GlyphList({}, {self}).glyph("o").components.empty());
  const Contour lone_cubic{{{{0, 0}}, {{5, 9}, PointKind::cubic}, {{9, 0}}}};
  EXPECT_THROW(GlyphList({}, {{{}, "a", {}, 0, {lone_cubic}}}), UsageError);
}

TEST_F(LibraryUse, ASelectionThatWasCutDownIsASubset) {
  Selection selection = select(font);
  selection.glyphs.resize(4);
  EXPECT_EQ(converted(font, selection).info().glyph_count, 4U);
  EXPECT_THROW((void)check(font, {}), UsageError);
  EXPECT_THROW(convert(font, {{glyph_id(5), glyph_id(4)}}, output), UsageError);
}

TEST_F(LibraryUse, AChosenLocationIsAnInstance) {
  std::vector<Font> masters;
  masters.push_back(Font::open(inter_variable, {.variations = "wght=700"}));
  const Font bold = converted(masters.front(), select(masters.front(), {"H"}));
  EXPECT_TRUE(bold.info().axes.empty());
  EXPECT_NEAR(tight_box(bold.glyph("H").contours).width(), tight_box(masters.front().glyph("H").contours).width(), 1);
}

TEST_F(LibraryUse, TheInputIsNotOverwritten) {
  convert(font, select(font, {"a,b"}), output);
  const Font small = Font::open(output);
  EXPECT_THROW(convert(small, select(small, {"a"}), output), UsageError);
}

TEST_F(LibraryUse, AWaiverMustNameSomething) {
  CheckOptions options;
  options.waivers = {{.reason = "meant"}};
  EXPECT_THROW((void)check(font, select(font, {"a"}), options), UsageError);
}

}  // namespace
}  // namespace glyphcomb::testing
