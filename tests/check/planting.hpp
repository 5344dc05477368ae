// Plants each kind of fault in a real glyph.
#pragma once

#include <functional>

#include "glyphcomb/check/check.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/region/region.hpp"
#include "support/random_curves.hpp"

namespace glyphcomb::testing {

/// A glyph at a randomly chosen node, with the means to damage it there.
struct Site {
  Glyph& glyph;
  std::size_t contour;
  std::size_t index;
  double mille;
  Random& random;

  [[nodiscard]] std::vector<StoredPoint>& points() const { return glyph.contours[contour].points; }
  [[nodiscard]] StoredPoint& stored(int step) const {
    return points()[(index + 4 * points().size() + step) % points().size()];
  }
  [[nodiscard]] Point& at(int step) const { return stored(step).position; }
  [[nodiscard]] double span(int from, int to) const { return distance(at(from), at(to)) / mille; }
  [[nodiscard]] Vec2 ahead() const { return normalized(at(1) - at(0)); }
  [[nodiscard]] double units(double low, double high) const { return std::round(random.real(low, high) * mille); }

  [[nodiscard]] bool long_line() const { return stored(1).on_curve() && span(0, 1) > 100; }
  [[nodiscard]] bool axis_line() const { return long_line() && ahead().x * ahead().y == 0; }
  [[nodiscard]] bool smooth() const {
    return !stored(-1).on_curve() && !stored(1).on_curve() && span(-1, 0) > 50 && span(0, 1) > 50 &&
           std::abs(angle_between(at(0) - at(-1), ahead())) < 0.002;
  }
  /// A cubic that turns through about a quarter.
  [[nodiscard]] bool quarter() const {
    return stored(1).kind == PointKind::cubic && span(0, 1) > 40 && span(2, 3) > 40 &&
           std::abs(dot(ahead(), normalized(at(3) - at(2)))) < 0.2 &&
           cross(ahead(), at(3) - at(0)) * cross(at(3) - at(0), at(3) - at(2)) > 0;
  }
  /// The unit normal of the next line that points away from the ink.
  [[nodiscard]] Vec2 outward() const {
    const Vec2 left = perpendicular(ahead());
    return Region(glyph.contours).winding_number(midpoint(at(0), at(1)) + 0.1 * left) != 0 ? -left : left;
  }
  [[nodiscard]] Point middle() const { return at(0) + std::round(mille * span(0, 1) / 2) * ahead(); }
  [[nodiscard]] Point clear_place() const {
    return {std::ceil(control_box(glyph.contours).max.x + 100 * mille), std::round(300 * mille)};
  }

  void insert(std::initializer_list<StoredPoint> more) const {
    points().insert(points().begin() + static_cast<std::ptrdiff_t>(index + 1), more);
  }
  /// A square that runs as the outer contours do. Returns its first point.
  Point add_square(Point centre, double half) const {  // NOLINT(modernize-use-nodiscard): called for its effect too
    Contour square{{{centre + Vec2{-half, -half}},
                    {centre + Vec2{half, -half}},
                    {centre + Vec2{half, half}},
                    {centre + Vec2{-half, half}}}};
    glyph.contours.push_back(measure(glyph.contours).area > 0 ? square : reversed(square));
    return square.points.front().position;
  }
};

/// Where the fault is to be reported, and how near.
struct Planted {
  Point place;
  double reach = 0.01;
};

/// Gives nothing where the site does not suit the fault.
using Planter = std::function<std::optional<Planted>(const Site&)>;

[[nodiscard]] std::map<Check, Planter> planters();

}  // namespace glyphcomb::testing
