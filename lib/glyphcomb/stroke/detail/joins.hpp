// What fills the gap between the offsets of two legs.
#pragma once

#include "glyphcomb/stroke/detail/legs.hpp"
#include "glyphcomb/stroke/stroke.hpp"

namespace glyphcomb::detail {

/// A node between two legs, as seen from their right.
class StrokeCorner {
 public:
  /// The legs must outlive it.
  StrokeCorner(const Leg& before, const Leg& after, double distance, LineJoin join, double miter_limit);

  /// How far apart the two offsets end.
  [[nodiscard]] double gap() const { return distance_ * norm(after_.start_tangent - before_.end_tangent); }

  /// Lengthens or shortens the two offsets until they meet, where that draws the join to within `tolerance`.
  /// Returns the error, or nothing if they stay as they are.
  std::optional<double> make_meet(Segment& arriving, Segment& leaving, double tolerance) const;

  /// Appends the join, and returns its error. On the inner side that is a way through the node, which leaves the two
  /// legs' own areas whole.
  double append_join(double tolerance, std::vector<Segment>& out) const;

 private:
  [[nodiscard]] bool is_outer() const { return sine_ > 0 || (sine_ == 0 && cosine_ < 0); }
  /// From the node to the tip of the mitre, in distances. Infinite for a hairpin.
  [[nodiscard]] double miter_ratio() const { return 2 / norm(before_.end_tangent + after_.start_tangent); }
  [[nodiscard]] Point miter_tip() const;
  /// How far the mitre stands out of the join.
  [[nodiscard]] double miter_excess() const;
  void append_miter(std::vector<Segment>& out) const;
  double append_round(double tolerance, std::vector<Segment>& out) const;
  double append_arcs(double tolerance, std::vector<Segment>& out) const;

  const Leg& before_;
  const Leg& after_;
  double distance_;
  LineJoin join_;
  double miter_limit_;
  Point node_;
  Vec2 from_;  ///< From the node to the end of the first offset.
  Vec2 to_;    ///< And to the start of the second.
  double sine_;
  double cosine_;
};

}  // namespace glyphcomb::detail
