// Tensor-product Bézier patches, polynomial and rational, over the unit square.
#pragma once

#include <optional>

#include "glyphcomb/bezier/rational.hpp"

namespace glyphcomb {

/// S(u, v) = sum of w_ij P_ij b_i(u) b_j(v), over the same sum without P_ij. Index i runs over rows.
class Patch {
 public:
  using PointGrid = std::vector<std::vector<Point3>>;
  using WeightGrid = std::vector<std::vector<double>>;

  /// No weights make a polynomial patch. Throws `ArgumentError` unless the grids are rectangular and equal.
  explicit Patch(PointGrid points, WeightGrid weights = {});

  [[nodiscard]] const PointGrid& points() const { return points_; }
  [[nodiscard]] const WeightGrid& weights() const { return weights_; }
  [[nodiscard]] std::size_t degree_u() const { return points_.size() - 1; }
  [[nodiscard]] std::size_t degree_v() const { return points_.front().size() - 1; }

 private:
  PointGrid points_;
  WeightGrid weights_;
};

/// The point at (u, v). Like all that follows, it throws `PoleError` where the weights sum to zero.
[[nodiscard]] Point3 evaluate(const Patch& patch, double u, double v);

/// The partial derivative, taken `order_u` times by u and `order_v` times by v.
[[nodiscard]] Vec3 partial_derivative(const Patch& patch, double u, double v, std::size_t order_u, std::size_t order_v);

/// The unit vector along S_u × S_v. On an edge that has collapsed to a point it is the limit from inside the patch.
/// There is none where the patch is degenerate to second order.
[[nodiscard]] std::optional<Vec3> normal(const Patch& patch, double u, double v);

/// The curve on the patch along which v runs and u is fixed.
[[nodiscard]] RationalCurve3 iso_curve_at_u(const Patch& patch, double u);
/// The curve on the patch along which u runs and v is fixed.
[[nodiscard]] RationalCurve3 iso_curve_at_v(const Patch& patch, double v);

[[nodiscard]] std::pair<Patch, Patch> split_at_u(const Patch& patch, double u);
[[nodiscard]] std::pair<Patch, Patch> split_at_v(const Patch& patch, double v);

/// The same surface with u and v exchanged, which turns its normals over.
[[nodiscard]] Patch transposed(const Patch& patch);

}  // namespace glyphcomb
