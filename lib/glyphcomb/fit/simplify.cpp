// From each node, the farthest one that a single line or cubic can reach is found by doubling and halving. Where a
// shorter stretch fits whenever a longer one does, no other choice among the nodes gives fewer segments.
#include "glyphcomb/fit/simplify.hpp"

#include "glyphcomb/bezier/hausdorff.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/fit/detail/node_tangents.hpp"
#include "glyphcomb/fit/detail/single_cubic.hpp"

namespace glyphcomb {
namespace {

/// A stretch gets at least so many samples, for a cubic could pass through a few and stray between them.
constexpr std::size_t least_samples = 24;
/// How finely a distance is measured, and from what error on a better fit is not sought, as shares of the tolerance.
constexpr double measuring_share = 0.02;
constexpr double good_enough_share = 0.25;
/// A line may leave a smooth node by so many degrees.
constexpr double line_kink_degrees = 1;
/// Noise makes some fits fail though longer ones succeed. So the search ends only after so many failures in a row.
constexpr int failures_to_stop = 3;

struct Replacement {
  Segment curve;
  double error = 0;
  Point worst;
};

class Simplifier {
 public:
  /// With `sampled`, only the nodes of the segments count.
  Simplifier(std::vector<Segment> segments, bool closed, bool sampled, const SimplifyOptions& options)
      : segments_(std::move(segments)),
        tangents_(detail::node_tangents(segments_, closed, sampled, options)),
        closed_(closed),
        sampled_(sampled),
        tolerance_(options.tolerance) {
    // A closed path starts at a corner, for it needs a node there anyway.
    if (const auto corner = std::ranges::find(tangents_, std::optional<Vec2>()); corner != tangents_.end()) {
      std::rotate(segments_.begin(), segments_.begin() + (corner - tangents_.begin()), segments_.end());
      std::rotate(tangents_.begin(), corner, tangents_.end());
    }
    tangents_.push_back(tangents_.front());
  }

  void add_to(Fit& fit) const {
    ContourBuilder builder;
    for (std::size_t from = 0, corner = 0; from < segments_.size();) {
      while (corner <= from || (corner < segments_.size() && tangents_[corner])) ++corner;
      // However small it is, a closed path keeps two nodes.
      const bool whole = closed_ && from == 0 && corner == segments_.size();
      const auto [to, replacement] = longest_from(from, whole ? corner - 1 : corner);
      builder.append(replacement.curve);
      if (replacement.error > fit.error)
        std::tie(fit.error, fit.worst) = std::pair(replacement.error, replacement.worst);
      from = to;
    }
    if (closed_) builder.close();
    fit.contours.push_back(builder.finish().front());
  }

 private:
  [[nodiscard]] std::pair<std::size_t, Replacement> longest_from(std::size_t from, std::size_t last) const {
    std::pair best{from + 1, sampled_ ? *replacement_for(from, from + 1) : Replacement{segments_[from]}};
    const auto reaches = [&](std::size_t to) {
      const auto found = replacement_for(from, to);
      if (found) best = {to, *found};
      return found.has_value();
    };
    std::size_t too_far = last + 1;
    for (std::size_t to = from + 1, failures = 0; to < last && failures < failures_to_stop;) {
      to = std::min(from + 2 * (to - from), last);
      const bool reached = reaches(to);
      too_far = reached ? last + 1 : std::min(too_far, to);
      failures = reached ? 0 : failures + 1;
    }
    while (best.first + 1 < too_far) {
      const std::size_t middle = (best.first + too_far) / 2;
      if (!reaches(middle)) too_far = middle;
    }
    return best;
  }

  [[nodiscard]] std::vector<Point> samples_of(std::span<const Segment> stretch) const {
    double whole = 0;
    for (const Segment& segment : stretch) whole += control_box(segment).diagonal();
    std::vector<Point> samples{stretch.front().start()};
    for (const Segment& segment : stretch) {
      const double share = sampled_ ? 0 : least_samples * control_box(segment).diagonal() / whole;
      const auto steps = std::max<std::size_t>(static_cast<std::size_t>(std::ceil(share)), 1);
      for (std::size_t i = 1; i <= steps; ++i)
        samples.push_back(evaluate(segment, static_cast<double>(i) / static_cast<double>(steps)));
    }
    return samples;
  }

  [[nodiscard]] std::optional<Replacement> verified(const Segment& curve, std::span<const Segment> stretch) const {
    Replacement result{curve};
    for (const Segment& segment : stretch) {
      const double miss = nearest_point(curve, segment.end()).distance;
      if (miss > tolerance_) return std::nullopt;
      if (miss > result.error) result = {curve, miss, segment.end()};
    }
    if (sampled_) return result;
    const auto bounds = hausdorff_distance(curve, stretch, measuring_share * tolerance_);
    if (bounds.upper > tolerance_) return std::nullopt;
    return Replacement{curve, bounds.upper, bounds.on_second};
  }

  [[nodiscard]] std::optional<Replacement> replacement_for(std::size_t from, std::size_t to) const {
    const auto stretch = std::span(segments_).subspan(from, to - from);
    const Segment line(stretch.front().start(), stretch.back().end());
    const auto suits_line = [&](const std::optional<Vec2>& tangent) {
      return !tangent || std::abs(angle_between(*tangent, line.end_direction())) <= to_radians(line_kink_degrees);
    };
    if (!line.is_point() && suits_line(tangents_[from]) && suits_line(tangents_[to])) {
      if (auto straight = verified(line, stretch)) return straight;
    }
    const auto cubic =
        detail::cubic_through(samples_of(stretch), tangents_[from], tangents_[to], good_enough_share * tolerance_);
    return cubic.error <= tolerance_ ? verified(Segment(cubic.curve), stretch) : std::nullopt;
  }

  std::vector<Segment> segments_;
  std::vector<std::optional<Vec2>> tangents_;  ///< At the start of each segment, and at the end of the last.
  bool closed_;
  bool sampled_;
  double tolerance_;
};

void add_simplified(const Contour& contour, bool sampled, const SimplifyOptions& options, Fit& fit) {
  std::vector<Segment> segments = curves(std::span(&contour, 1));
  std::erase_if(segments, [](const Segment& segment) { return segment.is_point(); });
  if (segments.size() < 2 || options.tolerance == 0) return fit.contours.push_back(contour);
  Simplifier(std::move(segments), contour.closed, sampled, options).add_to(fit);
  // A contour that gains nothing keeps its start and its implied points.
  if (!sampled && glyphcomb::segments(fit.contours.back()).size() == glyphcomb::segments(contour).size())
    fit.contours.back() = contour;
}

void require_tolerance(const SimplifyOptions& options) {
  if (!(options.tolerance >= 0)) throw UsageError("a tolerance may not be negative");
}

}  // namespace

Fit fit_points(std::span<const Point> points, bool closed, const SimplifyOptions& options) {
  require_tolerance(options);
  Contour polygon{{}, closed};
  polygon.points.reserve(points.size());
  for (const Point point : points) polygon.points.push_back({point});
  Fit fit;
  if (!points.empty()) add_simplified(polygon, true, options, fit);
  return fit;
}

Fit simplify(std::span<const Contour> contours, const SimplifyOptions& options) {
  require_tolerance(options);
  Fit fit;
  for (const Contour& contour : contours) add_simplified(contour, false, options, fit);
  return fit;
}

}  // namespace glyphcomb
