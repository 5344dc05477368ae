#include "glyphcomb/convert/detail/point_deltas.hpp"

#include "glyphcomb/font/detail/tuple_variations.hpp"
#include "glyphcomb/outline/detail/bend.hpp"

namespace glyphcomb::detail {
namespace {

/// Adds the phantom points to the tuples of `count` points, and a tuple for each region in which only they move.
void add_phantom_points(std::vector<GlyphTuple>& tuples, std::size_t count, const MetricVariations& metrics) {
  for (const auto& entry : metrics) {
    if (std::ranges::count(tuples, entry.first, &GlyphTuple::region) == 0) tuples.push_back({entry.first, {}});
  }
  for (GlyphTuple& tuple : tuples) {
    const auto found = metrics.find(tuple.region);
    const MetricDelta own = found == metrics.end() ? MetricDelta{} : found->second;
    tuple.deltas.resize(count);
    tuple.deltas.insert(
        tuple.deltas.end(),
        {{}, {own.advance, 0}, {0, own.vertical_origin}, {0, own.vertical_origin - own.vertical_advance}});
  }
}

/// Lowers the allowances of a contour's points, so that a step on an axis stays on it and a smooth join stays smooth.
void guard_directions(const Contour& contour, std::span<Vec2> allowances) {
  constexpr double most_turn = 0.002;  // In radians: about a tenth of a degree, for each end of a handle.
  const std::size_t size = contour.points.size();
  for (std::size_t node = 0; node < size; ++node) {
    if (!contour.points[node].on_curve()) continue;
    const std::array beside{(node + size - 1) % size, (node + 1) % size};
    const auto step_to = [&](std::size_t other) {
      return contour.points[other].position - contour.points[node].position;
    };
    const bool is_smooth = Bend(-step_to(beside[0]), step_to(beside[1])).degrees < Bend::widest_kink;
    for (const std::size_t other : beside) {
      const Vec2 step = step_to(other);
      const double any = std::numeric_limits<double>::infinity();
      const double slanted = is_smooth && step.x != 0 && step.y != 0 ? most_turn * norm(step) : any;
      const Vec2 most{step.x == 0 ? 0 : slanted, step.y == 0 ? 0 : slanted};
      for (const std::size_t point : {node, other})
        allowances[point] = {std::min(allowances[point].x, most.x), std::min(allowances[point].y, most.y)};
    }
  }
}

/// How far each delta of a point may be off on each axis.
std::vector<Vec2> allowances_of(const VaryingFit& fit, const Cells& cells, double tolerance) {
  constexpr double most = 0.5;  // As much as rounding changes a delta. More would make stems uneven.
  constexpr double margin = 0.999;
  std::vector<Vec2> allowances;
  for (const double error : fit.point_errors) {
    const double share = margin * (tolerance - error) / (std::numbers::sqrt2 * std::max(cells.most_weight(), 1.0));
    allowances.push_back({std::clamp(share, 0.0, most), std::clamp(share, 0.0, most)});
  }
  std::size_t first = 0;
  for (const Contour& contour : fit.outline.layers.front()) {
    guard_directions(contour, std::span(allowances).subspan(first, contour.points.size()));
    first += contour.points.size();
  }
  return allowances;
}

}  // namespace

PackedTuples pack_point_deltas(VaryingFit& fit, const MetricVariations& metrics, const Cells& cells, double tolerance) {
  std::vector<std::vector<Contour>>& layers = fit.outline.layers;
  std::vector<GlyphTuple> tuples;
  for (std::size_t layer = 1; layer < layers.size(); ++layer) {
    GlyphTuple& tuple = tuples.emplace_back(GlyphTuple{fit.outline.regions[layer - 1], {}});
    for (const Contour& contour : layers[layer]) {
      for (const StoredPoint& point : contour.points) tuple.deltas.push_back(point.position - Point{});
    }
  }
  add_phantom_points(tuples, fit.point_errors.size(), metrics);
  PackedTuples packed = packed_tuples(layers.front(), tuples, allowances_of(fit, cells, tolerance));

  // No point of a curve moves farther than its control points do.
  std::vector<Vec2> moved(layers.size());
  for (std::size_t contour = 0, point = 0; contour < layers.front().size(); ++contour) {
    for (std::size_t i = 0; i < layers.front()[contour].points.size(); ++i, ++point) {
      for (std::size_t layer = 1; layer < layers.size(); ++layer) {
        const Point seen = Point{} + tuples[layer - 1].deltas[point];
        moved[layer] = seen - std::exchange(layers[layer][contour].points[i].position, seen);
      }
      const Cells::Longest longest = cells.longest(moved);
      if (fit.point_errors[point] + longest.length <= fit.error) continue;
      fit.error = fit.point_errors[point] + longest.length;
      fit.worst_probe = longest.probe;
      fit.worst = Point{} + cells.probes()[longest.probe].mix(
                                [&](std::size_t layer) { return layers[layer][contour].points[i].position - Point{}; });
    }
  }
  return packed;
}

PackedTuples pack_component_deltas(std::size_t count, const std::map<VariationRegion, std::vector<Vec2>>& shifts,
                                   const MetricVariations& metrics) {
  std::vector<GlyphTuple> tuples;
  tuples.reserve(shifts.size());
  for (const auto& [region, deltas] : shifts) tuples.push_back({region, deltas});
  add_phantom_points(tuples, count, metrics);
  return packed_tuples({}, tuples, {});
}

}  // namespace glyphcomb::detail
