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

}  // namespace
}  // namespace glyphcomb::testing
