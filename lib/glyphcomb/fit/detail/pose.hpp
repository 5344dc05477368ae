// Lays a run down in a standard way, so that its mirror images, quarter turns and reversals all get the same fit.
#pragma once

#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {

/// One of the sixteen ways to lay a run down with its start at the origin. All map the grid onto itself.
class Pose {
 public:
  Pose() = default;
  /// The pose that puts the run's points first in lexical order, which is the same for all its images.
  explicit Pose(const Run& run);

  /// The run in this pose. It refers to `curves`, which are filled in.
  [[nodiscard]] Run applied(const Run& run, std::vector<Cubic>& curves) const;
  /// Takes a fit of the posed run back to where `run` lies.
  void undo(SplineFit& fit, const Run& run) const;

 private:
  [[nodiscard]] Vec2 turned(Vec2 v) const {
    return {signs_.x * (swapped_ ? v.y : v.x), signs_.y * (swapped_ ? v.x : v.y)};
  }
  [[nodiscard]] Point posed(Point p) const { return Point{} + turned(p - origin_); }
  [[nodiscard]] Point restored(Point p) const {
    const Vec2 v{signs_.x * p.x, signs_.y * p.y};
    return origin_ + (swapped_ ? Vec2{v.y, v.x} : v);
  }

  Point origin_;
  Vec2 signs_{1, 1};
  bool swapped_ = false;  ///< Whether x and y change places.
  bool backward_ = false;
};

}  // namespace glyphcomb::detail
