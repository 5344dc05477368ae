#include "glyphcomb/outline/path.hpp"

#include "glyphcomb/bezier/detail/box_tree.hpp"

namespace glyphcomb {
namespace {

/// Two places on a path that are nearer than this share of its length are one. A tangency is found only to about the
/// square root of rounding.
constexpr double same_place_share = 1e-7;

bool same_place(const MeasuredPath& path, const PathPlace& a, const PathPlace& b) {
  const double whole = path.length().value;
  const double gap = std::abs(a.length - b.length);
  return (path.closed() ? std::min(gap, whole - gap) : gap) <= same_place_share * whole;
}

std::vector<PathIntersection> meetings_of_segments(const MeasuredPath& a, const MeasuredPath& b, double tolerance) {
  std::vector<Box> boxes;
  boxes.reserve(b.segments().size());
  for (const Segment& segment : b.segments()) boxes.push_back(control_box(segment));
  const detail::BoxTree tree(boxes);
  const double margin = std::max(tolerance, same_place_share * a.length().value);
  std::vector<PathIntersection> found;
  for (std::size_t i = 0; i < a.segments().size(); ++i) {
    tree.for_each_meeting(control_box(a.segments()[i]).inflated(margin), [&](std::size_t j) {
      for (const Intersection& x : intersections(a.segments()[i], b.segments()[j], tolerance)) {
        const bool shared = x.kind == Intersection::Kind::shared;
        found.push_back({x.kind, a.on_segment(i, x.first), b.on_segment(j, x.second),
                         a.on_segment(i, shared ? x.first_end : x.first),
                         b.on_segment(j, shared ? x.second_end : x.second)});
      }
    });
  }
  return found;
}

}  // namespace

MeasuredPath::MeasuredPath(const Contour& contour, double tolerance)
    : segments_(curves(std::span(&contour, 1))), closed_(contour.closed) {
  if (contour.points.empty()) throw ArgumentError("a path needs at least one point");
  if (segments_.empty()) segments_.emplace_back(contour.points.front().position, contour.points.front().position);
  segment_tolerance_ = tolerance / static_cast<double>(segments_.size() + 1);
  Estimate total;
  ends_.reserve(segments_.size());
  for (const Segment& segment : segments_) {
    total += glyphcomb::length(segment, segment_tolerance_);
    ends_.push_back(total.value);
  }
  error_ = total.error;
}

PathPlace MeasuredPath::at(double length) const {
  length = std::clamp(length, 0.0, ends_.back());
  // Both searches pass over segments of no length, which have no tangent.
  const auto end =
      length < ends_.back() ? std::ranges::upper_bound(ends_, length) : std::ranges::lower_bound(ends_, length);
  const auto index = std::min(static_cast<std::size_t>(end - ends_.begin()), ends_.size() - 1);
  const double t =
      length == ends_.back() ? 1 : parameter_at_length(segments_[index], length - start_of(index), segment_tolerance_);
  const Jet<Point> here = jet(segments_[index], t);
  return {index, t, length, here.point, here.tangent};
}

PathPlace MeasuredPath::on_segment(std::size_t segment, double t) const {
  const Segment& curve = segments_.at(segment);
  const double along = start_of(segment) + glyphcomb::length(subrange(curve, 0, t), segment_tolerance_).value;
  const Jet<Point> here = jet(curve, t);
  return {segment, t, along, here.point, curve.is_point() ? at(along).tangent : here.tangent};
}

PathPlace MeasuredPath::nearest(Point target) const {
  std::size_t best_segment = 0;
  Nearest<Point> best = nearest_point(segments_.front(), target);
  for (std::size_t i = 1; i < segments_.size(); ++i) {
    if (control_box(segments_[i]).squared_distance_to(target) >= best.distance * best.distance) continue;
    const Nearest<Point> own = nearest_point(segments_[i], target);
    if (own.distance >= best.distance) continue;
    best = own;
    best_segment = i;
  }
  return on_segment(best_segment, best.t);
}

void MeasuredPath::draw_part(double from, double to, ContourBuilder& builder) const {
  const PathPlace first = at(from);
  const PathPlace last = at(to);
  if (!builder.drawing()) builder.move_to(first.point);
  for (std::size_t i = first.segment; i <= last.segment; ++i) {
    const Interval range{i == first.segment ? first.t : 0, i == last.segment ? last.t : 1};
    if (range.length() > 0) builder.append(subrange(segments_[i], range.from, range.to));
  }
}

Contour MeasuredPath::part(double from, double to) const {
  if (to < from && !closed_) return reversed(part(to, from));  // NOLINT(readability-suspicious-call-argument)
  ContourBuilder builder;
  draw_part(from, to < from ? ends_.back() : to, builder);
  if (to < from) draw_part(0, to, builder);
  if (builder.point_count() == 1) builder.line_to(builder.current());
  return builder.finish().front();
}

std::vector<PathIntersection> intersections(const MeasuredPath& a, const MeasuredPath& b, double tolerance) {
  std::vector<PathIntersection> found = meetings_of_segments(a, b, tolerance);
  const auto along_a = [](const PathIntersection& x) { return std::pair(x.first.length, x.second.length); };
  std::ranges::stable_sort(found, {}, along_a);
  const auto is_shared = [](const PathIntersection& x) { return x.kind == Intersection::Kind::shared; };
  const auto ends_at = [&](const PathIntersection& x, const PathIntersection& next) {
    return same_place(a, x.first_end, next.first) && same_place(b, x.second_end, next.second);
  };
  std::vector<PathIntersection> result;
  for (const PathIntersection& x : found) {
    if (!is_shared(x)) continue;
    const auto continued = std::ranges::find_if(result, [&](const auto& known) { return ends_at(known, x); });
    if (continued == result.end()) {
      result.push_back(x);
    } else {
      continued->first_end = x.first_end;
      continued->second_end = x.second_end;
    }
  }
  // Where segments end, each pair of them reports the same place.
  for (const PathIntersection& x : found) {
    const auto reports_it = [&](const PathIntersection& known) {
      return same_place(a, known.first, x.first) && same_place(b, known.second, x.second);
    };
    const auto borders_it = [&](const PathIntersection& other) {
      return is_shared(other) && (reports_it(other) || ends_at(other, x));
    };
    if (std::ranges::none_of(found, borders_it) && std::ranges::none_of(result, reports_it)) result.push_back(x);
  }
  std::ranges::stable_sort(result, {}, along_a);
  return result;
}

}  // namespace glyphcomb
