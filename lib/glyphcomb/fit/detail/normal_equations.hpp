// Least squares for the steps of a spline's controls.
#pragma once

#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

/// Each equation touches at most three neighbouring controls, so the matrix is banded, in blocks of two by two.
class NormalEquations {
 public:
  explicit NormalEquations(std::size_t controls) : size_(2 * controls) { std::fill_n(rows_.begin(), size_, Row{}); }

  /// Adds a symmetric block between two controls, of which `first` is not the later.
  void add_block(std::size_t first, std::size_t second, double xx, double xy, double yy) {
    const std::size_t column = 2 * (second - first);
    rows_[2 * first].upper[column] += xx;
    rows_[2 * first].upper[column + 1] += xy;
    if (column > 0) rows_[2 * first + 1].upper[column - 1] += xy;
    rows_[2 * first + 1].upper[column] += yy;
  }

  void add_right_side(std::size_t control, Vec2 value) {
    rows_[2 * control].right += value.x;
    rows_[2 * control + 1].right += value.y;
  }

  /// Asks that a control's step along `axis` be `wanted`.
  void hold(std::size_t control, Vec2 axis, double wanted, double weight) {
    add_block(control, control, weight * axis.x * axis.x, weight * axis.x * axis.y, weight * axis.y * axis.y);
    add_right_side(control, weight * wanted * axis);
  }

  /// By elimination, which needs no pivoting here. `damping` holds back moves along the curve, which cost nothing to
  /// first order.
  void solve(double damping) {
    // With a size that is known, the loops unroll.
    if (size_ == 2) return eliminate(std::integral_constant<std::size_t, 2>(), damping);
    if (size_ == 4) return eliminate(std::integral_constant<std::size_t, 4>(), damping);
    eliminate(size_, damping);
  }

  [[nodiscard]] Vec2 step(std::size_t control) const {
    return {rows_[2 * control].right, rows_[2 * control + 1].right};
  }

 private:
  static constexpr std::size_t band = 6;

  template <class Size>
  void eliminate(Size size, double damping) {
    for (std::size_t i = 0; i < size; ++i) {
      Row& row = rows_[i];
      const std::size_t width = std::min(band, size - i);
      row.upper[0] = 1 / (row.upper[0] + damping);
      for (std::size_t j = 1; j < width; ++j) {
        const double factor = row.upper[j] * row.upper[0];
        for (std::size_t k = j; k < width; ++k) rows_[i + j].upper[k - j] -= factor * row.upper[k];
        rows_[i + j].right -= factor * row.right;
      }
    }
    for (std::size_t i = size; i-- > 0;) {
      for (std::size_t j = 1; j < std::min(band, size - i); ++j)
        rows_[i].right -= rows_[i].upper[j] * rows_[i + j].right;
      rows_[i].right *= rows_[i].upper[0];
    }
  }

  struct Row {
    std::array<double, band> upper;
    double right;
  };
  std::size_t size_;
  std::array<Row, 2 * most_controls> rows_;
};

}  // namespace glyphcomb::detail
