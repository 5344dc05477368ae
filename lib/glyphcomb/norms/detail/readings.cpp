#include "glyphcomb/norms/detail/readings.hpp"

#include <set>

namespace glyphcomb::detail {
namespace {

/// With fewer, the rest would be too few to show how much the design varies.
constexpr std::size_t fewest_to_drop_one = 7;

std::vector<double> sorted_values(const Readings& readings) {
  std::vector<double> values;
  values.reserve(readings.size());
  for (const Reading& reading : readings) values.push_back(reading.value);
  std::ranges::sort(values);
  return values;
}

}  // namespace

Spot spot_near(const Glyph& glyph, Point position) {
  Spot spot{0, 0, position};
  std::pair best{true, std::numeric_limits<double>::infinity()};
  for (std::size_t contour = 0; contour < glyph.contours.size(); ++contour) {
    const std::vector<StoredPoint>& points = glyph.contours[contour].points;
    for (std::size_t point = 0; point < points.size(); ++point) {
      const std::pair rank{!points[point].on_curve(), squared_norm(points[point].position - position)};
      if (rank < best) std::tie(best, spot.contour, spot.point) = std::tuple(rank, contour, point);
    }
  }
  return spot;
}

Consensus consensus_of(const Readings& readings, double tolerance) {
  const std::vector<double> values = sorted_values(readings);
  const auto count_within = [&](double value, double reach) {
    return std::ranges::upper_bound(values, value + reach) - std::ranges::lower_bound(values, value - reach);
  };
  if (values.empty()) return {};
  const double best = std::ranges::max(
      values, {}, [&](double value) { return std::pair(count_within(value, tolerance), count_within(value, 0)); });
  // The middle of a spread has most neighbours, but the value that a designer typed is the commonest one.
  Readings agreeing = readings_near(readings, best, tolerance);
  const double commonest = std::ranges::max(agreeing, {}, [&](const Reading& reading) {
                             return std::pair(count_within(reading.value, 0), reading.value == best);
                           }).value;
  return {commonest, std::move(agreeing), readings.size()};
}

Readings readings_near(const Readings& readings, double value, double tolerance) {
  Readings near;
  std::ranges::copy_if(readings, std::back_inserter(near), [&](const Reading& reading) {
    return reading.value >= value - tolerance && reading.value <= value + tolerance;
  });
  return near;
}

Readings peers_of(const Character& character, const Readings& readings) {
  Readings others;
  std::ranges::copy_if(readings, std::back_inserter(others),
                       [&](const Reading& reading) { return reading.character->id != character.id; });
  return others;
}

std::size_t glyphs_among(const Readings& readings) {
  std::set<GlyphId> glyphs;
  for (const Reading& reading : readings) glyphs.insert(reading.character->id);
  return glyphs.size();
}

double median_of(const Readings& readings) { return sorted_values(readings)[(readings.size() - 1) / 2]; }

Interval usual_range(const Readings& readings) {
  std::vector<double> values = sorted_values(readings);
  if (values.size() >= fewest_to_drop_one) {
    const double middle = values[values.size() / 2];
    values.erase(middle - values.front() > values.back() - middle ? values.begin() : values.end() - 1);
  }
  return {values.front(), values.back()};
}

}  // namespace glyphcomb::detail
