// Spares the search between masters from filling drawings in which nothing new can have happened. That is nine in ten,
// and filling them was most of the time that `check` took on a variable font.
//
// The outline is taken as a polygon. A stretch that pokes out or sinks in changes how often two contours cross, or
// which holds the other, so only those are compared.

#include "glyphcomb/check/detail/fingerprint.hpp"
#include "glyphcomb/check/detail/masters/interpolation.hpp"

namespace glyphcomb::detail {
namespace {

/// With these, a bowl departs from its polygon by about a thousandth of the em.
constexpr std::size_t chords_per_degree = 2;
/// Edges that were drawn to coincide stay within this of each other, and do not cross.
constexpr double coinciding = 0.02;
/// Beyond this, comparing all pairs of segments costs more than filling the drawings.
constexpr std::size_t most_screened_segments = 1500;

/// The part of the polygon that one segment gives: its points run from `first` to `last`.
struct Chain {
  std::size_t contour = 0;
  std::size_t first = 0;
  std::size_t last = 0;
  Box swept;  ///< Round it, all along the way.
};

using Polygon = std::vector<Point>;

std::size_t chords_of(const Segment& curve) { return curve.is_line() ? 1 : chords_per_degree * curve.degree() - 1; }

Polygon polygon_of(const Drawing& drawing, std::size_t size) {
  Polygon points;
  points.reserve(size);
  for (const auto& parts : drawing.parts) {
    for (const ContourSegment& part : parts) {
      const std::size_t chords = chords_of(part.curve);
      points.push_back(part.curve.start());
      for (std::size_t step = 1; step < chords; ++step)
        points.push_back(evaluate(part.curve, static_cast<double>(step) / static_cast<double>(chords)));
    }
    if (!parts.empty()) points.push_back(parts.back().curve.end());
  }
  return points;
}

bool chords_cross(Point a, Point b, Point c, Point d, double tolerance) {
  const auto straddles = [&](Point from, Point to, Point p, Point q) {
    const double first = cross(to - from, p - from);
    const double second = cross(to - from, q - from);
    const double least = tolerance * tolerance * squared_norm(to - from);
    return first * second < 0 && first * first > least && second * second > least;
  };
  return straddles(a, b, c, d) && straddles(c, d, a, b);
}

class CrossingScreen {
 public:
  CrossingScreen(std::span<const Drawing* const> way, double mille) : tolerance_(coinciding * mille) {
    std::size_t size = 0;
    for (std::size_t contour = 0; contour < way.front()->parts.size(); ++contour) {
      const auto& parts = way.front()->parts[contour];
      if (parts.empty()) continue;
      contours_.push_back({contour, size});
      for (const ContourSegment& part : parts) {
        chains_.push_back({contour, size, size + chords_of(part.curve)});
        size = chains_.back().last;
      }
      contours_.back().last = size++;
    }
    polygons_.reserve(way.size());
    for (const Drawing* const drawing : way) polygons_.push_back(polygon_of(*drawing, size));
  }

  std::vector<double> find_changes() {
    const std::size_t steps = 2 * (polygons_.size() - 1);
    const auto share = [&](std::size_t step) { return static_cast<double>(step) / static_cast<double>(steps); };
    std::vector<double> places;
    if (chains_.size() > most_screened_segments) {
      for (std::size_t step = 1; step < steps; ++step) places.push_back(share(step));
      return places;
    }
    find_pairs(chains_, chain_pairs_);
    find_pairs(contours_, contour_pairs_);
    std::erase_if(chain_pairs_, [&](const auto& pair) { return follow_each_other(*pair.first, *pair.second); });
    if (chain_pairs_.empty()) return places;
    std::vector<std::uint64_t> signatures{signature(polygons_.front())};
    Polygon half_way = polygons_.front();
    for (std::size_t i = 1; i < polygons_.size(); ++i) {
      std::ranges::transform(polygons_[i - 1], polygons_[i], half_way.begin(), midpoint);
      signatures.push_back(signature(half_way));
      signatures.push_back(signature(polygons_[i]));
    }
    for (std::size_t first = 1, end = 1; first < steps; first = end) {
      while (end < steps && signatures[end] == signatures[first]) ++end;
      if (signatures[first] != signatures.front() && signatures[first] != signatures.back())
        places.push_back(share((first + end - 1) / 2));
    }
    return places;
  }

