// Mends the smooth joins that the grid has bent.
//
// A short handle on a slant has no grid point near its tangent, and a short line turns when its ends are rounded. But
// a join is smooth if its two handles agree with each other, whatever the source's tangent was. So the node is dropped,
// or the handles get another direction in common, or the node moves to a grid point nearby that has one.
#pragma once

#include "glyphcomb/fit/detail/link_fitter.hpp"
#include "glyphcomb/fit/detail/source_contour.hpp"

namespace glyphcomb::detail {

/// For the quadratics of one master, on the grid. The tolerance still holds afterwards, and corners stay.
class KinkRepair {
 public:
  /// The arguments must outlive the repair, and that must outlive the chain.
  KinkRepair(const SourceContour& source, bool closed, LinkFitter& fitter)
      : source_(source), closed_(closed), fitter_(fitter) {}

  void mend(std::vector<Link>& chain);

 private:
  /// The two links at a node, as they are tried again.
  struct Seam {
    std::vector<Cubic> curves;  ///< Of both.
    double node_place = 0;
    std::array<Point, 2> ends;
    EndRules rules;  ///< For those ends, such that the joins there get no worse.
    std::array<bool, 2> is_line;
    std::array<std::size_t, 2> controls;
    Point node;
    std::array<Vec2, 2> tangents;  ///< As they are now: of the link that arrives, and of the one that leaves.
  };

  [[nodiscard]] Vec2 handle_of(const Link& link, std::size_t end) const;
  [[nodiscard]] Point node_of(const Link& link, std::size_t end) const;
  [[nodiscard]] bool should_be_smooth(const Link& after) const;
  [[nodiscard]] bool is_kinked(const Link& before, const Link& after) const;
  [[nodiscard]] Seam seam_at(std::span<const Link> chain, std::size_t index) const;
  [[nodiscard]] std::optional<Link> fitted(std::vector<Cubic> curves, std::array<Point, 2> ends, const EndRules& rules,
                                           std::size_t most);
  [[nodiscard]] std::optional<Link> without_node(const Seam& seam);
  [[nodiscard]] std::optional<std::array<Link, 2>> with_node_at(const Seam& seam, Point node, double place);
  [[nodiscard]] std::optional<std::array<Link, 2>> with_node_nearby(const Seam& seam);

  const SourceContour& source_;
  bool closed_;
  LinkFitter& fitter_;
  std::list<std::vector<Cubic>> kept_curves_;  ///< Runs refer to them.
};

}  // namespace glyphcomb::detail
