// The segments of an outline as closed chains, indexed by place.
#pragma once

#include "glyphcomb/bezier/detail/box_tree.hpp"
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

/// Whether the control polygon advances along the chord throughout, so that the curve can neither stop on its way
/// nor return to itself.
[[nodiscard]] inline bool advances(const Segment& curve) {
  const auto p = curve.points();
  const Vec2 chord = curve.end() - curve.start();
  for (std::size_t i = 0; i < curve.degree(); ++i) {
    if (dot(p[i + 1] - p[i], chord) < 0) return false;
  }
  return chord != Vec2{};
}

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
  /// The diagonal of the outline's box.
  [[nodiscard]] double size() const { return size_; }
  /// A stored point to sweep areas from: near the shape, and usually whole.
  [[nodiscard]] Point origin() const { return edges_.empty() ? Point{} : edges_.front().curve.start(); }

  using Pairs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;
  /// The pairs of edges, the lower index first, whose boxes come within the tolerance; nothing for more than `most`.
  /// Edges that join are left out.
  [[nodiscard]] std::optional<Pairs> close_pairs(std::size_t most) const;

  /// Of all contours, or of all but one.
  [[nodiscard]] int winding_number(Point point, std::optional<std::size_t> left_out = std::nullopt) const;
  [[nodiscard]] int winding_of_contour(Point point, std::size_t contour) const;

 private:
  void add_contour(const Contour& contour);
  void box_chains();
  [[nodiscard]] bool join(std::size_t a, std::size_t b) const { return edges_[a].next == b || edges_[b].next == a; }
  [[nodiscard]] Pairs close_pairs_of_few() const;

  std::vector<Edge> edges_;
  std::vector<std::size_t> contour_starts_;
  std::vector<Box> contour_boxes_;
  // Only for large outlines: small ones are quicker without.
  std::optional<BoxTree> contour_tree_;
  /// Level k has a box for each 8^(k+1) edges in a row.
  std::vector<std::vector<Box>> chain_boxes_;
  double size_ = 0;
  double tolerance_ = 0;
};

}  // namespace glyphcomb::detail
