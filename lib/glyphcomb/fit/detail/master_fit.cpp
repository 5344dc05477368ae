#include "glyphcomb/fit/detail/master_fit.hpp"

#include "glyphcomb/bezier/hausdorff.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/fit/detail/even_splines.hpp"

namespace glyphcomb::detail {
namespace {

using MasterPairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// Those with no other master in the box that they span. Without locations it is all pairs: such masters are converted
/// one after another, and each must make the same choices, in whatever order it sees the others.
MasterPairs neighbouring_masters(std::size_t count, std::span<const Location> locations) {
  constexpr std::size_t most_paired = 8;  // Each master meets so many of the first, and the one before it.
  MasterPairs pairs;
  for (std::size_t j = 1; j < count; ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (!locations.empty() && i >= most_paired && i + 1 < j) continue;
      const auto lies_between = [&](const Location& other) {
        for (std::size_t axis = 0; axis < other.size(); ++axis) {
          if ((other[axis] - locations[i][axis]) * (other[axis] - locations[j][axis]) > 0) return false;
        }
        return other != locations[i] && other != locations[j];
      };
      if (std::ranges::none_of(locations, lies_between)) pairs.emplace_back(i, j);
    }
  }
  return pairs;
}

std::vector<Segment> halfway_curves(Contour contour, const Contour& other) {
  for (std::size_t i = 0; i < contour.points.size(); ++i) {
    Point& position = contour.points[i].position;
    const Point far = other.points[i].position;
    position = {(position.x + far.x) / 2, (position.y + far.y) / 2};  // The same from either end, to the last bit.
  }
  return curves({&contour, 1});
}

double worst_error(const std::vector<Fit>& fits) { return std::ranges::max_element(fits, {}, &Fit::error)->error; }

/// Each of `masters` is one contour.
std::vector<Fit> measured_fit(std::span<const std::span<const Contour>> masters, const MasterPairs& pairs,
                              const FitOptions& options, double tolerance) {
  constexpr double precision = 0.02;  // Of the tolerance. A finer bound takes longer and saves no point.
  std::vector<Fit> fits = fit_masters(masters, options);
  const double in_masters = worst_error(fits);
  if (in_masters == 0) return fits;
  for (const auto& [i, j] : pairs) {
    const auto source = halfway_curves(masters[i][0], masters[j][0]);
    const auto result = halfway_curves(fits[i].contours[0], fits[j].contours[0]);
    if (source.empty() || result.empty()) continue;
    const auto bounds = hausdorff_distance(source, result, precision * tolerance);
    // The masters' own bounds are tight, so a distance that may be no larger adds nothing.
    if (bounds.lower > in_masters && bounds.upper > fits[0].error)
      std::tie(fits[0].error, fits[0].worst) = std::pair(bounds.upper, bounds.on_first);
  }
  return fits;
}

std::vector<Fit> fit_one_contour(std::span<const std::span<const Contour>> masters, const MasterPairs& pairs,
                                 FitOptions options) {
  constexpr double tightening = 0.6;  // Gives most curves one more control.
  const bool to_quadratics = options.curves == CurveType::quadratic;
  const int most_retries = to_quadratics ? 2 : 5;  // Quadratics have a sure way to fall back on.
  const FitOptions asked = options;
  std::vector<Fit> best = measured_fit(masters, pairs, options, asked.tolerance);
  const auto keep_if_better = [&](std::vector<Fit> next) {
    if (worst_error(next) < worst_error(best)) best = std::move(next);
  };
  for (int retry = 0; retry < most_retries && worst_error(best) > asked.tolerance; ++retry) {
    // Most of the sliding comes from nodes that are left out, so those come back first.
    if (std::exchange(options.keep_nodes, true)) options.tolerance *= tightening;
    keep_if_better(measured_fit(masters, pairs, options, asked.tolerance));
  }
  if (to_quadratics && worst_error(best) > asked.tolerance) keep_if_better(even_splines(masters, asked));
  return best;
}

}  // namespace

std::vector<Fit> fit_for_interpolation(std::span<const std::span<const Contour>> masters,
                                       std::span<const Location> locations, const FitOptions& options) {
  if (masters.size() < 2 || !(options.tolerance > 0)) return fit_masters(masters, options);
  const MasterPairs pairs = neighbouring_masters(masters.size(), locations);
  std::vector<Fit> whole(masters.size());
  for (std::size_t c = 0; c < masters.front().size(); ++c) {
    std::vector<std::span<const Contour>> same;
    for (const auto master : masters) same.push_back(master.subspan(c, 1));
    std::vector<Fit> parts = fit_one_contour(same, pairs, options);
    for (std::size_t m = 0; m < masters.size(); ++m) {
      whole[m].contours.push_back(std::move(parts[m].contours[0]));
      if (parts[m].error > whole[m].error)
        std::tie(whole[m].error, whole[m].worst) = std::tie(parts[m].error, parts[m].worst);
    }
  }
  return whole;
}

}  // namespace glyphcomb::detail

std::vector<glyphcomb::Fit> glyphcomb::fit_for_interpolation(std::span<const std::span<const Contour>> masters,
                                                             const FitOptions& options) {
  for (const auto master : masters) {
    if (!point_compatible(masters.front(), master)) throw UsageError("the masters do not have the same points");
  }
  return detail::fit_for_interpolation(masters, {}, options);
}
