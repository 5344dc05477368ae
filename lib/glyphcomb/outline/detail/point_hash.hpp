// A hash of a row of numbers, to find equal shapes by.
#pragma once

#include <bit>
#include <cstdint>

#include "glyphcomb/bezier/point.hpp"

namespace glyphcomb::detail {

class PointHash {
 public:
  void add(std::uint64_t bits) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;  // Multiplying by it spreads each bit upward.
    state_ = (state_ ^ bits ^ (bits >> 32U)) * golden_ratio;
    state_ ^= state_ >> 29U;
  }
  /// Adding zero makes -0 the same as 0.
  void add(Vec2 v) {
    add(std::bit_cast<std::uint64_t>(v.x + 0.0));
    add(std::bit_cast<std::uint64_t>(v.y + 0.0));
  }
  [[nodiscard]] std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 1;
};

}  // namespace glyphcomb::detail
