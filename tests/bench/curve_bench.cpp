// glyphcomb beside lib2geom, on the cubics of three real fonts. Each benchmark also reports its worst `error`
// against a slow reference that uses neither library's algorithm, so that the speeds are known to be comparable.

#include <2geom/bezier-curve.h>
#include <benchmark/benchmark.h>

#include "curve_cases.hpp"

namespace {

using namespace glyphcomb::bench;
using glyphcomb::Cubic;
using glyphcomb::Point;

struct Case : CurveCase {
  Geom::CubicBezier peer;
  Geom::CubicBezier peer_crossing;
};

Geom::Point to_peer(Point p) { return {p.x, p.y}; }
Point from_peer(Geom::Point p) { return {p.x(), p.y()}; }

Geom::CubicBezier to_peer(const Cubic& c) {
  return {to_peer(c.points[0]), to_peer(c.points[1]), to_peer(c.points[2]), to_peer(c.points[3])};
}

std::vector<Case> load_cases() {
  std::vector<Case> cases;
  for (const CurveCase& c : font_cubics()) cases.push_back({c, to_peer(c.curve), to_peer(c.crossing)});
  return cases;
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
      [](const Case& c, glyphcomb::Box box) { return box_error(c.crossing, box); });
  add(
      cases, "bounds/lib2geom", [](const Case& c) { return c.peer_crossing.boundsExact(); },
      [](const Case& c, const Geom::Rect& box) {
        return box_error(c.crossing, {from_peer(box.min()), from_peer(box.max())});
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
