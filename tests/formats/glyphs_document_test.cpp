#include "glyphcomb/formats/glyphs/glyphs_document.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

namespace glyphcomb {
namespace {

std::string stored_text(const std::string& name) {
  return std::string(InputFile::open(std::filesystem::path(__FILE__).parent_path() / "../sources" / name).bytes());
}

std::string saved(const GlyphsDocument& document) {
  const auto path = std::filesystem::temp_directory_path() / ("glyphcomb-" + std::to_string(getpid()) + ".glyphs");
  document.save(path);
  std::string bytes(InputFile::open(path).bytes());
  std::filesystem::remove(path);
  return bytes;
}

std::string replaced(std::string text, std::string_view old, std::string_view fresh) {
  const std::size_t at = text.find(old);
  EXPECT_NE(at, std::string::npos) << old;
  return at == std::string::npos ? text : text.replace(at, old.size(), fresh);
}

std::string with_crlf(std::string_view text) {
  std::string result;
  for (const char c : text) result += c == '\n' ? "\r\n" : std::string(1, c);
  return result;
}

TEST(GlyphsDocument, UneditedItSavesTheSameBytes) {
  for (const std::string& text :
       {stored_text("Second.glyphs"), "\xEF\xBB\xBF" + with_crlf(stored_text("Third.glyphs"))})
    EXPECT_EQ(saved(GlyphsDocument(InputFile("a.glyphs", text))), text);
}

TEST(GlyphsDocument, AnEditOfTheThirdFormatChangesOnlyItsLines) {
  std::string text = stored_text("Third.glyphs");
  GlyphsDocument document(InputFile("a.glyphs", with_crlf(text)));
  Contour contour = document.layer("l", "a").glyph.contours.front();
  contour.points[2].position.x = 22.5;
  document.set_contour("l", "a", 0, contour);
  document.set_anchor("l", "a", "top", {11, 690});
  document.set_component_transform("n", "a", 1, {1, 0, 0, 0.5, 310, -5});
  text = replaced(text, "(20,700,l,{name = tip;})", "(22.5,700,l,{name = tip;})");
  text = replaced(replaced(text, "pos = (10,700)", "pos = (11,690)"), "pos = (300,0)", "pos = (310,-5)");
  EXPECT_EQ(saved(document), with_crlf(text));
  EXPECT_EQ(document.source()->glyph("l").contours.front(), contour);
}

TEST(GlyphsDocument, AnEditOfTheSecondFormatChangesOnlyItsLines) {
  std::string text = stored_text("Second.glyphs");
  GlyphsDocument document(InputFile("a.glyphs", text));
  Contour contour = document.layer("l", "light").glyph.contours.front();
  contour.points.insert(contour.points.begin() + 2, StoredPoint{{45, 350}});
  document.set_contour("l", "light", 0, contour);
  document.set_anchor("l", "light", "top", {21, 690});
  document.set_component_transform("n", "light", 1, {1, 0, 0, 0.5, 310, -5});
  text = replaced(text, "\"40 0 LINE\",\n", "\"40 0 LINE\",\n\"45 350 LINE\",\n");
  text = replaced(replaced(text, "{20, 700}", "{21, 690}"), "0.5, 300, 0}", "0.5, 310, -5}");
  EXPECT_EQ(saved(document), text);
}

TEST(GlyphsDocument, WhatIsAddedAndRemovedIsReadBack) {
  for (const auto& [name, layer] : {std::pair{"Second.glyphs", "light"}, {"Third.glyphs", "a"}}) {
    GlyphsDocument document(InputFile(name, stored_text(name)));
    const Affine turned = Affine::translation({5, 6}) * Affine::rotation(0.5) * Affine::scaling(2, -1);
    document.set_anchor("n", layer, "a \"name\"", {1, 2});
    document.remove_anchor("l", layer, "top");
    document.remove_component("n", layer, 1);
    document.set_component_transform("n", layer, 0, turned);
    document.remove_contour("o", layer, 0);
    const GlyphsDocument again(InputFile(name, saved(document)));
    const Glyph composite = again.layer("n", layer).glyph;
    ASSERT_EQ(composite.components.size(), 1U);
    EXPECT_LT(distance(composite.components[0].transform(Point{100, 70}), turned(Point{100, 70})), 0.01);
    EXPECT_EQ(composite.anchors.at(0).name, "a \"name\"");
    EXPECT_TRUE(again.layer("l", layer).glyph.anchors.empty());
    EXPECT_TRUE(again.layer("o", layer).glyph.contours.empty());
  }
}

TEST(GlyphsDocument, ACornerFollowsItsNode) {
  GlyphsDocument document(InputFile("a.glyphs", stored_text("Third.glyphs")));
  Contour contour = document.layer("cornered", "a").glyph.contours.front();
  contour.points.insert(contour.points.begin() + 1, StoredPoint{{100, 0}});
  document.set_contour("cornered", "a", 0, contour);
  const std::string before = saved(document);
  EXPECT_NE(before.find("origin = (0,1); type = Corner"), std::string::npos);
  contour.points.erase(contour.points.begin() + 2);
  EXPECT_THROW(document.set_contour("cornered", "a", 0, contour), UsageError);
  EXPECT_THROW(document.remove_component("l", "a", 0), UsageError);
  EXPECT_THROW(document.set_anchor("l", "no layer", "top", {}), UsageError);
  EXPECT_EQ(saved(document), before);
}

}  // namespace
}  // namespace glyphcomb
