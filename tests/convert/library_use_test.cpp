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

/// Gives only what a source must: no id, name or code point in its glyphs.
class Bars final : public GlyphSource {
 public:
  Bars() { info_.glyph_count = 3; }
  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override {
    return std::array{".notdef", "a", "b"}.at(index_of(id));
  }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code) const override {
    return code == U'a' || code == U'b' ? std::optional(glyph_id(code - U'a' + 1)) : std::nullopt;
  }

 private:
  [[nodiscard]] Glyph load(GlyphId id, const Location& /*location*/) const override {
    Glyph bar;
    bar.contours = path("M0 0H10V" + std::to_string(100 * (index_of(id) + 1)) + "H0Z");
    return bar;
  }

  SourceInfo info_;
};

TEST_F(LibraryUse, ASourceOfOnesOwnNeedNotNumberItsGlyphs) {
  const Bars bars;
  const Font result = converted(bars, select(bars));
  EXPECT_EQ(measure(result.glyph(".notdef").contours).area, -1000);
  EXPECT_EQ(measure(result.glyph("a").contours).area, -2000);
  EXPECT_EQ(measure(result.glyph("b").contours).area, -3000);
  EXPECT_EQ(result.find(U'b'), glyph_id(2));
}

TEST_F(LibraryUse, EveryGlyphIsFoundByItsName) {
  const Font cid_keyed = Font::open(noto_serif_cjk);
  for (const Font* const source : {&font, &cid_keyed}) {
    // A search through all names each time would take minutes for the second font.
    for (std::size_t i = source->info().glyph_count; i-- > 0;)
      ASSERT_EQ(source->find(source->glyph_name(glyph_id(i))), glyph_id(i));
    EXPECT_EQ(source->find("no such name"), std::nullopt);
    EXPECT_EQ(source->find("cid5"), std::nullopt);
  }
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
