#include "glyphcomb/region/detail/boundary.hpp"

namespace glyphcomb::detail {
namespace {

/// Curves may leave a vertex along one tangent, so their order round it is taken from the chords to this parameter.
/// Much further on, they may have bent past each other.
constexpr double direction_chord_end = 0.01;

/// Two pieces of one edge continue each other where their parameters differ by less than this. They need not be equal,
/// for a stretch that was too small to keep may have lain between them.
constexpr double largest_parameter_gap = 1e-6;

/// In radians. It allows for rounding only, so that no corner that was drawn is lost.
constexpr double largest_turn_in_line = 1e-12;

/// A piece of an edge in the direction of the boundary, so its range may fall.
struct Step {
  EdgePiece piece;
  std::size_t vertex = StretchLinks::no_vertex;  ///< At its start; none within a stretch.
};

class BoundaryTracer {
 public:
  /// `whole_contours` is the result of `contour_senses`. Contours that are boundary throughout need no tracing.
  BoundaryTracer(const Arrangement& arrangement, InkRule rule, const std::vector<int>& whole_contours)
      : arrangement_(arrangement), sense_(arrangement.links.size()), leaving_(arrangement.vertices.size()) {
    for (std::size_t i = 0; i < sense_.size(); ++i) {
      if (whole_contours[arrangement.stretches[i].contour] != 0) continue;
      sense_[i] = arrangement.boundary_sense(i, rule);
      if (sense_[i] != 0) leaving_[start_of(i)].push_back(i);
    }
  }

  /// The contour that runs through `first`, unless that is no boundary or has been traced.
  std::optional<Contour> trace(std::size_t first) {
    if (sense_[first] == 0 || std::erase(leaving_[start_of(first)], first) == 0) return std::nullopt;
    std::vector<Step> steps;
    for (std::size_t stretch = first;;) {
      const std::vector<Step> own = steps_of(stretch);
      steps.insert(steps.end(), own.begin(), own.end());
      const std::size_t vertex =
          sense_[stretch] > 0 ? arrangement_.links[stretch].to : arrangement_.links[stretch].from;
      std::vector<std::size_t> choices = leaving_[vertex];
      if (vertex == start_of(first)) choices.push_back(first);
      stretch = next_after(stretch, choices);
      if (stretch == first) return contour_of(merged(steps));
      std::erase(leaving_[vertex], stretch);
    }
  }

 private:
  [[nodiscard]] std::size_t start_of(std::size_t stretch) const {
    return sense_[stretch] > 0 ? arrangement_.links[stretch].from : arrangement_.links[stretch].to;
  }

  [[nodiscard]] std::vector<Step> steps_of(std::size_t stretch) const {
    std::vector<Step> steps;
    for (EdgePiece piece : arrangement_.pieces_of(stretch)) {
      if (sense_[stretch] < 0) std::swap(piece.range.from, piece.range.to);
      steps.push_back({piece});
    }
    if (sense_[stretch] < 0) std::ranges::reverse(steps);
    steps.front().vertex = start_of(stretch);
    return steps;
  }

  /// The sharpest turn to the left stays on the same patch of ink, so shapes that touch at a point stay apart.
  [[nodiscard]] std::size_t next_after(std::size_t stretch, const std::vector<std::size_t>& choices) const {
    if (choices.size() == 1) return choices.front();
    const Segment arriving = reversed(arrangement_.curve_of(steps_of(stretch).back().piece));
    const Vec2 back = evaluate(arriving, direction_chord_end) - arriving.start();
    return std::ranges::min(choices, {}, [&](std::size_t choice) {
      const Segment leaving = arrangement_.curve_of(steps_of(choice).front().piece);
      const double clockwise = angle_between(evaluate(leaving, direction_chord_end) - leaving.start(), back);
      return clockwise > 0 ? clockwise : clockwise + 2 * std::numbers::pi;
    });
  }

