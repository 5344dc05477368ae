// The segments of an outline as closed chains, indexed by place.
#pragma once

#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

struct Edge {
  Segment curve;
  Box box;  ///< Of the control points.
  std::uint32_t contour = 0;
  std::uint32_t segment = 0;
  std::uint32_t next = 0;  ///< The edge that follows in the contour.
  bool implied_start = false;
};

class EdgeSet {
 public:
  /// Closes open contours, and leaves out segments no larger than the tolerance, which is given as a share of the
  /// outline's size.
  EdgeSet(std::span<const Contour> contours, double relative_tolerance);

  [[nodiscard]] const std::vector<Edge>& all() const { return edges_; }
  const Edge& operator[](std::size_t index) const { return edges_[index]; }
  [[nodiscard]] std::size_t contour_count() const { return contour_starts_.size() - 1; }
  /// The edges of a contour are those from its start to the next contour's.
  [[nodiscard]] std::size_t contour_start(std::size_t contour) const { return contour_starts_[contour]; }
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// A stored point to sweep areas from: near the shape, and usually whole.
  [[nodiscard]] Point origin() const { return edges_.empty() ? Point{} : edges_.front().curve.start(); }

  /// The pairs of edges, the lower index first, whose boxes come within the tolerance.
  [[nodiscard]] std::vector<std::pair<std::uint32_t, std::uint32_t>> close_pairs() const;

  [[nodiscard]] int winding_number(Point point, std::optional<std::size_t> only_contour = std::nullopt) const;

 private:
  void add_contour(const Contour& contour);

  std::vector<Edge> edges_;
  std::vector<std::size_t> contour_starts_{0};
  std::optional<BoxTree> tree_;  ///< Only for large outlines: small ones are quicker without.
  double tolerance_ = 0;
};

}  // namespace glyphcomb::detail
