#include <fmt/format.h>

#include "glyphcomb/analysis/curve_report.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/limits.hpp"

namespace glyphcomb {
namespace {

/// Decimals, or fractions such as 1/5.
std::vector<double> parse_numbers(std::string_view text, std::string_view what) {
  std::vector<double> numbers;
  for (const std::string_view word : detail::split_list(text, ", \t\n()")) {
    const std::size_t slash = word.find('/');
    const auto top = detail::parse_number(word.substr(0, slash));
    const auto bottom = slash == std::string_view::npos ? 1 : detail::parse_number(word.substr(slash + 1));
    if (!top || !bottom || !(std::abs(*top / *bottom) <= limits::coordinate)) {
      throw UsageError(fmt::format("'{}' in the {} is no number up to {:g}", word, what, limits::coordinate));
    }
    numbers.push_back(*top / *bottom);
  }
  return numbers;
}

std::vector<Point3> parse_control_points(std::string_view text, std::size_t& dimension) {
  std::string packed;  // A space after a comma does not end a point.
  for (const char c : text) {
    if (c != ' ' || !packed.ends_with(',')) packed += c;
  }
  std::vector<Point3> points;
  for (const std::string_view word : detail::split_list(packed, " \t\n")) {
    const std::vector<double> v = parse_numbers(word, "points");
    if ((v.size() != 2 && v.size() != 3) || static_cast<std::size_t>(std::ranges::count(word, ',')) + 1 != v.size()) {
      throw UsageError(fmt::format("'{}' is no point: write x,y or x,y,z, with spaces between points", word));
    }
    if (dimension != 0 && v.size() != dimension) {
      throw UsageError(
          fmt::format("the point '{}' has {} coordinates, but those before it have {}", word, v.size(), dimension));
    }
    dimension = v.size();
    points.push_back({v[0], v[1], dimension == 3 ? v[2] : 0});
  }
  if (points.size() > limits::curve_degree + 1)
    throw UsageError(fmt::format("the degree may be at most {}", limits::curve_degree));
  return points;
}

Interval parse_interval(std::string_view text) {
  const std::vector<double> ends = parse_numbers(text, "interval");
  if (ends.size() != 2) throw UsageError(fmt::format("'{}' is no interval: write t0,t1", text));
  return {ends[0], ends[1]};
}

}  // namespace

CurveChain parse_curves(std::string_view points, std::string_view weights, std::string_view intervals) {
  const auto point_lists = detail::split_list(points, ";");
  const auto weight_lists = detail::split_list(weights, ";");
  const auto ranges = detail::split_list(intervals, ";");
  if (point_lists.empty()) throw UsageError("give the control points, such as --points '0,0 4,3 0,5'");
  for (const auto& [list, what] : {std::pair{&weight_lists, "weights"}, {&ranges, "an interval"}}) {
    if (list->empty() || list->size() == point_lists.size()) continue;
    throw UsageError(fmt::format("give {} for each curve or for none; there are {} for {}", what, list->size(),
                                 detail::counted(point_lists.size(), "curve")));
  }
  CurveChain chain;
  std::size_t dimension = 0;
  for (std::size_t i = 0; i < point_lists.size(); ++i) {
    const std::string which = point_lists.size() > 1 ? fmt::format("curve {}: ", i + 1) : "";
    try {
      const std::vector<Point3> net = parse_control_points(point_lists[i], dimension);
      const RationalCurve3 curve(
          net, weight_lists.empty() ? std::vector(net.size(), 1.0) : parse_numbers(weight_lists[i], "weights"));
      chain.pieces.emplace_back(curve, ranges.empty() ? Interval{} : parse_interval(ranges[i]));
      if (const auto found = poles(curve); !found.empty()) {
        throw UsageError(fmt::format("{}the curve has a pole at t = {:.6g}, where its weights sum to zero", which,
                                     chain.pieces.back().interval().at(found.front())));
      }
    } catch (const std::invalid_argument& error) {
      throw UsageError(which + error.what());
    }
  }
  chain.in_space = dimension == 3;
  return chain;
}

}  // namespace glyphcomb
