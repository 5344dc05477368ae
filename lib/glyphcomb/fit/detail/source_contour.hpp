// A contour of the source, with what must be kept at each of its nodes.
#pragma once

#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

/// One master of a contour, ready to be cut into runs. Node i is the start of segment i, and indices wrap round.
class SourceContour {
 public:
  /// `contour` has at least one segment. With `round`, the result is to lie on the grid.
  SourceContour(const Contour& contour, bool round);

  [[nodiscard]] std::size_t size() const { return segments_.size(); }
  [[nodiscard]] const Segment& segment(std::size_t index) const { return segments_[wrapped(index)]; }
  /// Whether the node is smooth, between curves, and no extremum.
  [[nodiscard]] bool may_drop(std::size_t node) const { return nodes_[wrapped(node)].may_drop; }
  /// Whether the source turns by less than `smooth_join_degrees` there.
  [[nodiscard]] bool is_smooth(std::size_t node) const { return nodes_[wrapped(node)].is_smooth; }
  /// Of `count` segments, of which all but the first start at nodes that may be dropped. It refers to this contour.
  [[nodiscard]] Run run(std::size_t first, std::size_t count) const;
  /// On the grid, where there is one.
  [[nodiscard]] Point placed(Point point) const { return round_ ? on_grid(point) : point; }

 private:
  struct Node {
    EndRule leaving;
    EndRule arriving;
    bool may_drop = false;
    bool is_smooth = false;
  };

  [[nodiscard]] std::size_t wrapped(std::size_t index) const {
    while (index >= size()) index -= size();
    return index;
  }
  [[nodiscard]] Node node_between(const Segment& before, const Segment& after) const;
  [[nodiscard]] Node smooth_node_between(const Segment& before, const Segment& after) const;

  bool round_;
  std::vector<Segment> segments_;
  std::vector<Node> nodes_;
  std::vector<Cubic> cubics_;  ///< Of the segments that are curves, and on past the end as far as a run can reach.
};

}  // namespace glyphcomb::detail
