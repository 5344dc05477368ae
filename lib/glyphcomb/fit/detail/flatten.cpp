
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/fit/detail/contour_fit.hpp"
#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb::detail {
namespace {

/// An upper bound on the two-sided distance between a curve and its chord. The curve runs from one end of the chord
/// to the other, so no point of the chord is farther from it than it strays.
double distance_from_chord(const Segment& curve) {
  const Vec2 chord = curve.end() - curve.start();
  const auto beside_chord = [&](Point p) {
    return dot(p - curve.start(), chord) >= 0 && dot(p - curve.end(), chord) <= 0;
  };
  if (chord == Vec2{} || !std::ranges::all_of(curve.points(), beside_chord)) {
    return farthest_from_chord(curve.points(), curve.start(), curve.end());
  }
  const Vec2 axis = normalized(chord);
  const Box box = tight_box(
      transformed(curve, Affine{axis.x, -axis.y, axis.y, axis.x} * Affine::translation(Point{} - curve.start())));
  return std::max(box.max.y, -box.min.y);
}

double share(std::size_t i, std::size_t steps) { return static_cast<double>(i) / static_cast<double>(steps); }

/// Adds the fewest equal steps that hold the tolerance in every master, found by growing their number as the square
/// law suggests.
void flatten_evenly(const std::vector<Segment>& same, double tolerance, std::vector<Fit>& fits) {
  for (std::size_t steps = 1;;) {
    std::vector<Fit> trial(same.size());
    for (std::size_t m = 0; m < same.size(); ++m) {
      for (std::size_t i = 0; i < steps && !same[m].is_line(); ++i) {
        const Segment piece = subrange(same[m], share(i, steps), share(i + 1, steps));
        note_error(trial[m], distance_from_chord(piece), evaluate(piece, 0.5));
      }
    }
    const double error = std::ranges::max(trial, {}, &Fit::error).error;
    if (error > tolerance) {
      const double suggested = static_cast<double>(steps) * std::sqrt(error / tolerance);
      steps = std::max(steps + 1 + steps / 1000, static_cast<std::size_t>(std::min(suggested, 1e9)));
      require_within(fits.front().contours.front().points.size() + steps, limits::glyph_points,
                     "points at this tolerance");
      continue;
    }
    for (std::size_t m = 0; m < same.size(); ++m) {
      for (std::size_t i = 0; i < steps; ++i)
        fits[m].contours.front().points.push_back({evaluate(same[m], share(i, steps))});
      note_error(fits[m], trial[m].error, trial[m].worst);
    }
    return;
  }
}

}  // namespace

std::vector<Fit> flatten_contour(const std::vector<const Contour*>& masters, double tolerance) {
  std::vector<Fit> fits(masters.size(), Fit{{Contour{{}, masters.front()->closed}}});
  std::vector<std::vector<Segment>> parts;
  parts.reserve(masters.size());
  for (const Contour* const contour : masters) parts.push_back(curves({contour, 1}));
  for (std::size_t i = 0; i < parts.front().size(); ++i) {
    std::vector<double> cuts{0, 1};
    for (std::size_t axis = 0; axis < 2 && masters.size() == 1; ++axis) {
      for (const double t : extrema(parts.front()[i], axis)) cuts.push_back(t);
    }
    std::ranges::sort(cuts);
    for (std::size_t k = 1; k < cuts.size(); ++k) {
      std::vector<Segment> same;
      same.reserve(parts.size());
      for (const auto& master : parts) same.push_back(subrange(master[i], cuts[k - 1], cuts[k]));
      if (cuts[k] > cuts[k - 1]) flatten_evenly(same, tolerance, fits);
    }
  }
  for (std::size_t m = 0; m < fits.size() && !masters.front()->closed; ++m)
    fits[m].contours.front().points.push_back({parts[m].back().end()});
  return fits;
}

}  // namespace glyphcomb::detail
