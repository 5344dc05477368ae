// The checks that follow one contour along its edge.
#pragma once

#include "glyphcomb/check/detail/standard.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {

/// The outline from one stored node to the next: one segment, or a quadratic spline.
struct NodeRun {
  double length = 0;  ///< Of its chord.
  double turn = 0;    ///< In degrees, positive to the left.
  bool is_line = false;
};

/// One contour, as its designer drew it: before any component's transform.
struct ContourView {
  ContourView(const CheckContext& checks, const Norms& font_norms, const Contour& drawn, bool ink_on_its_left,
              const FaultList& list);

  [[nodiscard]] const ContourSegment& previous(std::size_t index) const {
    return parts[(index + parts.size() - 1) % parts.size()];
  }
  [[nodiscard]] const ContourSegment& next(std::size_t index) const { return parts[(index + 1) % parts.size()]; }
  [[nodiscard]] std::size_t index_of(const ContourSegment& part) const {
    return static_cast<std::size_t>(&part - parts.data());
  }

  /// The segments on either side of one that a check compares it with. In a glyph that is all of them; in a traced
  /// drawing, the far ones have no bearing on it.
  [[nodiscard]] std::span<const ContourSegment> parts_near(std::size_t index) const;

  /// Calls `visit(before, after)` at each stored node between two segments.
  template <class Visit>
  void for_each_node(const Visit& visit) const {
    for (std::size_t i = contour.closed ? 0 : 1; i < parts.size(); ++i) {
      if (!parts[i].implied_start) visit(previous(i), parts[i]);
    }
  }

  /// Whether a segment runs from one stored node to another, and is not part of a longer quadratic spline.
  [[nodiscard]] bool stands_alone(std::size_t index) const {
    return !parts[index].implied_start && !next(index).implied_start;
  }
  /// The run that `part` belongs to.
  [[nodiscard]] NodeRun run_of(const ContourSegment& part) const;

  [[nodiscard]] static FaultList::Place start_of(const ContourSegment& part) {
    return {part.point, part.curve.start()};
  }
  /// The place at `t`, named by the nearer of the segment's own points.
  [[nodiscard]] FaultList::Place place_on(const ContourSegment& part, double t, std::size_t variant = 0) const;

  const CheckContext& context;
  const Norms& norms;
  const Contour& contour;
  std::vector<ContourSegment> parts;  ///< Without those of no length.
  Box box;                            ///< Tight.
  bool ink_on_left;
  FaultList faults;
};

/// `Fault::variant` of a `near-axis` fault in a handle. That of a line is 0.
inline constexpr std::size_t handle_variant = 2;

/// False where the contour is too degenerate for the other checks.
bool check_debris(const ContourView& view);
void check_needless_nodes(const ContourView& view);
void check_grid(const ContourView& view);
void check_kinks(const ContourView& view);
void check_lumps(const ContourView& view, const Character& character);
void check_spikes(const ContourView& view);
/// Returns whether the curve has a cusp, which explains whatever else is wrong with it.
bool check_handles(const ContourView& view, const ContourSegment& curve);
void check_extrema(const ContourView& view, const ContourSegment& curve);
void check_axes(const ContourView& view);

/// A line that bears on a glyph.
struct MetricLine {
  std::string_view name;
  double height = 0;
  bool is_top = false;
  /// Whether the font's flats lie exactly on it, so that a miss is a slip.
  bool is_firm = true;
  /// Release 1.0 did not hold this glyph to it, so its files of known findings cannot cover a miss.
  bool is_new_to_known_findings = false;
};
/// `survey` is null at a location that has no norms of its own, where only the baseline is known.
[[nodiscard]] std::vector<MetricLine> metric_lines_of(const Glyph& glyph, const SourceInfo& info, const Roster& roster,
                                                      const Survey* survey);
/// The view must be of the contour where it stands in the glyph that fills `region`.
void check_metrics(const ContourView& view, const Region& region, std::span<const MetricLine> lines);

}  // namespace glyphcomb::detail
