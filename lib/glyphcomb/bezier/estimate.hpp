// A number with its error.
#pragma once

namespace glyphcomb {

/// The result of an approximate operation, with the error that it reached.
struct Estimate {
  double value = 0;
  double error = 0;

  constexpr Estimate& operator+=(Estimate other) {
    value += other.value;
    error += other.error;
    return *this;
  }
};

}  // namespace glyphcomb
