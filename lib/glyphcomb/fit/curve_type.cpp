#include "glyphcomb/fit/curve_type.hpp"

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb {
namespace {

template <class Draw>
std::vector<Contour> redrawn(std::span<const Contour> contours, const Draw& draw) {
  std::vector<Contour> result;
  for (const Contour& contour : contours) {
    if (std::ranges::all_of(contour.points, &StoredPoint::on_curve)) {
      result.push_back(contour);
      continue;
    }
    const auto parts = segments(contour);
    ContourBuilder builder;
    builder.move_to(parts.empty() ? contour.points.front().position : parts.front().curve.start());
    for (const ContourSegment& part : parts) draw(part.curve, builder);
    if (contour.closed) builder.close();
    result.push_back(std::move(builder.finish().front()));
  }
  return result;
}

/// An upper bound on the two-sided distance between a curve and its chord. The curve runs from one end of the chord
/// to the other, so no point of the chord is farther from it than it strays.
double distance_from_chord(const Segment& curve) {
  const Vec2 chord = curve.end() - curve.start();
  const auto beside_chord = [&](Point p) {
    return dot(p - curve.start(), chord) >= 0 && dot(p - curve.end(), chord) <= 0;
  };
  if (chord == Vec2{} || !std::ranges::all_of(curve.points(), beside_chord)) {
    return detail::farthest_from_chord(curve.points(), curve.start(), curve.end());
  }
  const Vec2 axis = normalized(chord);
  const Box box = tight_box(
      transformed(curve, Affine{axis.x, -axis.y, axis.y, axis.x} * Affine::translation(Point{} - curve.start())));
  return std::max(box.max.y, -box.min.y);
}

/// Draws the fewest equal steps that hold the tolerance, found by growing their number as the square law suggests.
void flatten_evenly(const Segment& curve, double tolerance, ContourBuilder& builder, Fit& fit) {
  constexpr auto most = static_cast<double>(limits::flattening_steps);
  const auto parameter = [](std::size_t i, std::size_t steps) {
    return static_cast<double>(i) / static_cast<double>(steps);
  };
  for (std::size_t steps = 1;;) {
    double error = 0;
    Point worst;
    for (std::size_t i = 0; i < steps; ++i) {
      const Segment piece = subrange(curve, parameter(i, steps), parameter(i + 1, steps));
      if (const double own = distance_from_chord(piece); own > error) {
        error = own;
        worst = evaluate(piece, 0.5);
      }
    }
    if (error <= tolerance || steps == limits::flattening_steps) {
      for (std::size_t i = 1; i <= steps; ++i) builder.line_to(evaluate(curve, parameter(i, steps)));
      if (error > fit.error) std::tie(fit.error, fit.worst) = std::pair(error, worst);
      return;
    }
    const double suggested = static_cast<double>(steps) * std::sqrt(error / tolerance);
    steps = std::max(steps + 1, static_cast<std::size_t>(std::min(suggested, most)));
  }
}

}  // namespace

std::vector<Contour> elevate_to_cubics(std::span<const Contour> contours) {
  return redrawn(contours, [](const Segment& curve, ContourBuilder& builder) {
    builder.append(curve.degree() == 2 ? Segment(to_cubic(curve)) : curve);
  });
}

Fit flatten(std::span<const Contour> contours, double tolerance) {
  if (!(tolerance > 0)) throw UsageError("flattening needs a tolerance above zero");
  Fit fit;
  fit.contours = redrawn(contours, [&](const Segment& curve, ContourBuilder& builder) {
    if (curve.is_line()) return builder.line_to(curve.end());
    std::vector<double> cuts{0, 1};
    for (const std::size_t axis : {0U, 1U}) {
      for (const double t : extrema(curve, axis)) cuts.push_back(t);
    }
    std::ranges::sort(cuts);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      if (cuts[i] > cuts[i - 1]) flatten_evenly(subrange(curve, cuts[i - 1], cuts[i]), tolerance, builder, fit);
    }
  });
  return fit;
}

}  // namespace glyphcomb
