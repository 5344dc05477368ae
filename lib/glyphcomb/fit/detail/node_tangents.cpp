// The directions of short segments are mostly noise, such as the steps of a traced picture. So a node is judged by the
// chords to places some tolerances away from it.
#include "glyphcomb/fit/detail/node_tangents.hpp"

namespace glyphcomb::detail {
namespace {

/// How far away, in tolerances. Noise within the tolerance then turns a chord by less than 10°.
constexpr double corner_view = 6;
/// From a third as far, a corner still shows this share of its turn. A tight curve shows a third of it.
constexpr double sharp_share = 0.7;
/// The tangent is taken from a view that is doubled while the path stays within this many tolerances of its chord.
constexpr double flat_view = 3;
constexpr int most_doublings = 6;
/// Curves that join within this were drawn smooth, and their own tangent is the best.
constexpr double smooth_degrees = 1;
/// A line this many times as long as its neighbour is a straight part of the drawing, and sets the tangent.
constexpr double dominant_line = 4;

class NodeViews {
 public:
  NodeViews(std::span<const Segment> segments, bool closed) : segments_(segments), closed_(closed), starts_{0} {
    constexpr double rough = 1e-3;
    for (const Segment& segment : segments)
      starts_.push_back(starts_.back() + length(segment, rough * control_box(segment).diagonal()).value);
  }

  [[nodiscard]] std::size_t before(std::size_t node) const { return (node + segments_.size() - 1) % segments_.size(); }
  [[nodiscard]] double length_of(std::size_t segment) const { return starts_[segment + 1] - starts_[segment]; }

  /// The chords to the node from `reach` before it, and from it to as far after it.
  [[nodiscard]] std::pair<Vec2, Vec2> chords(std::size_t node, double reach) const {
    reach = std::min(reach, starts_.back() / 4);
    const Point here = segments_[node].start();
    return {here - point_at(starts_[node] - reach), point_at(starts_[node] + reach) - here};
  }

  /// How far a view can reach without passing an end of an open path.
  [[nodiscard]] double room(std::size_t node) const {
    return closed_ ? starts_.back() : std::min(starts_[node], starts_.back() - starts_[node]);
  }

 private:
  [[nodiscard]] Point point_at(double along) const {
    const double whole = starts_.back();
    along = closed_ ? along - whole * std::floor(along / whole) : std::clamp(along, 0.0, whole);
    const auto after = std::upper_bound(starts_.begin() + 1, starts_.end() - 1, along);
    const auto index = static_cast<std::size_t>(after - starts_.begin()) - 1;
    return evaluate(segments_[index], length_of(index) > 0 ? (along - starts_[index]) / length_of(index) : 0);
  }

  std::span<const Segment> segments_;
  bool closed_;
  std::vector<double> starts_;
};

double degrees_between(Vec2 a, Vec2 b) { return std::abs(to_degrees(angle_between(a, b))); }

class TangentFinder {
 public:
  TangentFinder(std::span<const Segment> segments, bool closed, bool sampled, const SimplifyOptions& options)
      : segments_(segments), views_(segments, closed), sampled_(sampled), options_(options) {
    turns_.reserve(segments.size());
    for (std::size_t i = 0; i < segments.size(); ++i) {
      const auto [in, out] = views_.chords(i, view());
      const auto [near_in, near_out] = views_.chords(i, view() / 3);
      const bool is_sharp = degrees_between(near_in, near_out) >= sharp_share * degrees_between(in, out);
      turns_.push_back(is_sharp && !drawn_smooth(i) && views_.room(i) > 0 ? degrees_between(in, out) : 0);
    }
  }

  [[nodiscard]] std::optional<Vec2> tangent(std::size_t node) const {
    if (views_.room(node) == 0 || is_corner(node)) return std::nullopt;
    const std::size_t before = views_.before(node);
    const Vec2 in = normalized(segments_[before].end_direction());
    const Vec2 out = normalized(segments_[node].start_direction());
    const double in_length = views_.length_of(before);
    const double out_length = views_.length_of(node);
    if (!sampled_) {
      // Rounding the kink off would move the path by about an eighth of its angle times the shorter side.
      if (std::abs(angle_between(in, out)) * std::min(in_length, out_length) / 8 > options_.tolerance &&
          !drawn_smooth(node))
        return std::nullopt;
      const auto dominates = [&](std::size_t segment, double other_length) {
        return segments_[segment].is_line() &&
               (drawn_smooth(node) || views_.length_of(segment) > dominant_line * std::max(other_length, view()));
      };
      if (dominates(before, out_length)) return in;
      if (dominates(node, in_length)) return out;
      if (drawn_smooth(node)) return normalized(in + out);
    }
    // Points that lie far apart have the tangent of the circle through three of them.
    if (std::min(in_length, out_length) >= view()) return normalized(out_length * in + in_length * out);
    return tangent_in_view(node);
  }

 private:
  [[nodiscard]] double view() const { return corner_view * options_.tolerance; }

  [[nodiscard]] bool drawn_smooth(std::size_t node) const {
    const Segment& before = segments_[views_.before(node)];
    return !(before.is_line() && segments_[node].is_line()) &&
           degrees_between(before.end_direction(), segments_[node].start_direction()) <= smooth_degrees;
  }

  /// Of the nodes that see the same turn, the one that turns most is the corner.
  [[nodiscard]] bool is_corner(std::size_t node) const {
    if (turns_[node] < options_.corner_angle) return false;
    double back = views_.length_of(views_.before(node));
    for (std::size_t i = views_.before(node); i != node && back < view() / 2; back += views_.length_of(i)) {
      if (turns_[i] >= turns_[node]) return false;
      i = views_.before(i);
    }
    double ahead = views_.length_of(node);
    for (std::size_t i = (node + 1) % turns_.size(); i != node && ahead < view() / 2; i = (i + 1) % turns_.size()) {
      if (turns_[i] > turns_[node]) return false;
      ahead += views_.length_of(i);
    }
    return true;
  }

  [[nodiscard]] Vec2 tangent_in_view(std::size_t node) const {
    double reach = view() / 2;
    for (int i = 0; i < most_doublings && 2 * reach <= views_.room(node); ++i, reach *= 2) {
      const auto [in, out] = views_.chords(node, 2 * reach);
      if (std::abs(cross(normalized(in + out), in)) > flat_view * options_.tolerance) break;
    }
    const auto [in, out] = views_.chords(node, reach);
    return normalized(in + out == Vec2{} ? segments_[node].start_direction() : in + out);
  }

  std::span<const Segment> segments_;
  NodeViews views_;
  bool sampled_;
  const SimplifyOptions& options_;
  std::vector<double> turns_;  ///< In degrees, at each node.
};

}  // namespace

std::vector<std::optional<Vec2>> node_tangents(std::span<const Segment> segments, bool closed, bool sampled,
                                               const SimplifyOptions& options) {
  const TangentFinder finder(segments, closed, sampled, options);
  std::vector<std::optional<Vec2>> tangents;
  tangents.reserve(segments.size());
  for (std::size_t i = 0; i < segments.size(); ++i) tangents.push_back(finder.tangent(i));
  return tangents;
}

}  // namespace glyphcomb::detail
