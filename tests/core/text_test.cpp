#include "glyphcomb/core/detail/text.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/core/detail/json_writer.hpp"
#include "glyphcomb/core/detail/parallel.hpp"

namespace glyphcomb::detail {
namespace {

using namespace std::string_literals;

TEST(Text, InvalidUtf8AndControlsBecomeHarmless) {
  EXPECT_EQ(printable("a\xFF\xC0\x80\x1B😀"), "a���\\x1b😀");
  EXPECT_EQ(xml_escaped("<&\"\x01"), "&lt;&amp;&quot;\\x01");
  std::string text;
  JsonWriter(text).begin_array().value("\"\\\n\xED\xA0\x80").value(0.1).value(-0.0).value(1e300 * 1e300).end_array();
  EXPECT_EQ(text, R"(["\"\\\u000a���", 0.1, 0, null])");
}

TEST(Text, Wildcards) {
  EXPECT_TRUE(matches_wildcards("*.s?", "a.b.sc"));
  EXPECT_TRUE(matches_wildcards("?", "é"));
  EXPECT_FALSE(matches_wildcards("*a*a*a*a*a*a*a*a*b", std::string(200, 'a')));
}

TEST(Text, EveryUnicodeEncodingReadsAlike) {
  for (const std::string& bytes : {"a\r\n😀"s, "\xEF\xBB\xBF\x61\r😀"s, "\xFF\xFE\x61\0\n\0\x3D\xD8\0\xDE"s,
                                   "\0a\0\n\xD8\x3D\xDE\0"s, "a\0\0\0\n\0\0\0\0\xF6\x01\0"s}) {
    EXPECT_EQ(decode_text({"f", bytes}), "a\n😀");
  }
  EXPECT_THROW((void)decode_text({"f", "caf\xE9"}), InputError);
}

TEST(Parallel, ResultsComeInOrderAndFailuresAreReported) {
  std::vector<std::size_t> seen;
  std::size_t failures = 0;
  Observer observer;
  observer.on_failure = [&](const InputError&) { ++failures; };
  const auto produce = [](std::size_t i) { return i % 100 == 0 ? throw InputError("bad") : i; };
  map_in_order(5000, observer, produce, [&](std::size_t i) { seen.push_back(i); });
  EXPECT_EQ(failures, 50);
  EXPECT_EQ(seen.size(), 4950);
  EXPECT_TRUE(std::ranges::is_sorted(seen));
  EXPECT_THROW(map_in_order(5000, {}, produce, [](std::size_t) {}), InputError);
}

}  // namespace
}  // namespace glyphcomb::detail
