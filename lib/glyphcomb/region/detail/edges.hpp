// The segments of an outline, prepared for two searches: which of them lie close together, and which a ray crosses.
//
// An edge is a segment that is large enough to count. The edges of each contour form a closed loop without gaps.
#pragma once

#include "glyphcomb/bezier/detail/box_tree.hpp"
#include "glyphcomb/outline/contour.hpp"

namespace glyphcomb::detail {

struct Edge {
  Segment curve;
  Box box;  ///< Of the control points.
  std::uint32_t contour = 0;
  std::uint32_t segment = 0;   ///< Its index among the contour's segments, which counts those left out too.
  std::uint32_t next = 0;      ///< The edge that follows in the contour.
  bool implied_start = false;  ///< Whether it starts at a point that is implied between two quadratic handles.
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
  /// Closes open contours, and leaves out segments no wider or higher than twice the tolerance, which is given as a
  /// share of the outline's size.
  EdgeSet(std::span<const Contour> contours, double relative_tolerance);

  [[nodiscard]] const std::vector<Edge>& all() const { return edges_; }
  const Edge& operator[](std::size_t index) const { return edges_[index]; }
  [[nodiscard]] std::size_t contour_count() const { return contour_starts_.size() - 1; }
  /// The edges of a contour are those from its start to the next contour's.
  [[nodiscard]] std::size_t contour_start(std::size_t contour) const { return contour_starts_[contour]; }
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// The diagonal of the outline's box.
  [[nodiscard]] double size() const { return size_; }
  /// The point from which areas are summed. It is near the shape and usually has whole coordinates, so little is
  /// lost to rounding.
  [[nodiscard]] Point origin() const { return edges_.empty() ? Point{} : edges_.front().curve.start(); }

  using Pairs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;
  /// The pairs of edges, the lower index first, whose boxes come within the tolerance; nothing for more than `most`.
  /// Edges that join are left out.
  [[nodiscard]] std::optional<Pairs> close_pairs(std::size_t most) const;

  /// Of all contours, or of all but one.
  [[nodiscard]] int winding_number(Point point, std::optional<std::size_t> left_out = std::nullopt) const;
  [[nodiscard]] int winding_of_contour(Point point, std::size_t contour) const {
    return contour_boxes_.at(contour).contains(point) ? crossings_of_contour(point, contour) : 0;
  }

 private:
  void add_contour(const Contour& contour);
  void build_chain_boxes();
  [[nodiscard]] int crossings_of_contour(Point point, std::size_t contour) const;
  [[nodiscard]] bool join(std::size_t a, std::size_t b) const { return edges_[a].next == b || edges_[b].next == a; }
  [[nodiscard]] Pairs close_pairs_of_few() const;

  std::vector<Edge> edges_;
  std::vector<std::size_t> contour_starts_;
  std::vector<Box> contour_boxes_;
  // Only for large outlines: small ones are quicker without.
  std::optional<BoxTree> contour_tree_;
  /// A chain is a number of edges in a row. Level k has a box for each chain of 8^(k+1) edges.
  std::vector<std::vector<Box>> chain_boxes_;
  double size_ = 0;
  double tolerance_ = 0;
};

}  // namespace glyphcomb::detail
