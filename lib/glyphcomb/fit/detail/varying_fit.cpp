// Cuts a varying contour into runs, has each fitted, and puts the results together.

#include "glyphcomb/fit/detail/varying_fit.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/fit/detail/varying_run.hpp"
#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

bool is_zero(const VectorLayers& layers) {
  return std::ranges::all_of(layers, [](Vec2 v) { return v == Vec2{}; });
}

VectorLayers difference(VectorLayers to, const VectorLayers& from) {
  for (std::size_t layer = 0; layer < to.size(); ++layer) to[layer] = to[layer] - from[layer];
  return to;
}

/// The source's segments in all layers.
class VaryingSegments {
 public:
  VaryingSegments(const VaryingOutline& outline, std::size_t contour) {
    for (const std::vector<Contour>& layer : outline.layers) layers_.push_back(curves({&layer[contour], 1}));
  }

  [[nodiscard]] std::size_t size() const { return layers_.front().size(); }
  /// Indices wrap round.
  [[nodiscard]] std::size_t degree(std::size_t index) const { return layers_.front()[index % size()].degree(); }

  [[nodiscard]] VectorLayers point(std::size_t index, std::size_t which) const {
    VectorLayers point;
    for (const std::vector<Segment>& layer : layers_) point.push_back(layer[index % size()].points()[which] - Point{});
    return point;
  }

  /// From the start (0) or end (1) of a segment to the next point that differs from it anywhere.
  [[nodiscard]] VectorLayers tangent(std::size_t index, std::size_t end) const {
    const std::size_t last = degree(index);
    VectorLayers step;
    for (std::size_t away = 1; away <= last && is_zero(step); ++away)
      step = difference(point(index, end == 0 ? away : last - away), point(index, end == 0 ? 0 : last));
    return step;
  }

  [[nodiscard]] std::vector<std::vector<Cubic>> cubics(std::size_t first, std::size_t count) const {
    std::vector<std::vector<Cubic>> all(layers_.size());
    for (std::size_t layer = 0; layer < all.size(); ++layer) {
      for (std::size_t i = first; i < first + count; ++i) all[layer].push_back(to_cubic(layers_[layer][i % size()]));
    }
    return all;
  }

  /// Cuts a cubic in halves.
  void halve(std::size_t index) {
    for (std::vector<Segment>& layer : layers_) {
      const auto halves = split(layer[index], 0.5);
      layer[index] = halves.second;
      layer.insert(layer.begin() + static_cast<std::ptrdiff_t>(index), halves.first);
    }
  }

 private:
  std::vector<std::vector<Segment>> layers_;
};

class VaryingContourFitter {
 public:
  VaryingContourFitter(VaryingSegments source, const Cells& cells, const FitOptions& options)
      : source_(std::move(source)), cells_(cells), options_(options), to_cubics_(options.curves == CurveType::cubic) {}

  /// The splines, each with its start and its end.
  std::vector<VaryingSpline> run() {
    if (!to_cubics_) halve_large_curves();
    for (std::size_t i = 0; i < source_.size(); ++i) nodes_.push_back(placed(source_.point(i, 0)));
    std::size_t start = 0;
    while (start < source_.size() && may_drop(start)) ++start;
    for (std::size_t first = start; first < start + source_.size();)
      first += append_link(first, start + source_.size());
    return std::move(chain_);
  }

 private:
  [[nodiscard]] bool is_refitted(std::size_t index) const {
    return source_.degree(index) == (to_cubics_ ? 2 : 3) && !is_zero(source_.tangent(index, 0));
  }

  [[nodiscard]] VaryingError error_of_move(const VectorLayers& from, const VectorLayers& to) const {
    const VectorLayers step = difference(to, from);
    const Cells::Longest longest = cells_.longest(step);
    return {longest.length, cells_.longest_at_probes(step).length,
            Point{} + vector_at(cells_.probes()[longest.probe], from), longest.probe};
  }

  /// On the grid, unless that would leave a cubic too little of the tolerance.
  [[nodiscard]] VectorLayers placed(const VectorLayers& exact) const {
    constexpr double most_for_a_node = 0.75;  // Of the tolerance. It lets an implied point, at 0.71 units, be rounded.
    if (!options_.round) return exact;
    VectorLayers whole = exact;
    cells_.round(whole);
    return to_cubics_ && error_of_move(exact, whole).everywhere > most_for_a_node * options_.tolerance ? exact : whole;
  }

