#include "glyphcomb/bezier/surface.hpp"

#include "glyphcomb/bezier/box.hpp"

namespace glyphcomb {
namespace {

using LiftedRow = Bezier<detail::Homogeneous<Point3>>;

LiftedRow lifted_row(const Patch& patch, std::size_t row) {
  LiftedRow lifted = detail::zero_curve<LiftedRow::Value, any_degree>(patch.degree_v());
  for (std::size_t j = 0; j <= patch.degree_v(); ++j) {
    lifted.points[j] = LiftedRow::Value::of(patch.points()[row][j], patch.weights()[row][j]);
  }
  return lifted;
}

/// The homogeneous curve in u of the `order`-th derivative by v, at `v`.
LiftedRow lifted_column(const Patch& patch, double v, std::size_t order) {
  LiftedRow column = detail::zero_curve<LiftedRow::Value, any_degree>(patch.degree_u());
  for (std::size_t i = 0; i <= patch.degree_u(); ++i) {
    column.points[i] = evaluate(derivative(lifted_row(patch, i), order), v);
  }
  return column;
}

Patch patch_of_rows(const std::vector<LiftedRow>& rows) {
  Patch::PointGrid points;
  Patch::WeightGrid weights;
  for (const LiftedRow& row : rows) {
    points.push_back(transformed(row, [](LiftedRow::Value h) { return h.control_point(); }).points);
    weights.push_back(transformed(row, [](LiftedRow::Value h) { return h.weight; }).points);
  }
  return Patch(std::move(points), std::move(weights));
}

template <class T>
std::vector<std::vector<T>> transposed_grid(const std::vector<std::vector<T>>& grid) {
  std::vector<std::vector<T>> result(grid.front().size());
  for (const auto& row : grid) {
    for (std::size_t j = 0; j < row.size(); ++j) result[j].push_back(row[j]);
  }
  return result;
}

}  // namespace

Patch::Patch(PointGrid points, WeightGrid weights) : points_(std::move(points)), weights_(std::move(weights)) {
  if (points_.empty() || points_.front().empty()) throw ArgumentError("a patch needs a control point");
  const std::size_t columns = points_.front().size();
  if (weights_.empty()) weights_.assign(points_.size(), std::vector<double>(columns, 1.0));
  const auto full = [&](const auto& row) { return row.size() == columns; };
  if (!std::ranges::all_of(points_, full)) throw ArgumentError("the rows of a patch must be equally long");
  if (weights_.size() != points_.size() || !std::ranges::all_of(weights_, full)) {
    throw ArgumentError("a rational patch needs one weight for each control point");
  }
}

Point3 evaluate(const Patch& patch, double u, double v) { return evaluate(lifted_column(patch, v, 0), u).point(); }

Vec3 partial_derivative(const Patch& patch, double u, double v, std::size_t order_u, std::size_t order_v) {
  // Leibniz's rule on N = w S gives each derivative of S from the lower ones.
  const std::size_t stride = order_v + 1;
  std::vector<LiftedRow::Value> lifted((order_u + 1) * stride);
  for (std::size_t l = 0; l <= order_v; ++l) {
    const LiftedRow column = lifted_column(patch, v, l);
    for (std::size_t k = 0; k <= order_u; ++k) lifted[k * stride + l] = evaluate(derivative(column, k), u);
  }
  std::vector<Vec3> partials(lifted.size());
  for (std::size_t at = 0; at < lifted.size(); ++at) {
    const std::size_t k = at / stride;
    const std::size_t l = at % stride;
    Vec3 rest = lifted[at].scaled;
    for (std::size_t i = 0; i <= k; ++i) {
      for (std::size_t j = i == 0 ? 1 : 0; j <= l; ++j) {
        const std::size_t step = i * stride + j;
        rest = rest - binomial(k, i) * binomial(l, j) * lifted[step].weight * partials[at - step];
      }
    }
    partials[at] = LiftedRow::Value{rest, lifted.front().weight}.point() - Point3{};
  }
  return partials.back();
}

std::optional<Vec3> normal(const Patch& patch, double u, double v) {
  const auto partial = [&](std::size_t by_u, std::size_t by_v) { return partial_derivative(patch, u, v, by_u, by_v); };
  Box3 box;
  for (const auto& row : patch.points()) {
    for (const Point3 point : row) box.include(point);
  }
  const double noise = 1e-13 * box.diagonal() * (box.diagonal() + norm(box.center() - Point3{}));
  const Vec3 su = partial(1, 0);
  const Vec3 sv = partial(0, 1);
  Vec3 direction = cross(su, sv);
  if (norm(direction) <= noise) {  // Its rate of change on the way to the middle of the patch gives the limit.
    const double du = 0.5 - u;
    const double dv = 0.5 - v;
    direction = cross(du * partial(2, 0) + dv * partial(1, 1), sv) + cross(su, du * partial(1, 1) + dv * partial(0, 2));
  }
  return norm(direction) > noise ? std::optional(normalized(direction)) : std::nullopt;
}

RationalCurve3 iso_curve_at_v(const Patch& patch, double v) { return detail::projected(lifted_column(patch, v, 0)); }

RationalCurve3 iso_curve_at_u(const Patch& patch, double u) { return iso_curve_at_v(transposed(patch), u); }

std::pair<Patch, Patch> split_at_v(const Patch& patch, double v) {
  std::vector<LiftedRow> before;
  std::vector<LiftedRow> after;
  for (std::size_t i = 0; i <= patch.degree_u(); ++i) {
    auto parts = split(lifted_row(patch, i), v);
    before.push_back(std::move(parts.first));
    after.push_back(std::move(parts.second));
  }
  return {patch_of_rows(before), patch_of_rows(after)};
}

std::pair<Patch, Patch> split_at_u(const Patch& patch, double u) {
  const auto parts = split_at_v(transposed(patch), u);
  return {transposed(parts.first), transposed(parts.second)};
}

Patch transposed(const Patch& patch) {
  return Patch(transposed_grid(patch.points()), transposed_grid(patch.weights()));
}

}  // namespace glyphcomb
