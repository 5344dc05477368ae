// Eight numbers side by side, which the processor works on at once. The fitter's tricks for speed are all here.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "glyphcomb/bezier/point.hpp"

// Compiles a function, with all that it calls, a second time for AVX2, and chooses when the program starts. Each lane
// does the same arithmetic in the same order either way, so the results are equal to the bit.
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__OPTIMIZE__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define GLYPHCOMB_WIDE __attribute__((flatten, target_clones("default", "avx2")))
#else
#define GLYPHCOMB_WIDE
#endif

namespace glyphcomb::detail {

inline constexpr std::size_t lane_count = 8;

/// `Real` is `float` or `double`. Arithmetic works lane by lane, and a plain number stands for itself in every lane.
template <class Real>
struct alignas(lane_count * sizeof(Real)) Lanes {
  using Values [[gnu::vector_size(lane_count * sizeof(Real))]] = Real;

  Lanes() = default;
  Lanes(double value) : values(static_cast<Real>(value) - Values{}) {}  // NOLINT(google-explicit-constructor)
  explicit Lanes(const Values& own) : values(own) {}

  /// `value(i)` gives lane i.
  template <class Value>
  [[nodiscard]] static Lanes each(const Value& value) {
    const auto at = [&](std::size_t lane) { return static_cast<Real>(value(lane)); };
    return Lanes(Values{at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)});
  }

  [[nodiscard]] Real operator[](std::size_t lane) const { return values[lane]; }
  [[nodiscard]] Real last() const { return values[lane_count - 1]; }
  /// Each value one lane later, with `first` in front.
  [[nodiscard]] Lanes after(double first) const {
    return Lanes(__builtin_shufflevector(values, Lanes(first).values, 8, 0, 1, 2, 3, 4, 5, 6));
  }

  friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a.values + b.values); }
  friend Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(a.values - b.values); }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a.values * b.values); }
  friend Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(a.values / b.values); }
  friend Lanes operator-(const Lanes& a) { return Lanes(-a.values); }
  Lanes& operator+=(const Lanes& more) { return *this = *this + more; }

  /// `then` in the lanes where `a` is less than `b`, and `otherwise` in the rest.
  friend Lanes where_less(const Lanes& a, const Lanes& b, const Lanes& then, const Lanes& otherwise) {
    return Lanes(a.values < b.values ? then.values : otherwise.values);
  }
  /// These give `b` for a NaN in `a`.
  friend Lanes larger(const Lanes& a, const Lanes& b) { return where_less(b, a, a, b); }
  friend Lanes smaller(const Lanes& a, const Lanes& b) { return where_less(a, b, a, b); }
  friend Lanes magnitude(const Lanes& a) { return larger(a, -a); }
  friend Lanes square_root(Lanes a) {
#pragma GCC unroll 1  // Unrolled first, it would no longer be seen as one instruction.
    for (std::size_t i = 0; i < lane_count; ++i) a.values[i] = std::sqrt(a.values[i]);
    return a;
  }

  [[nodiscard]] double sum() const {
    return folded([](const Lanes& a, const Lanes& b) { return a + b; });
  }
  [[nodiscard]] double largest() const {
    return folded([](const Lanes& a, const Lanes& b) { return larger(a, b); });
  }
  [[nodiscard]] double smallest() const {
    return folded([](const Lanes& a, const Lanes& b) { return smaller(a, b); });
  }

  Values values;

 private:
  /// Combines the halves, then the quarters, then the eighths.
  template <class Combine>
  [[nodiscard]] double folded(const Combine& combine) const {
    Lanes v = combine(*this, Lanes(__builtin_shufflevector(values, values, 4, 5, 6, 7, 0, 1, 2, 3)));
    v = combine(v, Lanes(__builtin_shufflevector(v.values, v.values, 2, 3, 0, 1, 6, 7, 4, 5)));
    return combine(v, Lanes(__builtin_shufflevector(v.values, v.values, 1, 0, 3, 2, 5, 4, 7, 6)))[0];
  }
};

/// Eight points or vectors.
template <class Real>
struct LaneVectors {
  LaneVectors() = default;
  LaneVectors(const Lanes<Real>& xs, const Lanes<Real>& ys) : x(xs), y(ys) {}
  explicit LaneVectors(Vec2 same) : x(same.x), y(same.y) {}
  explicit LaneVectors(Point same) : x(same.x), y(same.y) {}

  friend LaneVectors operator+(const LaneVectors& a, const LaneVectors& b) { return {a.x + b.x, a.y + b.y}; }
  friend LaneVectors operator-(const LaneVectors& a, const LaneVectors& b) { return {a.x - b.x, a.y - b.y}; }
  friend LaneVectors operator*(const Lanes<Real>& s, const LaneVectors& v) { return {s * v.x, s * v.y}; }
  friend Lanes<Real> dot(const LaneVectors& a, const LaneVectors& b) { return a.x * b.x + a.y * b.y; }
  friend LaneVectors where_less(const Lanes<Real>& a, const Lanes<Real>& b, const LaneVectors& then,
                                const LaneVectors& otherwise) {
    return {where_less(a, b, then.x, otherwise.x), where_less(a, b, then.y, otherwise.y)};
  }

  Lanes<Real> x;
  Lanes<Real> y;
};

}  // namespace glyphcomb::detail