  /// So that no curve needs more than `most_controls`, by the error of equal parts.
  void halve_large_curves() {
    constexpr double error_of_third_difference = 0.048;  // Over the cube of the count of parts.
    constexpr double enough_parts = most_controls * 0.75;
    constexpr double finest_on_grid = 0.1;  // Closer than that, the grid decides.
    const double tolerance = std::max(options_.tolerance, options_.round ? finest_on_grid : 0);
    for (std::size_t i = 0; i < source_.size();) {
      VectorLayers third;
      if (source_.degree(i) == 3) {
        const auto layers = source_.cubics(i, 1);
        third.resize(layers.size());
        for (std::size_t l = 0; l < layers.size(); ++l) third[l] = PowerCubic(layers[l].front()).terms[2];
      }
      if (third.empty() ||
          error_of_third_difference * cells_.longest_at_probes(third).length <= std::pow(enough_parts, 3) * tolerance) {
        ++i;
        continue;
      }
      constexpr std::size_t most_segments = 65535;  // As many as TrueType can store points.
      require_within(source_.size(), most_segments, "points at this tolerance");
      source_.halve(i);
    }
  }

  /// The tangents at a node, both in the contour's direction. Segments of no length do not hide the join.
  [[nodiscard]] std::array<VectorLayers, 2> tangents_at(std::size_t node) const {
    std::array<VectorLayers, 2> both;
    for (std::size_t away = 0; away < source_.size() && is_zero(both[0]); ++away)
      both[0] = source_.tangent(node + source_.size() - 1 - away, 1);
    for (std::size_t away = 0; away < source_.size() && is_zero(both[1]); ++away)
      both[1] = source_.tangent(node + away, 0);
    for (Vec2& layer : both[0]) layer = -layer;
    return both;
  }

  [[nodiscard]] bool may_drop(std::size_t node) const {
    if (!is_refitted(node) || !is_refitted(node + source_.size() - 1) || !(options_.tolerance > 0)) return false;
    const std::array<VectorLayers, 2> both = tangents_at(node);
    const bool extremum = both[0][0].x * both[1][0].x <= 0 || both[0][0].y * both[1][0].y <= 0;
    return !extremum && std::ranges::all_of(cells_.probes(), [&](const Cells::Probe& probe) {
      const Bend bend(vector_at(probe, both[0]), vector_at(probe, both[1]));
      return bend.is_rounding() && bend.degrees < widest_droppable_degrees;
    });
  }

  /// The handle on the other side of a run's end as it will be stored, in the contour's direction, if that is known.
  [[nodiscard]] VectorLayers neighbouring_handle(std::size_t node, std::size_t end) const {
    const auto node_at = [&](std::size_t index) { return nodes_[index % nodes_.size()]; };
    if (end == 0 && !chain_.empty()) return difference(chain_.back().points.back(), chain_.back().points.rbegin()[1]);
    if (end == 0 && source_.degree(node + source_.size() - 1) == 1)
      return difference(node_at(node), node_at(node + source_.size() - 1));
    if (end == 1 && source_.degree(node) == 1) return difference(node_at(node + 1), node_at(node));
    if (end == 1 && !chain_.empty() && node_at(node) == chain_.front().points.front())
      return difference(chain_.front().points[1], chain_.front().points[0]);
    return {};
  }

  /// For the end of `segment` that lies at `node`.
  [[nodiscard]] VaryingEnd end_at(std::size_t node, std::size_t segment, std::size_t end) const {
    // A corner that turns by less somewhere is treated as smooth, so that it gets no sharper.
    constexpr double plain_corner_degrees = 4 * corner_slack_degrees;
    VaryingEnd result{nodes_[node % nodes_.size()], source_.tangent(segment, end)};
    const VectorLayers other = tangents_at(node).at(end == 0 ? 0 : 1);
    const VectorLayers stored = neighbouring_handle(node, end);
    const double forward = end == 0 ? 1 : -1;
    for (const Cells::Probe& probe : cells_.probes()) {
      const Vec2 own = vector_at(probe, result.tangent);
      const Vec2 neighbour = vector_at(probe, other);
      const double turn = to_degrees(std::abs(angle_between(forward * own, neighbour)));
      if (std::min(turn, 180 - turn) < plain_corner_degrees) result.handle = VaryingEnd::Handle::proportional;
      Vec2 aim = turn < Bend::widest_kink || is_on_axis(own) ? own : Vec2{};
      // Where rounding has turned the neighbour, this handle follows it.
      const Vec2 turned = stored.empty() ? Vec2{} : vector_at(probe, stored);
      if (!is_on_axis(own) && dot(neighbour, turned) > 0)
        aim = dot(neighbour, turned) * aim + cross(neighbour, turned) * perpendicular(aim);
      result.aims.push_back(aim);
    }
    const Vec2 first = result.tangent.front();
    const bool has_one_direction =
        first != Vec2{} && std::ranges::all_of(result.tangent, [&](Vec2 layer) { return cross(first, layer) == 0; });
    if (has_one_direction && (is_on_axis(first) || result.handle != VaryingEnd::Handle::free)) {
      result.handle = VaryingEnd::Handle::fixed_direction;
      result.direction = normalized(first);
    }
    return result;
  }

