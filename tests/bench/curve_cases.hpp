// The cubics of three real fonts, and slow references for them that use no library's algorithm.
#pragma once

#include "glyphcomb/font/font.hpp"

namespace glyphcomb::bench {

struct CurveCase {
  Cubic curve;
  Cubic crossing;  ///< Another curve of the font, turned and laid over the first.
  double t = 0;
  Point target;
};

inline std::vector<CurveCase> font_cubics() {
  std::vector<Cubic> cubics;
  const char* const cantarell = GLYPHCOMB_CANTARELL_FOLDER "/Cantarell-Regular.otf";
  for (const char* path : {"/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf", cantarell,
                           "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc"}) {
    const auto font = Font::open(path);
    const std::size_t step = font.info().glyph_count / 60;
    for (std::size_t id = 0; id < font.info().glyph_count; id += step) {
      for (const auto& segment : curves(font.glyph(glyph_id(id)).contours)) {
        if (segment.degree() == 3) cubics.push_back(to_cubic(segment));
      }
    }
  }
  std::vector<CurveCase> cases;
  for (std::size_t i = 0; i < cubics.size(); ++i) {
    const double t = std::fmod(0.618034 * static_cast<double>(i + 1), 1);
    const Cubic& other = cubics[(i + 7) % cubics.size()];
    const Point centre = control_box(cubics[i]).center();
    const auto map = Affine::translation(centre - Point{}) * Affine::rotation(6 * t) *
                     Affine::translation(Point{} - control_box(other).center());
    const Cubic crossing = transformed(other, map);
    cases.push_back({cubics[i], crossing, t, centre + 40 * Vec2{std::cos(40 * t), std::sin(40 * t)}});
  }
  return cases;
}

inline Point reference_point(const Cubic& c, long double t) {
  const std::array<long double, 4> b{(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t),
                                     t * t * t};
  long double x = 0;
  long double y = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    x += b[i] * c.points[i].x;
    y += b[i] * c.points[i].y;
  }
  return {static_cast<double>(x), static_cast<double>(y)};
}

/// Visits the edges of a polygon of `steps` edges on the curve.
template <class Visit>
void walk(const Cubic& c, int steps, const Visit& visit) {
  for (int i = 0; i < steps; ++i) visit(reference_point(c, 1.0L * i / steps), reference_point(c, (i + 1.0L) / steps));
}

inline double reference_length(const Cubic& c) {
  const auto polygon = [&](int steps) {
    double sum = 0;
    walk(c, steps, [&](Point a, Point b) { sum += distance(a, b); });
    return sum;
  };
  return (4 * polygon(2000) - polygon(1000)) / 3;  // Richardson's extrapolation.
}

/// How much nearer than `found` a sample comes.
inline double nearest_error(const CurveCase& c, double t) {
  const double found = distance(reference_point(c.curve, t), c.target);
  double error = 0;
  walk(c.curve, 2000, [&](Point a, Point) { error = std::max(error, found - distance(a, c.target)); });
  return error;
}

/// How far a sample lies outside the box.
inline double box_error(const Cubic& curve, Box box) {
  double error = 0;
  walk(curve, 2000, [&](Point a, Point) { error = std::max(error, std::sqrt(box.squared_distance_to(a))); });
  return error;
}

}  // namespace glyphcomb::bench
