// glyphcomb beside lib2geom, on the cubics of three real fonts. Each benchmark also reports its worst `error`
// against a slow reference that uses neither library's algorithm, so that the speeds are known to be comparable.

#include <2geom/bezier-curve.h>
#include <benchmark/benchmark.h>

#include "glyphcomb/font/font.hpp"

namespace {

using glyphcomb::Cubic;
using glyphcomb::Point;

struct Case {
  Cubic curve;
  Cubic crossing;  ///< Another curve of the font, turned and laid over the first.
  Geom::CubicBezier peer;
  Geom::CubicBezier peer_crossing;
  double t;
  Point target;
};

Geom::Point to_peer(Point p) { return {p.x, p.y}; }
Point from_peer(Geom::Point p) { return {p.x(), p.y()}; }

Geom::CubicBezier to_peer(const Cubic& c) {
  return {to_peer(c.points[0]), to_peer(c.points[1]), to_peer(c.points[2]), to_peer(c.points[3])};
}

std::vector<Case> load_cases() {
  std::vector<Cubic> cubics;
  const char* const cantarell = GLYPHCOMB_CANTARELL_FOLDER "/Cantarell-Regular.otf";
  for (const char* path : {"/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf", cantarell,
                           "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc"}) {
    const auto font = glyphcomb::Font::open(path);
    const std::size_t step = font.info().glyph_count / 60;
    for (std::size_t id = 0; id < font.info().glyph_count; id += step) {
      for (const auto& segment : curves(font.glyph(glyphcomb::glyph_id(id)).contours)) {
        if (segment.degree() == 3) cubics.push_back(to_cubic(segment));
      }
    }
  }
  std::vector<Case> cases;
  for (std::size_t i = 0; i < cubics.size(); ++i) {
    const double t = std::fmod(0.618034 * static_cast<double>(i + 1), 1);
    const Cubic& other = cubics[(i + 7) % cubics.size()];
    const Point centre = control_box(cubics[i]).center();
    const auto map = glyphcomb::Affine::translation(centre - Point{}) * glyphcomb::Affine::rotation(6 * t) *
                     glyphcomb::Affine::translation(Point{} - control_box(other).center());
    const Cubic crossing = transformed(other, map);
    cases.push_back({cubics[i], crossing, to_peer(cubics[i]), to_peer(crossing), t,
                     centre + 40 * glyphcomb::Vec2{std::cos(40 * t), std::sin(40 * t)}});
  }
  return cases;
}

Point reference_point(const Cubic& c, long double t) {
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

double reference_length(const Cubic& c) {
  const auto polygon = [&](int steps) {
    double sum = 0;
    walk(c, steps, [&](Point a, Point b) { sum += distance(a, b); });
    return sum;
  };
  return (4 * polygon(2000) - polygon(1000)) / 3;  // Richardson's extrapolation.
}

/// How much nearer than `found` a sample comes.
double nearest_error(const Case& c, double t) {
  const double found = distance(reference_point(c.curve, t), c.target);
  double error = 0;
  walk(c.curve, 2000, [&](Point a, Point) { error = std::max(error, found - distance(a, c.target)); });
  return error;
}

/// How far a sample lies outside the box.
double box_error(const Case& c, glyphcomb::Box box) {
  double error = 0;
  walk(c.curve, 2000, [&](Point a, Point) { error = std::max(error, std::sqrt(box.squared_distance_to(a))); });
  return error;
}

double crossing_error(const Case& c, double s, double t) {
  return distance(reference_point(c.curve, s), reference_point(c.crossing, t));
}

template <class Run, class Error>
void add(const std::vector<Case>& cases, const char* name, Run run, Error error) {
  double worst = 0;
  for (const Case& c : cases) worst = std::max(worst, error(c, run(c)));
  benchmark::RegisterBenchmark(name, [&cases, run, worst](benchmark::State& state) {
    while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(cases.size()))) {
      for (const Case& c : cases) benchmark::DoNotOptimize(run(c));
    }
    state.counters["error"] = worst;
  });
}