  [[nodiscard]] VaryingRun run_of(std::size_t first, std::size_t count) const {
    return {source_.cubics(first, count), {end_at(first, first, 0), end_at(first + count, first + count - 1, 1)}};
  }

  /// Cubics have fractions to fall back on. Where quadratics have too many corners, only the masters can be asked.
  [[nodiscard]] bool holds(const VaryingSpline& spline) const {
    return (to_cubics_ ? spline.error.everywhere : spline.error.at_probes) <= options_.tolerance;
  }

  [[nodiscard]] std::optional<VaryingSpline> first_that_holds(const VaryingRun& run, std::size_t fewest,
                                                              std::size_t most) const {
    for (std::size_t count = fewest; count <= most && options_.tolerance > 0; ++count) {
      auto spline = fit_varying_run(run, {to_cubics_, count}, cells_, options_);
      if (spline && holds(*spline)) return spline;
    }
    return std::nullopt;
  }

  /// The segment with its own points, which have moved as its nodes did or have been rounded. A quadratic that is to
  /// be a cubic is elevated, and keeps its fractions.
  [[nodiscard]] VaryingSpline copy_of(std::size_t index) const {
    const bool elevated = to_cubics_ && source_.degree(index) == 2;
    const std::size_t degree = !to_cubics_ && source_.degree(index) == 3 ? 1 : source_.degree(index);
    const std::array exact{source_.point(index, 0), source_.point(index + 1, 0)};
    const std::array ends{nodes_[index % nodes_.size()], nodes_[(index + 1) % nodes_.size()]};
    VaryingSpline spline{{to_cubics_ && degree > 1, elevated ? 2 : degree - 1}, {ends[0]}};
    for (const std::size_t end : {0U, 1U}) spline.error.include(error_of_move(exact.at(end), ends.at(end)));
    for (std::size_t control = 1; control <= spline.form.count; ++control) {
      VectorLayers point = source_.point(index, elevated ? 1 : control);
      if (elevated) {
        for (std::size_t layer = 0; layer < point.size(); ++layer)
          point[layer] = ends.at(control - 1)[layer] + 2.0 / 3 * (point[layer] - exact.at(control - 1)[layer]);
      } else {
        const VectorLayers before = std::exchange(point, placed(point));
        spline.error.include(error_of_move(before, point));
      }
      spline.points.push_back(std::move(point));
    }
    spline.points.push_back(ends[1]);
    return spline;
  }

  /// Where no count holds the tolerance, the closest; more points must take a twentieth off the error.
  [[nodiscard]] VaryingSpline closest_quadratics(VaryingRun run) const {
    constexpr double worthwhile_gain = 0.95;
    std::optional<VaryingSpline> best;
    // At last the handles may go anywhere, and then there is always a spline.
    for (const bool keeps_tangents : {true, false}) {
      for (std::size_t count = 1; count <= most_controls && !(best && holds(*best)); ++count) {
        auto spline = fit_varying_run(run, {false, count}, cells_, options_, true);
        if (spline && (!best || holds(*spline) || spline->error.at_probes < worthwhile_gain * best->error.at_probes))
          best = std::move(spline);
      }
      for (VaryingEnd& end : run.ends) {
        if (keeps_tangents) end = {end.node, VectorLayers(end.node.size()), {}, {}, std::vector<Vec2>(end.aims.size())};
      }
    }
    if (!best) throw InputError("its curves cannot be fitted");
    return std::move(*best);
  }

  [[nodiscard]] VaryingSpline fit_of_segment(std::size_t index) const {
    if (!is_refitted(index)) return copy_of(index);
    VaryingRun run = run_of(index, 1);
    auto spline = to_cubics_ ? first_that_holds(run, 2, 2) : first_that_holds(run, 1, most_controls);
    if (spline) return std::move(*spline);
    return to_cubics_ ? copy_of(index) : closest_quadratics(std::move(run));
  }

  /// Appends a spline for the segments from `first` on, and returns how many it stands for. None is `last` or later.
  std::size_t append_link(std::size_t first, std::size_t last) {
    constexpr std::size_t patience = 2;               // After so many failures in a row, a longer run will fail too.
    const std::size_t longest = to_cubics_ ? 16 : 2;  // As in contour_fit.cpp; a variable font has fewer quadratics.
    std::optional<VaryingSpline> best;
    if (!to_cubics_) best = fit_of_segment(first);
    std::size_t length = 1;
    for (std::size_t count = 2;
         count <= std::min(longest, length + patience) && first + count <= last && may_drop(first + count - 1);
         ++count) {
      // Without the node, one control more than the two had still saves nothing, and one less hardly ever fits.
      const std::size_t controls = to_cubics_ ? 2 : best->form.count + fit_of_segment(first + 1).form.count;
      if (controls > most_controls) break;
      auto merged =
          first_that_holds(run_of(first, count), to_cubics_ ? 2 : std::max<std::size_t>(controls - 1, 2), controls);
      if (!merged) continue;
      best = std::move(merged);
      length = count;
    }
    chain_.push_back(best ? std::move(*best) : fit_of_segment(first));
    return length;
  }

