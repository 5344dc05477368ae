// Runs each target on the inputs that once broke it, which stand in inputs/ under names that begin with the target's.

#include <gtest/gtest.h>

#include "fuzz/targets.hpp"
#include "glyphcomb/core/input_file.hpp"

namespace glyphcomb::fuzz {
namespace {

TEST(Fuzz, InputsThatOnceFailed) {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(GLYPHCOMB_SOURCE_DIR "/tests/fuzz/inputs")) {
    const std::string name = entry.path().filename().string();
    const auto* const target = std::ranges::find(targets, name.substr(0, name.find('-')), &Target::name);
    ASSERT_NE(target, targets.end()) << name;
    const InputFile file = InputFile::open(entry.path());
    EXPECT_NO_THROW(attempt([&] { target->run(file.bytes()); })) << name;
    ++count;
  }
  EXPECT_GT(count, 0U);
}

// A target that refused everything would find nothing.
TEST(Fuzz, FontTargetsAcceptTheSpecimens) {
  for (const std::string name : {"Specimen.ttf", "Specimen.otf", "FaultsVariable.ttf"}) {
    const InputFile file = InputFile::open(GLYPHCOMB_SOURCE_DIR "/fonts/" + name);
    for (const auto run : {load_font, check_font, convert_font}) EXPECT_NO_THROW(run(file.bytes())) << name;
  }
}

TEST(Fuzz, SourceTargetsAcceptTheSpecimens) {
  EXPECT_NO_THROW(glyphs(InputFile::open(GLYPHCOMB_SOURCE_DIR "/fonts/Specimen.glyphs").bytes()));
  EXPECT_NO_THROW(designspace(InputFile::open(GLYPHCOMB_SOURCE_DIR "/fonts/Specimen.designspace").bytes()));
}

}  // namespace
}  // namespace glyphcomb::fuzz
