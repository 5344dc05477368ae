// interpolation-start-point and interpolation-contour-order: points and contours of two masters that are not matched as
// their shapes suggest, so that the glyph twists or crosses itself on the way.
//
// Each shape is seen in its own box, so that position, width and weight drop out. Another matching must then be far
// better than the stored one.

#include "glyphcomb/check/detail/masters/interpolation.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb::detail {
namespace {

/// A stored matching that costs less is good, whatever another would cost.
constexpr double least_telling_mismatch = 0.02;
/// How many times better another start, or another contour, must match.
constexpr double better_start = 3;
constexpr double better_contour = 8;

std::vector<Point> in_unit_box(const Contour& contour, const Box& box) {
  std::vector<Point> points;
  for (const StoredPoint& point : contour.points) {
    const Vec2 offset = point.position - box.center();
    points.push_back({offset.x / std::max(box.width(), 1e-9), offset.y / std::max(box.height(), 1e-9)});
  }
  return points;
}

/// How unlike two contours are when point i of one is matched with point i + shift of the other: by where the points
/// lie, and by where the outline is heading. From 0 for equal shapes to about 1 for opposite ones.
class Mismatch {
 public:
  Mismatch(const Contour& a, const Contour& b)
      : a_(in_unit_box(a, control_box({&a, 1}))),
        b_(in_unit_box(b, control_box({&b, 1}))),
        heading_a_(headings(a)),
        heading_b_(headings(b)) {}

  [[nodiscard]] double at(std::size_t shift) const {
    double sum = 0;
    for (std::size_t i = 0; i < a_.size(); ++i) {
      const std::size_t j = (i + shift) % a_.size();
      sum += squared_norm(a_[i] - b_[j]) / 2 + squared_norm(heading_a_[i] - heading_b_[j]) / 8;
    }
    return sum / static_cast<double>(a_.size());
  }

 private:
  static std::vector<Vec2> headings(const Contour& contour) {
    std::vector<Vec2> result;
    const auto& p = contour.points;
    for (std::size_t i = 0; i < p.size(); ++i)
      result.push_back(normalized(p[(i + 1) % p.size()].position - p[i].position));
    return result;
  }

  std::vector<Point> a_;
  std::vector<Point> b_;
  std::vector<Vec2> heading_a_;
  std::vector<Vec2> heading_b_;
};

void check_start_point(const CheckContext& context, const Contour& a, const Contour& b, const FaultList& faults) {
  if (!a.closed || a.points.size() < 3) return;
  const FaultList::Place start{0, b.points.front().position};
  const double speck = std::pow(context.threshold(Check::tiny_contour), 2);
  if (signed_area(a) * signed_area(b) < 0 && std::min(std::abs(signed_area(a)), std::abs(signed_area(b))) > speck) {
    faults.add(Check::interpolation_start_point, Grade::error, start, std::sqrt(std::abs(signed_area(b))),
               "The contour runs the other way in one master. Reverse it.");
    return;
  }
  const Mismatch mismatch(a, b);
  const double as_stored = mismatch.at(0);
  if (as_stored < least_telling_mismatch) return;
  std::size_t best = 0;
  double least = as_stored / better_start;
  for (std::size_t shift = 1; shift < a.points.size(); ++shift) {
    if (b.points[shift].kind != a.points.front().kind) continue;
    if (const double cost = mismatch.at(shift); cost < least) std::tie(least, best) = std::pair(cost, shift);
  }
  if (best == 0) return;
  Fault* const fault = faults.add(
      Check::interpolation_start_point, Grade::error, start, distance(start.position, b.points[best].position),
      "The contour starts elsewhere in one master, so it twists on the way. Start it {} later.",
      counted(best, "point"));
  if (fault != nullptr) fault->better_start = best;
}

/// Contours of different point counts cannot have changed places in a font that compiled.
void check_contour_order(const CheckContext& context, const Drawing& first, const Drawing& second,
                         std::vector<Fault>& faults, std::vector<bool>& misplaced) {
  const auto& a = first.glyph.contours;
  const auto& b = second.glyph.contours;
  const Box box_a = control_box(a);
  const Box box_b = control_box(b);
  const auto cost = [&](std::size_t i, std::size_t j) {
    const auto corners = [](const Contour& contour, const Box& whole) {
      const Box own = control_box({&contour, 1});
      return in_unit_box({{{own.min}, {own.max}}}, whole);
    };
    const auto from = corners(a[i], box_a);
    const auto to = corners(b[j], box_b);
    return squared_norm(from[0] - to[0]) + squared_norm(from[1] - to[1]);
  };
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = i + 1; j < a.size(); ++j) {
      if (a[i].points.size() != a[j].points.size() || a[i].points.size() < 3 || misplaced[j]) continue;
      const double as_stored = cost(i, i) + cost(j, j);
      // In a longer cycle of contours, an exchange puts only one of the two right.
      const bool better = cost(i, j) + cost(j, i) < as_stored &&
                          better_contour * std::min(cost(i, j), cost(j, i)) < std::min(cost(i, i), cost(j, j));
      if (as_stored < least_telling_mismatch || !better) continue;
      if (!misplaced[i]) {
        const Box own = control_box({&b[i], 1});
        const Box other = control_box({&b[j], 1});
        Fault* const fault =
            FaultList(context, faults, i)
                .add(Check::interpolation_contour_order, Grade::error, {0, b[i].points.front().position},
                     std::max(distance(own.min, other.min), distance(own.max, other.max)),
                     "The contour has changed places with contour {} in one master. Put them in the same order in all.",
                     j);
        if (fault != nullptr) fault->parts = {j};
      }
      misplaced[i] = misplaced[j] = true;
    }
  }
}

}  // namespace

void check_correspondence(const CheckContext& context, const Drawing& first, const Drawing& second,
                          std::vector<Fault>& faults) {
  const std::size_t before = faults.size();
  std::vector<bool> misplaced(first.glyph.contours.size());
  check_contour_order(context, first, second, faults, misplaced);
  for (std::size_t i = 0; i < misplaced.size(); ++i) {
    if (!misplaced[i])
      check_start_point(context, first.glyph.contours[i], second.glyph.contours[i], {context, faults, i});
  }
  for (Fault& fault : std::span(faults).subspan(before)) fault.location = second.location;
}

}  // namespace glyphcomb::detail
