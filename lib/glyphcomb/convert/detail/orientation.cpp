#include "glyphcomb/convert/detail/orientation.hpp"

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::detail {
namespace {

/// The winding number inside a shape that follows the convention.
int ink_sign(std::span<const Contour> contours, OuterDirection direction) {
  if (direction != OuterDirection::either) return direction == OuterDirection::clockwise ? -1 : 1;
  double area = 0;
  for (const Contour& contour : contours) area += signed_area(contour);
  return area < 0 ? -1 : 1;
}

/// Twice the area of the stored points' polygon, which has the sign of the contour's own in all but freak cases.
double polygon_area(const Contour& contour) {
  double area = 0;
  const auto& points = contour.points;
  for (std::size_t i = 2; i < points.size(); ++i)
    area += cross(points[i - 1].position - points[0].position, points[i].position - points[0].position);
  return area;
}

/// A quick test that nearly all glyphs pass, which spares them the search for contacts.
bool only_counters_run_against(std::span<const Contour> contours, int sign) {
  constexpr std::size_t most_pairs = 100'000;  // Beyond this, comparing boxes is no quicker than that search.
  std::vector<Box> outer;
  std::vector<Box> against;
  for (const Contour& contour : contours) {
    std::vector<Box>& kind = polygon_area(contour) * sign < 0 ? against : outer;
    kind.push_back(control_box({&contour, 1}));
  }
  return outer.size() * against.size() <= most_pairs && std::ranges::all_of(against, [&](const Box& inner) {
           return std::ranges::any_of(outer, [&](const Box& box) { return box.contains(inner); });
         });
}

}  // namespace

std::vector<bool> reversals(std::span<const Contour> contours, OuterDirection from, OuterDirection to) {
  std::vector<bool> reversed(contours.size(), ink_sign(contours, from) != ink_sign({}, to));
  return reversed;
}

std::vector<bool> mending_reversals(std::span<const Contour> contours, OuterDirection from, OuterDirection to,
                                    bool thorough) {
  std::vector<bool> reversed = reversals(contours, from, to);
  const int sign = ink_sign(contours, from);
  if (!thorough && only_counters_run_against(contours, sign)) return reversed;
  const Region region(contours);
  if (!region.ink_area()) return reversed;
  std::vector<bool> borders_regular(contours.size());
  std::vector<bool> borders_inverted(contours.size());
  for (const Stretch& stretch : region.stretches()) {
    for (const int winding : {stretch.winding_left, stretch.winding_right}) {
      if (winding * sign > 0) borders_regular[stretch.contour] = true;
      if (winding * sign < 0) borders_inverted[stretch.contour] = true;
    }
  }
  // A contour that borders on both kinds of ink cancels another somewhere, and reversing either would fill that.
  for (std::size_t i = 0; i < contours.size(); ++i) {
    if (borders_regular[i] && borders_inverted[i]) return reversed;
  }
  for (std::size_t i = 0; i < contours.size(); ++i) {
    if (borders_inverted[i]) reversed[i] = !reversed[i];
  }
  return reversed;
}

}  // namespace glyphcomb::detail