 private:
  using Pairs = std::vector<std::pair<const Chain*, const Chain*>>;

  void find_pairs(std::vector<Chain>& chains, Pairs& pairs) const {
    for (Chain& chain : chains) {
      for (const Polygon& polygon : polygons_) {
        for (std::size_t i = chain.first; i <= chain.last; ++i) chain.swept.include(polygon[i]);
      }
    }
    for (std::size_t i = 0; i < chains.size(); ++i) {
      for (std::size_t j = i + 1; j < chains.size(); ++j) {
        if (chains[i].swept.intersects(chains[j].swept)) pairs.emplace_back(&chains[i], &chains[j]);
      }
    }
  }

  /// Neighbours can cross only where the outline doubles back between them.
  [[nodiscard]] bool follow_each_other(const Chain& a, const Chain& b) const {
    return a.last == b.first && std::ranges::all_of(polygons_, [&](const Polygon& p) {
             return dot(p[a.last] - p[a.first], p[b.last] - p[b.first]) >= 0;
           });
  }

  [[nodiscard]] std::size_t crossings(const Polygon& p, const Chain& a, const Chain& b) const {
    const auto box_of = [&](const Chain& chain) {
      Box box;
      for (std::size_t i = chain.first; i <= chain.last; ++i) box.include(p[i]);
      return box;
    };
    if (!box_of(a).intersects(box_of(b))) return 0;
    std::size_t count = 0;
    for (std::size_t i = a.first; i < a.last; ++i) {
      for (std::size_t j = b.first; j < b.last; ++j)
        count += chords_cross(p[i], p[i + 1], p[j], p[j + 1], tolerance_) ? 1 : 0;
    }
    return count;
  }

  /// Whether `outer` holds the first point of `inner`.
  static bool holds(const Polygon& p, const Chain& outer, const Chain& inner) {
    const Point point = p[inner.first];
    bool inside = false;
    for (std::size_t i = outer.first; i < outer.last; ++i) {
      if ((p[i].y <= point.y) != (p[i + 1].y <= point.y) &&
          (cross(p[i + 1] - p[i], point - p[i]) > 0) == (p[i].y < p[i + 1].y))
        inside = !inside;
    }
    return inside;
  }

  /// Equal for polygons whose contours cross and hold each other alike.
  [[nodiscard]] std::uint64_t signature(const Polygon& polygon) const {
    const auto token = [](const Chain& a, const Chain& b) {
      return Fingerprint().add(a.contour).add(b.contour).value();
    };
    std::vector<std::uint64_t> crossed;
    std::uint64_t sum = 0;
    for (const auto& [a, b] : chain_pairs_) {
      const std::size_t count = crossings(polygon, *a, *b);
      if (count > 0) sum += count * crossed.emplace_back(token(*a, *b));
    }
    for (const auto& [a, b] : contour_pairs_) {
      if (std::ranges::count(crossed, token(*a, *b)) == 0 && (holds(polygon, *a, *b) || holds(polygon, *b, *a)))
        sum += token(*b, *a);
    }
    return sum;
  }

  double tolerance_;
  std::vector<Chain> chains_;
  std::vector<Chain> contours_;  ///< Each as one chain.
  std::vector<Polygon> polygons_;
  Pairs chain_pairs_;
  Pairs contour_pairs_;
};

}  // namespace

std::vector<double> places_of_new_crossings(std::span<const Drawing* const> way, double mille) {
  return CrossingScreen(way, mille).find_changes();
}

}  // namespace glyphcomb::detail
