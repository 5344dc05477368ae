// What must be kept at each node of a source contour.
#pragma once

#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

/// One master of a contour, ready to be cut into runs.
class SourceContour {
 public:
  SourceContour(const Contour& contour, const FitOptions& options);

  [[nodiscard]] std::size_t size() const { return parts_.size(); }
  /// Indices wrap round.
  [[nodiscard]] const Segment& part(std::size_t index) const { return parts_[wrapped(index)]; }
  /// Whether the node at the start of that part is smooth, between curves, and no extremum.
  [[nodiscard]] bool may_drop(std::size_t node) const { return nodes_[wrapped(node)].may_drop; }
  /// It must not outlive the contour.
  [[nodiscard]] Run run(std::size_t first, std::size_t count) const;
  /// On the grid, where there is one.
  [[nodiscard]] Point placed(Point point) const { return round_ ? on_grid(point) : point; }

 private:
  struct Node {
    std::array<EndRule, 2> rules;  ///< For the curve that leaves, and for the one that arrives.
    bool may_drop = false;
  };

  [[nodiscard]] std::size_t wrapped(std::size_t index) const {
    while (index >= size()) index -= size();
    return index;
  }
  [[nodiscard]] Node node_between(const Segment& before, const Segment& after) const;

  bool round_;
  std::vector<Segment> parts_;
  std::vector<Node> nodes_;
  std::vector<Cubic> cubics_;  ///< Of the parts that are curves, and on past the end as far as a run can reach.
};

}  // namespace glyphcomb::detail
