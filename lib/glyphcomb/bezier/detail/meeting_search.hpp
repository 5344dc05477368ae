// The subdivision that finds where two plane curves come within a tolerance of each other.
//
// A pair of parts is dropped once a box or a strip about a chord separates them. Where no tangent of one is parallel
// to a tangent of the other they cross at most once, and Newton's method finds the place. What is left when both
// are flat is a graze: a tangency, a near miss at an end, or a stretch that the curves share.
#pragma once

#include "glyphcomb/bezier/hausdorff.hpp"

namespace glyphcomb::detail {

/// A parameter on each curve.
struct Meeting {
  double s = 0;
  double t = 0;
};

template <class C>
struct CurvePart {
  C curve;
  Interval range;
};

/// The narrowest rectangle along the chord that holds a curve's control points.
struct ChordFrame {
  Point origin;
  Vec2 axis;
  double chord = 0;
  Box extent;

  template <class C>
  explicit ChordFrame(const C& curve) : origin(curve.points.front()), chord(distance(origin, curve.points.back())) {
    axis = chord > 0 ? (curve.points.back() - origin) / chord : Vec2{1, 0};
    extent = measure(curve);
  }

  template <class C>
  [[nodiscard]] Box measure(const C& curve) const {
    Box box;
    for (const Point point : curve.points) box.include(Point{dot(axis, point - origin), cross(axis, point - origin)});
    return box;
  }

  /// How far the curve may stray from its chord.
  [[nodiscard]] double roughness() const { return extent.height() + extent.width() - chord; }
};

/// Whether every edge of one control polygon turns the same way to every edge of the other, by a clear angle.
template <class A, class B>
bool transversal(const A& a, const B& b) {
  bool left = false;
  bool right = false;
  for (std::size_t i = 0; i < a.degree(); ++i) {
    const Vec2 u = a.points[i + 1] - a.points[i];
    for (std::size_t j = 0; j < b.degree(); ++j) {
      const Vec2 v = b.points[j + 1] - b.points[j];
      const double turn = cross(u, v);
      if (std::abs(turn) < 1e-4 * std::abs(dot(u, v))) return false;
      left = left || turn > 0;
      right = right || turn < 0;
    }
    if (left && right) return false;
  }
  return left != right;
}

template <class A, class B>
class MeetingSearch {
 public:
  explicit MeetingSearch(double tolerance) : tolerance_(tolerance) {}

  std::vector<Meeting> found;
  /// While set, the first graze ends the search, for a shared stretch would yield thousands.
  bool stop_at_graze = true;
  bool grazed = false;

  void search(const CurvePart<A>& a, const CurvePart<B>& b) {
    if (grazed && stop_at_graze) return;
    if (!stays_in_hull(a.curve)) return halve_first(a, b);
    if (!stays_in_hull(b.curve)) return halve_second(a, b);
    if (!control_box(a.curve).inflated(tolerance_).intersects(control_box(b.curve))) return;
    const ChordFrame frame_a(a.curve);
    if (!frame_a.extent.inflated(tolerance_).intersects(frame_a.measure(b.curve))) return;
    const ChordFrame frame_b(b.curve);
    if (!frame_b.extent.inflated(tolerance_).intersects(frame_b.measure(a.curve))) return;
    if (transversal(a.curve, b.curve) && add_crossing(a, b)) return;
    if (!(std::max(frame_a.roughness(), frame_b.roughness()) > tolerance_ / 4)) return add_graze(a, b);
    if (frame_a.roughness() > frame_b.roughness()) return halve_first(a, b);
    halve_second(a, b);
  }

 private:
  /// Not quite the middle, where the round weights that people choose would put a control point at infinity.
  template <class C>
  static std::array<CurvePart<C>, 2> halves(const CurvePart<C>& part) {
    constexpr double cut = is_rational<C> ? 0.49931 : 0.5;
    auto both = split(part.curve, cut);
    const double middle = part.range.at(cut);
    return {{{std::move(both.first), {part.range.from, middle}}, {std::move(both.second), {middle, part.range.to}}}};
  }

  void halve_first(const CurvePart<A>& a, const CurvePart<B>& b) {
    for (const auto& half : halves(a)) search(half, b);
  }

  void halve_second(const CurvePart<A>& a, const CurvePart<B>& b) {
    for (const auto& half : halves(b)) search(a, half);
  }

  /// Where the chords cross, as fractions of each; not finite where they are parallel.
  static Meeting chord_crossing(const A& a, const B& b) {
    const Vec2 u = a.points.back() - a.points.front();
    const Vec2 v = b.points.back() - b.points.front();
    const Vec2 gap = b.points.front() - a.points.front();
    return {cross(gap, v) / cross(u, v), cross(gap, u) / cross(u, v)};
  }

  bool add_crossing(const CurvePart<A>& a, const CurvePart<B>& b) {
    Meeting at = chord_crossing(a.curve, b.curve);
    if (!std::isfinite(at.s) || !std::isfinite(at.t)) return false;
    const double noise = position_noise(a.curve);
    for (int iteration = 0; iteration < 10; ++iteration) {
      at = {std::clamp(at.s, 0.0, 1.0), std::clamp(at.t, 0.0, 1.0)};
      const Vec2 gap = evaluate(b.curve, at.t) - evaluate(a.curve, at.s);
      if (squared_norm(gap) <= noise * noise) {
        found.push_back({a.range.at(at.s), b.range.at(at.t)});
        return true;
      }
      const Vec2 u = derivatives(a.curve, at.s)[0];
      const Vec2 v = derivatives(b.curve, at.t)[0];
      at = {at.s + cross(gap, v) / cross(u, v), at.t + cross(gap, u) / cross(u, v)};
      if (!(at.s > -0.25 && at.s < 1.25 && at.t > -0.25 && at.t < 1.25)) break;
    }
    return false;
  }

  /// Two flat parts are nearest where their chords cross or at an end of one.
  void add_graze(const CurvePart<A>& a, const CurvePart<B>& b) {
    const auto add = [&](double s, double t, double gap) {
      if (gap > tolerance_) return;
      grazed = true;
      found.push_back({a.range.at(s), b.range.at(t)});
    };
    for (const double end : {0.0, 1.0}) {
      const auto on_b = nearest_point(b.curve, evaluate(a.curve, end));
      add(end, on_b.t, on_b.distance);
      const auto on_a = nearest_point(a.curve, evaluate(b.curve, end));
      add(on_a.t, end, on_a.distance);
    }
    if (const Meeting at = chord_crossing(a.curve, b.curve); at.s > 0 && at.s < 1 && at.t > 0 && at.t < 1) {
      const auto on_a = nearest_point(a.curve, interpolate(a.curve.points.front(), a.curve.points.back(), at.s));
      const auto on_b = nearest_point(b.curve, on_a.point);
      add(on_a.t, on_b.t, on_b.distance);
    }
  }

  double tolerance_;
};

}  // namespace glyphcomb::detail
