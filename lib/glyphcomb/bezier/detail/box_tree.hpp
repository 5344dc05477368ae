// A bounding-volume tree, which keeps searches among many curves near O(log n) each.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "glyphcomb/bezier/box.hpp"

namespace glyphcomb::detail {

/// Finds boxes by place. Boxes are named by their index in the list that the tree was built from.
template <class P>
class BasicBoxTree {
 public:
  BasicBoxTree() = default;

  explicit BasicBoxTree(std::span<const BasicBox<P>> boxes) {
    entries_.reserve(boxes.size());
    for (const BasicBox<P>& box : boxes) entries_.push_back({box, entries_.size()});
    nodes_.reserve(boxes.size() / 4 + 1);
    if (!boxes.empty()) build(0, boxes.size());
  }

  /// Calls `visit(index)` for each box that meets `area`.
  template <class Visit>
  void for_each_meeting(const BasicBox<P>& area, const Visit& visit) const {
    for (std::size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      const bool meets = node.box.intersects(area);
      if (meets && node.after == at + 1) {
        for (std::size_t i = node.begin; i < node.end; ++i) {
          if (entries_[i].box.intersects(area)) visit(entries_[i].index);
        }
      }
      at = meets ? at + 1 : node.after;
    }
  }

  /// Calls `measure(index)` for each box that lies nearer to `point` than `reach`, roughly the nearest first.
  /// `measure` returns the least distance found so far, which becomes the reach.
  template <class Measure>
  void search_near(P point, double reach, const Measure& measure) const {
    if (!nodes_.empty()) search_near(0, point, reach, measure);
  }

 private:
  static constexpr std::size_t leaf_size = 16;

  struct Entry {
    BasicBox<P> box;
    std::size_t index;
  };

  /// Nodes stand in depth-first order; `after` is the first node that is no descendant.
  struct Node {
    BasicBox<P> box;
    std::size_t begin;
    std::size_t end;
    std::size_t after;
  };

  void build(std::size_t begin, std::size_t end) {
    BasicBox<P> box;
    for (std::size_t i = begin; i < end; ++i) box.include(entries_[i].box);
    const std::size_t at = nodes_.size();
    nodes_.push_back({box, begin, end, 0});
    if (end - begin > leaf_size) {
      const auto extent = box.max - box.min;
      std::size_t axis = 0;
      for (std::size_t other = 1; other < P::dimension; ++other) {
        if (coordinate(extent, other) > coordinate(extent, axis)) axis = other;
      }
      const std::size_t middle = begin + (end - begin) / 2;
      const auto key = [axis](const Entry& e) { return coordinate(e.box.min, axis) + coordinate(e.box.max, axis); };
      std::nth_element(entries_.data() + begin, entries_.data() + middle, entries_.data() + end,
                       [&](const Entry& a, const Entry& b) { return key(a) < key(b); });
      build(begin, middle);
      build(middle, end);
    }
    nodes_[at].after = nodes_.size();
  }

  template <class Measure>
  void search_near(std::size_t at, P point, double& reach, const Measure& measure) const {
    const Node& node = nodes_[at];
    if (node.box.squared_distance_to(point) >= reach * reach) return;
    if (node.after == at + 1) {
      for (std::size_t i = node.begin; i < node.end; ++i) {
        if (entries_[i].box.squared_distance_to(point) < reach * reach) reach = measure(entries_[i].index);
      }
      return;
    }
    std::size_t near = at + 1;
    std::size_t far = nodes_[near].after;
    if (nodes_[far].box.squared_distance_to(point) < nodes_[near].box.squared_distance_to(point)) std::swap(near, far);
    search_near(near, point, reach, measure);
    search_near(far, point, reach, measure);
  }

  std::vector<Entry> entries_;
  std::vector<Node> nodes_;
};

using BoxTree = BasicBoxTree<Point>;

}  // namespace glyphcomb::detail
