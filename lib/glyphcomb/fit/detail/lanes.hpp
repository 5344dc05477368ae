// Eight samples side by side, in a form that compilers turn into vector instructions.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

// Compiles a function again for wider registers, and chooses when the program starts. Each lane does the same
// arithmetic in the same order either way, so the results are equal to the bit.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define GLYPHCOMB_WIDE __attribute__((flatten, target_clones("default", "avx2", "avx512f")))
#else
#define GLYPHCOMB_WIDE
#endif

namespace glyphcomb::detail {

inline constexpr std::size_t lane_count = 8;
using Lanes = std::array<double, lane_count>;

template <class Value>
[[nodiscard]] constexpr Lanes each_lane(const Value& value) {
  Lanes lanes{};
#pragma GCC unroll 1  // Unrolled first, it would no longer be seen as a loop.
  for (std::size_t i = 0; i < lane_count; ++i) lanes[i] = value(i);
  return lanes;
}

[[nodiscard]] inline double sum_of(const Lanes& v) {
  return ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]));
}

[[nodiscard]] inline double largest_of(const Lanes& v) {
  using std::max;
  return max(max(max(v[0], v[4]), max(v[2], v[6])), max(max(v[1], v[5]), max(v[3], v[7])));
}

}  // namespace glyphcomb::detail
