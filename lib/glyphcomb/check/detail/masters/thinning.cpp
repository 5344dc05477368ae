// interpolation-thinning: a contour that loses weight between its masters, as a part that rotates does.
//
// Between well-matched shapes, the area stays at or above the geometric mean of the ends'. That holds on the straight
// way between two drawings, so it is not asked across a cell of two axes.

#include "glyphcomb/check/detail/masters/interpolation.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

// As shares of the area.
constexpr double least_followed_loss = 0.02;
/// A stroke that is a fifth thinner than its neighbours shows in text.
constexpr double least_reported_loss = 0.2;

struct AreaLoss {
  double share = 0;
  double width = 0;
};

AreaLoss area_loss(const Between& between, std::size_t contour) {
  const Contour& from = between.first.glyph.contours[contour];
  const Contour& to = between.second.glyph.contours[contour];
  const double first = signed_area(from);
  const double second = signed_area(to);
  const double own = signed_area(between.drawing.glyph.contours[contour]) * std::copysign(1.0, first);
  if (first * second <= 0 || own >= std::max(std::abs(first), std::abs(second))) return {};
  const std::optional<double> t = share_of_way(between.first, between.second, between.drawing);
  if (!t) return {};
  const double expected = std::pow(std::abs(first), 1 - *t) * std::pow(std::abs(second), *t);
  if (expected - own <= least_followed_loss * expected) return {};
  return {1 - own / expected, 4 * (expected - own) / (measure(from).length + measure(to).length)};
}

}  // namespace

double thinning_size(const Between& between, std::size_t contour) { return area_loss(between, contour).width; }

void report_thinning(const CheckContext& context, const Between& between, std::size_t contour,
                     std::vector<Fault>& faults) {
  const AreaLoss loss = area_loss(between, contour);
  if (loss.share <= least_reported_loss || loss.width <= context.threshold(Check::interpolation_thinning)) return;
  const ContourSegment& start = between.drawing.parts[contour].front();
  FaultList(context, faults, contour)
      .add(Check::interpolation_thinning, Grade::warning, {start.point, start.curve.start()}, loss.width,
           "The contour loses {:.0f}% of its area between the masters, about {} of its width. "
           "Match its points better, or add a master.",
           100 * loss.share, units(loss.width));
}

}  // namespace glyphcomb::detail
