#include "glyphcomb/core/detail/parallel.hpp"

#include <gtest/gtest.h>

#include "glyphcomb/core/threads.hpp"

namespace glyphcomb::testing {
namespace {

TEST(Parallel, GivesUpAtTheSameItemWithAnyThreads) {
  for (const std::size_t threads : {1U, 0U}) {
    set_thread_limit(threads);
    std::size_t failures = 0;
    std::size_t last = 0;
    const auto produce = [](std::size_t i) {
      if (i % 100 == 99) throw LimitError("too large");
      return i;
    };
    EXPECT_THROW(detail::map_in_order(100'000, {{}, [&](const InputError&) { ++failures; }}, produce,
                                      [&](std::size_t i) { last = i; }),
                 LimitError);
    EXPECT_EQ(failures, limits::refused_glyphs);
    EXPECT_EQ(last, 100 * limits::refused_glyphs + 98);
  }
}

TEST(Parallel, StagesInOrderSeeEveryItemBeforeTheFirstFailure) {
  for (const std::size_t threads : {1U, 0U}) {
    set_thread_limit(threads);
    std::vector<std::size_t> sums(1000);
    std::size_t running = 0;
    std::vector<std::size_t> seen;
    const auto fail_late = [](std::size_t i) {
      if (i >= 900) throw InputError(std::to_string(i));
    };
    try {
      detail::run_stages(sums.size(), {{false, [&](std::size_t i) { sums[i] = i; }},
                                       {true, [&](std::size_t i) { sums[i] = running += sums[i]; }},
                                       {false, fail_late},
                                       {true, [&](std::size_t i) { seen.push_back(sums[i]); }}});
      ADD_FAILURE();
    } catch (const InputError& error) {
      EXPECT_STREQ(error.what(), "900");
    }
    ASSERT_EQ(seen.size(), 900);
    for (std::size_t i = 0; i < seen.size(); ++i) EXPECT_EQ(seen[i], i * (i + 1) / 2);
  }
}

}  // namespace
}  // namespace glyphcomb::testing