  VaryingSegments source_;
  const Cells& cells_;
  const FitOptions& options_;
  bool to_cubics_;
  std::vector<VectorLayers> nodes_;  ///< As they will be stored.
  std::vector<VaryingSpline> chain_;
};

bool is_implied_everywhere(const VaryingSpline& before, const VaryingSpline& after) {
  if (before.form.cubic || before.form.count == 0 || after.form.cubic || after.form.count == 0) return false;
  return difference(after.points[0], before.points[before.form.count]) == difference(after.points[1], after.points[0]);
}

void append_chain(std::span<const VaryingSpline> chain, VaryingFit& fit, VaryingError& error) {
  for (std::vector<Contour>& layer : fit.outline.layers) layer.emplace_back();
  const auto add = [&](const VectorLayers& point, PointKind kind, double bound) {
    for (std::size_t layer = 0; layer < point.size(); ++layer)
      fit.outline.layers[layer].back().points.push_back({Point{} + point[layer], kind});
    fit.point_errors.push_back(bound);
  };
  for (std::size_t i = 0; i < chain.size(); ++i) {
    const VaryingSpline& before = chain[(i + chain.size() - 1) % chain.size()];
    const VaryingSpline& own = chain[i];
    const VaryingSpline& after = chain[(i + 1) % chain.size()];
    const double with_before = std::max(before.error.everywhere, own.error.everywhere);
    const bool implied = is_implied_everywhere(before, own);
    if (!implied) add(own.points.front(), PointKind::on_curve, with_before);
    for (std::size_t control = 1; control <= own.form.count; ++control) {
      // A control beside an implied node moves the curve beyond that too.
      double bound = control == 1 && implied ? with_before : own.error.everywhere;
      if (control == own.form.count && is_implied_everywhere(own, after))
        bound = std::max(bound, after.error.everywhere);
      add(own.points[control], own.form.cubic ? PointKind::cubic : PointKind::quadratic, bound);
    }
    error.include(own.error);
  }
}

/// For a contour that has the right kind of curve already. No point of a curve moves farther than its control points
/// do.
void append_rounded(const VaryingOutline& outline, std::size_t contour, const Cells& cells, VaryingFit& fit,
                    VaryingError& error) {
  for (std::size_t layer = 0; layer < outline.layers.size(); ++layer)
    fit.outline.layers[layer].push_back(outline.layers[layer][contour]);
  for (std::size_t i = 0; i < outline.layers.front()[contour].points.size(); ++i) {
    VectorLayers exact;
    for (const std::vector<Contour>& layer : outline.layers)
      exact.push_back(layer[contour].points[i].position - Point{});
    VectorLayers whole = exact;
    cells.round(whole);
    for (std::size_t layer = 0; layer < whole.size(); ++layer)
      fit.outline.layers[layer].back().points[i].position = Point{} + whole[layer];
    const Cells::Longest moved = cells.longest(difference(whole, exact));
    fit.point_errors.push_back(moved.length);
    error.include({moved.length, 0, Point{} + vector_at(cells.probes()[moved.probe], exact), moved.probe});
  }
}

}  // namespace

VaryingFit fit_varying(const VaryingOutline& outline, const Cells& cells, const FitOptions& options) {
  VaryingFit fit{{outline.regions, std::vector<std::vector<Contour>>(outline.layers.size())}};
  VaryingError error;
  for (std::size_t contour = 0; contour < outline.layers.front().size(); ++contour) {
    const bool has_cubics =
        std::ranges::count(outline.layers.front()[contour].points, PointKind::cubic, &StoredPoint::kind) > 0;
    if (options.curves == CurveType::quadratic && options.round && !has_cubics) {
      append_rounded(outline, contour, cells, fit, error);
      continue;
    }
    VaryingSegments source(outline, contour);
    // A lone point draws nothing, and only hints refer to it.
    if (source.size() > 0) append_chain(VaryingContourFitter(std::move(source), cells, options).run(), fit, error);
  }
  std::tie(fit.error, fit.worst, fit.worst_probe) = std::tie(error.everywhere, error.worst, error.probe);
  return fit;
}

}  // namespace glyphcomb::detail
