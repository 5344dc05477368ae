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
  [[nodiscard]] const Segment& part(std::size_t index) const { return parts_[index % size()]; }
  /// Whether the node at the start of that part is smooth, between curves, and no extremum.
  [[nodiscard]] bool may_drop(std::size_t node) const { return nodes_[node % size()].may_drop; }
  [[nodiscard]] Run run(std::size_t first, std::size_t count) const;

 private:
  struct Node {
    std::array<EndRule, 2> rules;  ///< For the curve that leaves, and for the one that arrives.
    bool may_drop = false;
  };

  [[nodiscard]] Point placed(Point point) const;
  [[nodiscard]] Node node_between(const Segment& before, const Segment& after) const;

  bool round_;
  std::vector<Segment> parts_;
  std::vector<Node> nodes_;
};

}  // namespace glyphcomb::detail
