#include "glyphcomb/fit/fit.hpp"

#include <utility>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/fit/detail/contour_fit.hpp"
#include "glyphcomb/fit/detail/run.hpp"

namespace glyphcomb {
namespace {

void append_contour(Fit& whole, Fit part) {
  whole.contours.push_back(std::move(part.contours.front()));
  detail::note_error(whole, part.error, part.worst);
}

/// No point of a curve moves farther than its control points do.
void round_points(Fit& fit) {
  double moved = 0;
  Point worst;
  for (StoredPoint& point : fit.contours.front().points) {
    const Point exact = std::exchange(point.position, detail::on_grid(point.position));
    if (distance(exact, point.position) > moved)
      std::tie(moved, worst) = std::pair(distance(exact, point.position), exact);
  }
  detail::note_error(fit, fit.error + moved, worst);
}

std::vector<Fit> fit_contour(const std::vector<const Contour*>& masters, const FitOptions& options) {
  const auto holds = [&](PointKind kind) {
    return std::ranges::count(masters.front()->points, kind, &StoredPoint::kind) > 0;
  };
  const bool has_segments = masters.front()->points.size() > 1;
  if (has_segments && ((options.curves == CurveType::quadratic && holds(PointKind::cubic)) ||
                       (options.curves == CurveType::cubic && holds(PointKind::quadratic)))) {
    return detail::refit_contour(masters, options);
  }
  std::vector<Fit> fits;
  if (has_segments && options.curves == CurveType::lines && (holds(PointKind::cubic) || holds(PointKind::quadratic))) {
    // Rounding takes up to half a diagonal of the tolerance.
    fits = detail::flatten_contour(masters, options.round
                                                ? std::max(options.tolerance - std::sqrt(0.5), options.tolerance / 5)
                                                : options.tolerance);
  } else {
    for (const Contour* const contour : masters) fits.push_back({{*contour}});
  }
  if (options.round) std::ranges::for_each(fits, round_points);
  return fits;
}

}  // namespace

std::vector<Fit> fit_masters(std::span<const std::span<const Contour>> masters, const FitOptions& options) {
  if (!(options.tolerance > 0) && (options.curves == CurveType::quadratic || options.curves == CurveType::lines)) {
    throw UsageError("quadratics and lines cannot follow every curve exactly: give a tolerance above zero");
  }
  for (const auto master : masters) {
    if (!point_compatible(masters.front(), master)) throw UsageError("the masters do not have the same points");
  }
  std::vector<Fit> fits(masters.size());
  std::vector<const Contour*> same(masters.size());
  for (std::size_t c = 0, points = 0; !masters.empty() && c < masters.front().size(); ++c) {
    for (std::size_t m = 0; m < masters.size(); ++m) same[m] = &masters[m][c];
    std::vector<Fit> parts = fit_contour(same, options);
    detail::require_within(points += point_count(parts.front().contours), limits::glyph_points,
                           "points at this tolerance");
    for (std::size_t m = 0; m < masters.size(); ++m) append_contour(fits[m], std::move(parts[m]));
  }
  for (std::size_t m = 0; m < masters.size(); ++m) {
    if (fits[m].error <= options.tolerance) continue;
    // Before a glyph is called too far off, the quick bounds give way to the tight one.
    const auto bounds = hausdorff_distance(curves(masters[m]), curves(fits[m].contours), 1e-4 * fits[m].error);
    if (bounds.upper < fits[m].error) std::tie(fits[m].error, fits[m].worst) = std::pair(bounds.upper, bounds.on_first);
  }
  return fits;
}

Fit fit_curves(std::span<const Contour> contours, const FitOptions& options) {
  return std::move(fit_masters(std::array{contours}, options).front());
}

}  // namespace glyphcomb
