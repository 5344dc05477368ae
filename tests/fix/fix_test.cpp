#include "glyphcomb/fix/fix.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>

#include "glyphcomb/input/input.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

std::string bytes_of(const fs::path& path) { return std::string(InputFile::open(path).bytes()); }

void replace_in(const fs::path& path, std::string_view old, std::string_view fresh) {
  std::string text = bytes_of(path);
  ASSERT_NE(text.find(old), std::string::npos);
  std::ofstream(path) << text.replace(text.find(old), old.size(), fresh);
}

/// Has a copy of the specimen fonts.
class FixInPlace : public testing::Test {
 protected:
  void SetUp() override {
    fs::copy(fs::path(__FILE__).parent_path() / "../../fonts", folder, fs::copy_options::recursive);
  }
  void TearDown() override { fs::remove_all(folder); }

  const fs::path folder = fs::temp_directory_path() / ("glyphcomb-fix-" + std::to_string(getpid()));
};

TEST_F(FixInPlace, LeavesAllFilesWhereOneHasChangedSinceItWasRead) {
  const auto source = open_source(folder / "Faults.ufo");
  const Fix fix(*source, select(*source));
  const fs::path first = folder / "Faults.ufo/glyphs/stray-point.glif";
  const fs::path later = folder / "Faults.ufo/glyphs/near-axis.glif";
  replace_in(later, "<outline>", "<note>Saved meanwhile</note><outline>");
  const std::array before{bytes_of(first), bytes_of(later)};
  EXPECT_THROW(fix.write_in_place(), InputError);
  EXPECT_EQ(before, (std::array{bytes_of(first), bytes_of(later)}));
}

TEST_F(FixInPlace, LeavesAGlyphsFileThatHasChangedSinceItWasRead) {
  const fs::path path = folder / "Specimen.glyphs";
  replace_in(path, "(630,700,l)", "(631,700,l)");
  const auto source = open_source(path);
  const Fix fix(*source, select(*source));
  ASSERT_EQ(fix.repair().drawings.size(), 1U);
  replace_in(path, "familyName = ", "familyName =  ");
  const std::string before = bytes_of(path);
  EXPECT_THROW(fix.write_in_place(), InputError);
  EXPECT_EQ(bytes_of(path), before);
}

TEST_F(FixInPlace, GivesItsEditsAsDataAndTheSourceWithThem) {
  const auto source = open_source(folder / "Faults.ufo");
  const Repair result = repair(*source, select(*source, {.names = "stray-point"}));
  ASSERT_EQ(result.fixed.size(), 1U);
  ASSERT_EQ(result.fixed.front().edits.size(), 1U);
  const Edit& edit = result.fixed.front().edits.front();
  EXPECT_EQ(edit.kind, Edit::Kind::remove_contour);
  EXPECT_EQ(source->glyph("stray-point").contours.at(edit.index).points.size(), 1U);
  EXPECT_EQ(result.mended->glyph("stray-point").contours.size(), source->glyph("stray-point").contours.size() - 1);
}

}  // namespace
}  // namespace glyphcomb
