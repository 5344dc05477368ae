#include "glyphcomb/repair/detail/harmony.hpp"

#include "glyphcomb/repair/detail/path_edits.hpp"

namespace glyphcomb::detail {
namespace {

/// A jump that shrinks by less is not worth a changed line, and a second run then finds nothing to do.
constexpr double least_gain = 0.02;

/// The curvature on one side of a node, times the square of its handle's length. Positive to the left.
double bend_beside(const Path& path, std::size_t node, int side) {
  const std::size_t handle = path.step(node, side);
  const bool is_cubic = path.contour.points[handle].kind == PointKind::cubic;
  const std::size_t beyond = path.step(node, 2 * side);
  const Point next = is_cubic || path.is_node(beyond) ? path.at(beyond) : midpoint(path.at(handle), path.at(beyond));
  const Vec2 tangent = normalized(side * (path.at(handle) - path.at(node)));
  return (is_cubic ? 2.0 / 3 : 1.0 / 2) * cross(tangent, next - path.at(handle));
}

/// The difference of the curvatures on the two sides of a node, as a share of the greater.
double curvature_jump_at(const Path& path, std::size_t node) {
  const auto [in, out] = path.steps_round(node);
  const double before = bend_beside(path, node, -1) / squared_norm(in);
  const double after = bend_beside(path, node, 1) / squared_norm(out);
  return before == after ? 0 : std::abs(before - after) / std::max(std::abs(before), std::abs(after));
}

/// Absent where it is no smooth join between curves that bend the same way, or where it would be no better on the grid.
std::optional<Point> harmonious_place(const Path& path, std::size_t node, double grid) {
  if (!path.contour.closed || !is_smooth_at(path, node, grid)) return std::nullopt;
  // A lone quadratic's curvature at its other end would change too, and undo the join there.
  for (const int side : {-1, 1}) {
    if (path.is_node(path.step(node, side)) || path.is_node(path.step(node, 2 * side))) return std::nullopt;
  }
  const double bend_before = bend_beside(path, node, -1);
  const double bend_after = bend_beside(path, node, 1);
  if (bend_before * bend_after <= 0) return std::nullopt;
  const double root_before = std::sqrt(std::abs(bend_before));
  const Point from = path.at(path.step(node, -1));
  const Point to = path.at(path.step(node, 1));
  const Point wanted = interpolate(from, to, root_before / (root_before + std::sqrt(std::abs(bend_after))));
  Path moved = path;
  moved.at(node) = path.is_on_grid() ? whole_point_near_line(wanted, from, to - from) : wanted;
  if (!is_smooth_at(moved, node, grid) || curvature_jump_at(moved, node) > curvature_jump_at(path, node) - least_gain)
    return std::nullopt;
  return moved.at(node);
}

struct JoinIndex {
  std::size_t layer = 0;
  std::size_t contour = 0;
  std::size_t node = 0;
};

class Harmoniser {
 public:
  Harmoniser(const Workshop& workshop, const Bench& bench, GlyphId id, double tolerance, Workpiece& workpiece)
      : workshop_(workshop), bench_(bench), id_(id), tolerance_(tolerance), workpiece_(workpiece) {}

  void run(std::vector<HarmonisedJoin>& joins) {
    std::vector<JoinIndex> all;
    const Layers& layers = workpiece_.layers;
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
      for (std::size_t contour = 0; contour < layers[layer].paths.size(); ++contour) {
        for (std::size_t node = 0; node < layers[layer].paths[contour].size(); ++node) {
          if (place_for(layers, {layer, contour, node})) all.push_back({layer, contour, node});
        }
      }
    }
    if (all.empty()) return;
    slips_ = bench_.slips_in(layers);
    slide(all, joins);
  }

 private:
  [[nodiscard]] std::optional<Point> place_for(const Layers& layers, JoinIndex join) const {
    return harmonious_place(layers[join.layer].paths[join.contour], join.node, workshop_.source.info().grid());
  }

  /// All at once; where that makes the glyph worse, each half on its own.
  void slide(std::span<const JoinIndex> some, std::vector<HarmonisedJoin>& joins) {
    Layers trial = workpiece_.layers;
    std::vector<HarmonisedJoin> made;
    for (const JoinIndex join : some) {
      const std::optional<Point> place = place_for(trial, join);
      if (!place) continue;
      Layers after = trial;
      Path& moved = after[join.layer].paths[join.contour];
      moved.at(join.node) = *place;
      // Each node may move the outline by half the tolerance, for a curve has two.
      if (bench_.distance_between(trial, after, tolerance_ / 2) > tolerance_ / 2) continue;
      made.push_back({workshop_.source.glyph_name(id_), id_, workshop_.master_name(trial[join.layer]), *place,
                      curvature_jump_at(trial[join.layer].paths[join.contour], join.node),
                      curvature_jump_at(moved, join.node)});
      trial = std::move(after);
    }
    if (made.empty()) return;
    std::vector<Slip> slips = bench_.slips_in(trial);
    if (!new_warning(slips_, slips) && untidiness(slips, trial) <= untidiness(slips_, workpiece_.layers) &&
        bench_.distance_between(workpiece_.reference, trial, tolerance_) <= tolerance_) {
      workpiece_.layers = std::move(trial);
      slips_ = std::move(slips);
      std::ranges::move(made, std::back_inserter(joins));
    } else if (some.size() > 1) {
      slide(some.first(some.size() / 2), joins);
      slide(some.subspan(some.size() / 2), joins);
    }
  }

  const Workshop& workshop_;
  const Bench& bench_;
  GlyphId id_;
  double tolerance_;
  Workpiece& workpiece_;
  std::vector<Slip> slips_;
};

}  // namespace

void harmonise(const Workshop& workshop, const Bench& bench, GlyphId id, double tolerance, Workpiece& workpiece,
               std::vector<HarmonisedJoin>& joins) {
  Harmoniser(workshop, bench, id, tolerance, workpiece).run(joins);
}

}  // namespace glyphcomb::detail
