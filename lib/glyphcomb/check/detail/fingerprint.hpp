// A 64-bit hash that is the same on every machine. Finding ids are made with it and stored by users: never change it.
#pragma once

#include <string_view>

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

class Fingerprint {
 public:
  Fingerprint& add(std::uint64_t word) {
    state_ = (state_ ^ word) * 0x9E3779B97F4A7C15U;
    state_ ^= state_ >> 29U;
    return *this;
  }

  Fingerprint& add(std::string_view text) {
    for (const char c : text) add(std::uint64_t{static_cast<unsigned char>(c)});
    return add(std::uint64_t{text.size()});
  }

  /// To a sixteenth of a unit. The steps lie off the fractions that fonts use, so noise does not tip a value over.
  Fingerprint& add(Vec2 v) {
    for (const double value : {v.x, v.y})
      add(static_cast<std::uint64_t>(static_cast<std::int64_t>(std::floor(16 * value + 0.43))));
    return *this;
  }

  /// The shape, wherever it stands.
  Fingerprint& add(const Contour& contour) {
    for (const StoredPoint& point : contour.points) {
      add(point.position - contour.points.front().position).add(static_cast<std::uint64_t>(point.kind));
    }
    return add(static_cast<std::uint64_t>(contour.closed));
  }

  [[nodiscard]] std::uint64_t value() const { return Fingerprint(*this).add(std::uint64_t{0}).state_; }

 private:
  std::uint64_t state_ = 0x243F6A8885A308D3U;
};

}  // namespace glyphcomb::detail
