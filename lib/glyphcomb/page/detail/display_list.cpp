#include "glyphcomb/page/detail/display_list.hpp"

namespace glyphcomb::detail {
namespace {

/// Beyond the frame by this much, in points, no stroke reaches into it.
constexpr double widest_stroke = 8;

/// Follows a path, and keeps what lies outside a frame as lines round that frame.
class Cropper {
 public:
  Cropper(const Box& frame, PagePath& result)
      : near_(frame.inflated(widest_stroke)), far_(near_.inflated(frame.diagonal())), result_(result) {}

  void move_to(Point point) {
    flush();
    current_ = start_ = point;
    drawn_ = drawn_in(point);
    started_ = false;
  }

  void add(const Segment& curve, int depth = 0) {
    constexpr int deepest = 48;  // Halving more often gives nothing new in a double.
    const Box box = control_box(curve);
    if (!box.intersects(near_) || depth == deepest) {
      pass_outside(curve.end());
    } else if (far_.contains(box)) {
      flush();
      begin();
      result_.add_segment(curve);
      drawn_ = curve.end();
    } else {
      const auto [first, second] = split(curve, 0.5);
      add(first, depth + 1);
      add(second, depth + 1);
    }
    current_ = curve.end();
  }

  void close() {
    if (current_ != start_) add({current_, start_});
    if (started_) result_.close();
    pending_.reset();
  }

  /// Ends an open subpath.
  void flush() {
    if (!pending_) return;
    begin();
    result_.line_to(drawn_ = *std::exchange(pending_, std::nullopt));
  }

  [[nodiscard]] Point current() const { return current_; }

 private:
  [[nodiscard]] Point drawn_in(Point p) const {
    return {std::clamp(p.x, far_.min.x, far_.max.x), std::clamp(p.y, far_.min.y, far_.max.y)};
  }

  void begin() {
    if (!std::exchange(started_, true)) result_.move_to(drawn_);
  }

  /// A run that stays to one side of the frame fills the same within it as its chord.
  void pass_outside(Point end) {
    Box run{drawn_, drawn_};
    run.include(drawn_in(end));
    if (pending_) run.include(*pending_);
    if (run.intersects(near_)) flush();
    pending_ = drawn_in(end);
  }

  Box near_;
  Box far_;
  PagePath& result_;
  Point start_;
  Point current_;
  Point drawn_;  ///< Where the result stands.
  std::optional<Point> pending_;
  bool started_ = false;
};

/// Adds the corners after the first that are needed, by Douglas and Peucker's method.
void thin(std::span<const Point> corners, double tolerance, PagePath& path) {
  const Vec2 chord = corners.back() - corners.front();
  std::size_t farthest = 0;
  double greatest = tolerance * tolerance;
  for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
    const Vec2 step = corners[i] - corners.front();
    const double along = chord == Vec2{} ? 0 : std::clamp(dot(step, chord) / squared_norm(chord), 0.0, 1.0);
    if (const double off = squared_norm(step - along * chord); off > greatest)
      std::tie(greatest, farthest) = std::pair(off, i);
  }
  if (farthest == 0) {
    path.line_to(corners.back());
    return;
  }
  thin(corners.first(farthest + 1), tolerance, path);
  thin(corners.subspan(farthest), tolerance, path);
}

}  // namespace

PagePath& PagePath::move_to(Point point) {
  verbs_.push_back(Verb::move);
  points_.push_back(point);
  return *this;
}

PagePath& PagePath::line_to(Point point) {
  verbs_.push_back(Verb::line);
  points_.push_back(point);
  return *this;
}

PagePath& PagePath::close() {
  verbs_.push_back(Verb::close);
  return *this;
}

PagePath& PagePath::add_polyline(std::span<const Point> corners) {
  if (corners.size() < 2) return *this;
  move_to(corners.front());
  for (const Point corner : corners.subspan(1)) line_to(corner);
  return *this;
}

PagePath& PagePath::add_thinned_polyline(std::span<const Point> corners, double tolerance) {
  constexpr std::size_t longest_run = 256;  // The method is quadratic at worst.
  if (corners.size() < 2) return *this;
  move_to(corners.front());
  for (std::size_t i = 0; i + 1 < corners.size(); i += longest_run)
    thin(corners.subspan(i, std::min(longest_run + 1, corners.size() - i)), tolerance, *this);
  return *this;
}

PagePath& PagePath::add_box(const Box& box) {
  return add_polyline(std::array{box.min, Point{box.max.x, box.min.y}, box.max, Point{box.min.x, box.max.y}}).close();
}

PagePath& PagePath::add_circle(Point centre, double radius) {
  constexpr double handle = 4 * (std::numbers::sqrt2 - 1) / 3;
  Vec2 from{radius, 0};
  move_to(centre + from);
  for (int quarter = 0; quarter < 4; ++quarter, from = perpendicular(from)) {
    const Vec2 to = perpendicular(from);
    add_segment({centre + from, centre + from + handle * to, centre + to + handle * from, centre + to});
  }
  return close();
}

PagePath& PagePath::add_segment(const Segment& segment) {
  if (segment.is_line()) return line_to(segment.end());
  const Cubic cubic = to_cubic(segment);
  verbs_.push_back(Verb::cubic);
  points_.insert(points_.end(), cubic.points.begin() + 1, cubic.points.end());
  return *this;
}

PagePath& PagePath::add_contours(std::span<const Contour> contours, const Affine& to_page) {
  for (const Contour& contour : contours) {
    const auto parts = segments(contour);
    if (parts.empty()) continue;
    move_to(to_page(parts.front().curve.start()));
    for (const ContourSegment& part : parts) add_segment(transformed(part.curve, to_page));
    if (contour.closed) close();
  }
  return *this;
}

PagePath PagePath::moved(Vec2 step) const {
  PagePath result = *this;
  for (Point& point : result.points_) point = point + step;
  return result;
}

PagePath PagePath::cropped(const Box& frame) const {
  PagePath result;
  Cropper cropper(frame, result);
  const Point* p = points_.data();
  for (const Verb verb : verbs_) {
    if (verb == Verb::move) {
      cropper.move_to(*p++);
    } else if (verb == Verb::line) {
      cropper.add({cropper.current(), *p++});
    } else if (verb == Verb::cubic) {
      cropper.add({cropper.current(), p[0], p[1], p[2]});
      p += 3;
    } else {
      cropper.close();
    }
  }
  cropper.flush();
  return result;
}

}  // namespace glyphcomb::detail
