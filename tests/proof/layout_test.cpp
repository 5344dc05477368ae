// Every kind of page is laid out for real fonts and odd drawings, and inspected.

#include <gtest/gtest.h>

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "glyphcomb/proof/detail/comparison/comparison_pages.hpp"
#include "glyphcomb/proof/detail/figure_page.hpp"
#include "glyphcomb/proof/detail/plan.hpp"
#include "proof/inspection.hpp"
#include "support/fonts.hpp"

namespace glyphcomb::testing {
namespace {

using namespace detail;

void expect_clean_proof(const GlyphSource& source, const Selection& selection, bool letter_with_linear_combs = false) {
  ProofOptions options;
  options.all_glyphs = true;
  if (letter_with_linear_combs) options.comb.scale = CombOptions::Scale::linear;
  if (letter_with_linear_combs) options.comb.coloured = true;
  const LabelFont font;
  const auto is_drawn = [&](GlyphId id) { return !source.glyph(id).contours.empty(); };
  const Book book = proof_book(source, selection, options, letter_with_linear_combs ? Paper::letter : Paper::a4, font);
  EXPECT_GE(expect_clean_pages(book, font), std::ranges::count_if(selection.glyphs, is_drawn));
}

TEST(Layout, Reviews) {
  const LabelFont labels;
  const ProofOptions options;
  for (const auto& file : {cantarell, amiri, dejavu, inter_variable}) {
    SCOPED_TRACE(file);
    const Font font = Font::open(file);
    const Selection all = select(font);
    const std::size_t pages = expect_clean_pages(proof_book(font, all, options, Paper::letter, labels), labels);
    EXPECT_GE(pages, 5);
    EXPECT_LE(pages, review_pages);
  }
}

TEST(Layout, WhatComesOnlyOnRequest) {
  const LabelFont labels;
  const Font font = Font::open(garamond);
  ProofOptions options;
  options.sections = {Section::findings, Section::details, Section::joins};
  options.all_tidy = true;
  const Selection chosen = select(font, {{}, {}, "21-7E,2600-27BF"});
  EXPECT_GT(expect_clean_pages(proof_book(font, chosen, options, Paper::a4, labels), labels), 2 * chosen.glyphs.size());
}

TEST(Layout, EveryGlyphOfGaramond) {
  const Font font = Font::open(garamond);
  expect_clean_proof(font, select(font));
}

TEST(Layout, EveryGlyphOfAmiri) {
  const Font font = Font::open(amiri);
  expect_clean_proof(font, select(font));
}

TEST(Layout, ASampleOfNotoSerifCjk) {
  const Font font = Font::open(noto_serif_cjk);
  Selection sample{{}, {}, true};
  for (std::size_t id = 0; id < font.info().glyph_count; id += 97) sample.glyphs.push_back(glyph_id(id));
  expect_clean_proof(font, sample);
  expect_clean_proof(font, sample, true);
}

TEST(Layout, VariationPages) {
  const Font font = Font::open(inter_variable);
  expect_clean_proof(font, select(font, {{}, "0-700"}), true);
}

TEST(Layout, TextInEveryDirection) {
  for (const auto& [file, text, direction] :
       {std::tuple{garamond, "Hamburg&", ""},
        {amiri, "بِسْمِ ٱللَّٰهِ ٱلرَّحْمَٰنِ ٱلرَّحِيمِ abc", ""},
        {noto_serif_cjk, "永字八法、鬱蒼とした森。", "ttb"},
        {dejavu, " ", ""},
        {dejavu, "Pack my box with five dozen liquor jugs, and then pack it again for the sphinx of black quartz.",
         ""}}) {
    const Font font = Font::open(file);
    expect_clean_proof(font, select(font, {{}, {}, {}, text, {"", "", "", direction}}));
  }
}

TEST(Layout, OddDrawingsAndNames) {
  for (const char* data :
       {"", "M784 1461Z", "M0 0L1e9 1Z", "M0 0C.001 .001 0 .001 .001 0", "M0 0C0 0 0 0 0 0Z", "M5000 9000l1 0 0 1z"}) {
    const GlyphList source({}, {{{}, std::string(300, 'W') + "\xFF(\n", {}, -50, path(data)}});
    SCOPED_TRACE(data);
    expect_clean_proof(source, select(source));
  }
}

TEST(Layout, Comparison) {
  const Font before = Font::open(cantarell);
  const Font after = Font::open(garamond);
  const LabelFont font;
  const Comparison comparison = compare(before, after, {default_tolerance, {{}, {}, "20-17F"}});
  EXPECT_GT(expect_clean_pages(comparison_book(before, after, comparison, {}, font), font), 20);
}

TEST(Layout, CurveFigures) {
  FigureOptions options;
  for (int part = 0; part <= static_cast<int>(FigurePart::basis); ++part)
    options.parts.insert(static_cast<FigurePart>(part));
  for (const char* points : {"0,0 1,3 4,3 5,0", "1,1", "0,0 0,0 0,0", "0,0 1e6,0", "0,0 1,1 0,1 1,0",
                             "0,0,0 1,0,2 1,2,2 0,2,3", "0,0 1,1;1,1 2,0 3,3"}) {
    EXPECT_EQ(fault_of(curve_figure(parse_curves(points), options, LabelFont())), "") << points;
  }
}

TEST(Layout, TheInspectionCanFail) {
  const LabelFont font;
  Page page{{100, 100}};
  page.panels.push_back(
      {"panel", {{0, 0}, {50, 50}}, false, {}, {font.set("one", {}, {5, 20}), font.set("two", {}, {10, 22})}});
  EXPECT_EQ(fault_of(page), "'one' overprints 'two'");
  page.panels.front().shapes.push_back({PagePath().add_line({0, 0}, {51, 0})});
  EXPECT_EQ(fault_of(page), "a shape leaves panel");
}

}  // namespace
}  // namespace glyphcomb::testing
