// glyphcomb beside kurbo, on the cubics of three real fonts, each with its worst error. The two take turns, and the
// best round of each counts, so a busy machine hurts neither.

#include <chrono>
#include <cstdio>

#include "curve_cases.hpp"
#include "glyphcomb/stroke/stroke.hpp"

using namespace glyphcomb;
using namespace glyphcomb::bench;

using Halves = std::pair<Cubic, Cubic>;

// From kurbo/src/lib.rs.
extern "C" {
void kurbo_evaluate(const CurveCase* cases, std::size_t count, Point* results);
void kurbo_halve(const CurveCase* cases, std::size_t count, Halves* results);
void kurbo_length(const CurveCase* cases, std::size_t count, double* results);
void kurbo_bounds(const CurveCase* cases, std::size_t count, Box* results);
void kurbo_nearest(const CurveCase* cases, std::size_t count, double* results);
}

namespace {

using Cases = std::span<const CurveCase>;

constexpr int rounds = 60;

template <class Run>
double nanoseconds_each(Cases cases, const Run& run) {
  const auto start = std::chrono::steady_clock::now();
  run();
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  return time.count() / static_cast<double>(cases.size());
}

template <class Result, class Operation>
[[gnu::noinline]] void for_all_cases(Cases cases, Result* results, const Operation& operation) {
  for (std::size_t i = 0; i < cases.size(); ++i) results[i] = operation(cases[i]);
}

/// Returns glyphcomb's time.
template <class Result, class Operation, class Error>
double compare(const char* name, Cases cases, const Operation& ours,
               void (*theirs)(const CurveCase*, std::size_t, Result*), const Error& error) {
  std::vector<Result> own(cases.size());
  std::vector<Result> peer(cases.size());
  double own_time = std::numeric_limits<double>::infinity();
  double peer_time = own_time;
  for (int round = 0; round < rounds; ++round) {
    own_time = std::min(own_time, nanoseconds_each(cases, [&] { for_all_cases(cases, own.data(), ours); }));
    peer_time = std::min(peer_time, nanoseconds_each(cases, [&] { theirs(cases.data(), cases.size(), peer.data()); }));
  }
  const auto worst_of = [&](const std::vector<Result>& results) {
    double worst = 0;
    for (std::size_t i = 0; i < cases.size(); ++i) worst = std::max(worst, error(cases[i], results[i]));
    return worst;
  };
  std::printf("%s: %.1f ns, error %.0e; kurbo: %.1f ns, error %.0e; %.2f times as fast\n", name, own_time,
              worst_of(own), peer_time, worst_of(peer), peer_time / own_time);
  return own_time;
}

/// Debian's kurbo cannot stroke, so the measure is the time of a search for the nearest point.
void time_strokes(Cases cases, double nearest_time) {
  constexpr double tolerance = 0.1;
  std::vector<Contour> paths;
  for (const CurveCase& c : cases) {
    ContourBuilder builder;
    builder.append(Segment(c.curve));
    paths.push_back(builder.finish().front());
  }
  for (const double width : {10.0, 40.0}) {
    double time = std::numeric_limits<double>::infinity();
    std::vector<Outlined> results(paths.size());
    for (int round = 0; round < rounds; ++round) {
      time = std::min(time, nanoseconds_each(cases, [&] {
                        for (std::size_t i = 0; i < paths.size(); ++i)
                          results[i] = stroke(paths[i], {width}, tolerance, Overlaps::keep);
                      }));
    }
    double error = 0;
    double segments = 0;
    for (const Outlined& result : results) {
      error = std::max(error, result.error);
      segments += static_cast<double>(curves(result.contours).size()) / static_cast<double>(results.size());
    }
    std::printf("stroke of width %g: %.0f ns, error %.3f, %.1f segments; as long as %.1f nearest points\n", width, time,
                error, segments, time / nearest_time);
  }
}

}  // namespace

int main() {
  const std::vector<CurveCase> cases = font_cubics();
  compare(
      "evaluate", cases, [](const CurveCase& c) { return evaluate(c.curve, c.t); }, kurbo_evaluate,
      [](const CurveCase& c, Point point) { return distance(point, reference_point(c.curve, c.t)); });
  compare(
      "halve", cases, [](const CurveCase& c) { return split(c.curve, 0.5); }, kurbo_halve,
      [](const CurveCase& c, const Halves& halves) {
        return distance(reference_point(halves.second, 0.5), reference_point(c.curve, 0.75));
      });
  compare(
      "length", cases, [](const CurveCase& c) { return length(c.curve, 1e-6).value; }, kurbo_length,
      [](const CurveCase& c, double value) { return std::abs(value - reference_length(c.curve)); });
  compare(
      "bounds", cases, [](const CurveCase& c) { return tight_box(c.crossing); }, kurbo_bounds,
      [](const CurveCase& c, const Box& box) { return box_error(c.crossing, box); });
  const double nearest_time = compare(
      "nearest", cases, [](const CurveCase& c) { return nearest_point(c.curve, c.target).t; }, kurbo_nearest,
      nearest_error);
  time_strokes(cases, nearest_time);
}