void add_point_benchmarks(const std::vector<Case>& cases) {
  const auto point_error = [](const Case& c, Point p) { return distance(p, reference_point(c.curve, c.t)); };
  add(
      cases, "evaluate/glyphcomb", [](const Case& c) { return evaluate(c.curve, c.t); }, point_error);
  add(
      cases, "evaluate/lib2geom", [](const Case& c) { return from_peer(c.peer.pointAt(c.t)); }, point_error);
  add(
      cases, "split/glyphcomb", [](const Case& c) { return split(c.curve, c.t); },
      [=](const Case& c, const auto& parts) { return point_error(c, parts.second.points[0]); });
  add(
      cases, "split/lib2geom", [](const Case& c) { return c.peer.subdivide(c.t); },
      [=](const Case& c, const auto& parts) { return point_error(c, from_peer(parts.second.initialPoint())); });
  add(
      cases, "bounds/glyphcomb", [](const Case& c) { return tight_box(c.crossing); },
      [](const Case& c, glyphcomb::Box box) { return box_error({c.crossing}, box); });
  add(
      cases, "bounds/lib2geom", [](const Case& c) { return c.peer_crossing.boundsExact(); },
      [](const Case& c, const Geom::Rect& box) {
        return box_error({c.crossing}, {from_peer(box.min()), from_peer(box.max())});
      });
}

void add_search_benchmarks(const std::vector<Case>& cases) {
  const auto length_error = [](const Case& c, double value) { return std::abs(value - reference_length(c.curve)); };
  add(
      cases, "length/glyphcomb", [](const Case& c) { return length(c.curve, 1e-6).value; }, length_error);
  add(
      cases, "length/lib2geom", [](const Case& c) { return c.peer.length(1e-6); }, length_error);
  add(
      cases, "nearest/glyphcomb", [](const Case& c) { return nearest_point(c.curve, c.target).t; }, nearest_error);
  add(
      cases, "nearest/lib2geom", [](const Case& c) { return c.peer.nearestTime(to_peer(c.target)); }, nearest_error);
  add(
      cases, "intersect/glyphcomb", [](const Case& c) { return intersections(c.curve, c.crossing); },
      [](const Case& c, const auto& found) {
        double worst = 0;
        for (const auto& x : found) worst = std::max(worst, crossing_error(c, x.first, x.second));
        return worst;
      });
  add(
      cases, "intersect/lib2geom", [](const Case& c) { return c.peer.intersect(c.peer_crossing, 1e-9); },
      [](const Case& c, const auto& found) {
        double worst = 0;
        for (const auto& x : found) worst = std::max(worst, crossing_error(c, x.first, x.second));
        return worst;
      });
}

/// A thousand points of each curve, one call at a time and as a batch.
void add_batch_benchmarks(const std::vector<Case>& cases) {
  for (const bool batch : {false, true}) {
    benchmark::RegisterBenchmark(batch ? "many/evaluate_many" : "many/evaluate",
                                 [&cases, batch](benchmark::State& state) {
                                   std::vector<double> parameters;
                                   for (std::size_t i = 0; i < 1000; ++i) parameters.push_back(cases[i].t);
                                   std::vector<Point> points(parameters.size());
                                   for (std::size_t round = 0; state.KeepRunningBatch(1000); ++round) {
                                     const Cubic& curve = cases[round % cases.size()].curve;
                                     if (batch) evaluate_many(curve, parameters, points);
                                     for (std::size_t i = 0; !batch && i < points.size(); ++i)
                                       points[i] = evaluate(curve, parameters[i]);
                                     benchmark::DoNotOptimize(points.data());
                                     benchmark::ClobberMemory();
                                   }
                                 });
  }
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  const std::vector<Case> cases = load_cases();
  add_point_benchmarks(cases);
  add_search_benchmarks(cases);
  add_batch_benchmarks(cases);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