  /// Undoes the cuts through which the boundary runs straight on.
  static std::vector<Step> merged(const std::vector<Step>& steps) {
    const auto continues = [](const Step& a, const Step& b) {
      return a.piece.edge == b.piece.edge && std::abs(a.piece.range.to - b.piece.range.from) < largest_parameter_gap &&
             a.piece.range.length() * b.piece.range.length() > 0;
    };
    std::vector<Step> result;
    for (const Step& step : steps) {
      if (!result.empty() && continues(result.back(), step)) {
        result.back().piece.range.to = step.piece.range.to;
      } else {
        result.push_back(step);
      }
    }
    if (result.size() > 1 && continues(result.back(), result.front())) {
      result.back().piece.range.to = result.front().piece.range.to;
      result.erase(result.begin());
    }
    return result;
  }

  [[nodiscard]] Contour contour_of(const std::vector<Step>& steps) const {
    std::vector<Segment> parts;
    parts.reserve(steps.size());
    for (const Step& step : steps) parts.push_back(arrangement_.curve_of(step.piece));
    Contour contour;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const Segment& part = parts[i];
      const Segment& before = parts[(i + steps.size() - 1) % steps.size()];
      const bool cut = steps[i].vertex != StretchLinks::no_vertex;
      const bool needs_node = cut ? !in_line(before, part) : !still_implied(steps[i], before, part);
      if (needs_node) {
        contour.points.push_back({cut ? arrangement_.vertices[steps[i].vertex] : part.start()});
      }
      for (const Point control : part.points().subspan(1, part.degree() - 1)) {
        contour.points.push_back({control, part.degree() == 2 ? PointKind::quadratic : PointKind::cubic});
      }
    }
    return contour;
  }

  /// Two lines that continue each other need no node where they were cut.
  static bool in_line(const Segment& before, const Segment& after) {
    return before.is_line() && after.is_line() &&
           std::abs(angle_between(before.end_direction(), after.start_direction())) < largest_turn_in_line;
  }

  /// Whether the source implied the node between two quadratics, and their handles still do after the cutting.
  [[nodiscard]] bool still_implied(const Step& step, const Segment& before, const Segment& after) const {
    const Edge& edge = arrangement_.edges[step.piece.edge];
    const bool implied = step.piece.range.from == 0 ? edge.implied_start : arrangement_.edges[edge.next].implied_start;
    return implied && before.degree() == 2 && after.degree() == 2 &&
           midpoint(before.points()[1], after.points()[1]) == after.start();
  }

  const Arrangement& arrangement_;
  std::vector<int> sense_;  ///< For each stretch, its `boundary_sense`; 0 where it is not to be traced.
  std::vector<std::vector<std::size_t>> leaving_;  ///< For each vertex, the boundary stretches not yet traced.
};

}  // namespace

std::vector<int> contour_senses(const Arrangement& arrangement, InkRule rule) {
  std::vector<int> senses(arrangement.edges.contour_count());
  for (std::size_t i = 0; i < arrangement.stretches.size(); ++i) {
    const std::size_t contour = arrangement.stretches[i].contour;
    const int sense = arrangement.boundary_sense(i, rule);
    const bool first = i == 0 || arrangement.stretches[i - 1].contour != contour;
    senses[contour] = first || senses[contour] == sense ? sense : 0;
  }
  return senses;
}

std::vector<Contour> trace_boundary(const Arrangement& arrangement, std::span<const Contour> contours, InkRule rule) {
  const std::vector<int> senses = contour_senses(arrangement, rule);
  BoundaryTracer tracer(arrangement, rule, senses);
  std::vector<Contour> result;
  for (std::size_t i = 0; i < arrangement.stretches.size(); ++i) {
    const std::size_t contour = arrangement.stretches[i].contour;
    if (senses[contour] == 0) {
      if (auto traced = tracer.trace(i)) result.push_back(std::move(*traced));
    } else if (arrangement.links[i].successor <= i) {  // Once for the contour, at its last stretch.
      result.push_back(senses[contour] > 0 ? contours[contour] : reversed(contours[contour]));
      result.back().closed = true;
    }
  }
  return result;
}

}  // namespace glyphcomb::detail
