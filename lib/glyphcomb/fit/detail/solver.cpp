#include "glyphcomb/fit/detail/solver.hpp"

namespace glyphcomb::detail {
namespace {

/// Least squares for the steps of a spline's controls. Each equation touches at most three neighbours, so the normal
/// equations are banded.
class NormalEquations {
 public:
  explicit NormalEquations(std::size_t controls) : size_(2 * controls) { std::fill_n(rows_.begin(), size_, Row{}); }

  /// Asks that the sum over k of `gradients[k] · step[first + k]` be `wanted`.
  void add(std::size_t first, std::span<const Vec2> gradients, double wanted, double weight) {
    std::array<double, band> g{};
    for (std::size_t k = 0; k < gradients.size(); ++k)
      std::tie(g[2 * k], g[2 * k + 1]) = std::pair(gradients[k].x, gradients[k].y);
    for (std::size_t i = 0; i < 2 * gradients.size(); ++i) {
      Row& row = rows_[2 * first + i];
      for (std::size_t j = i; j < band; ++j) row.upper[j - i] += weight * g[i] * g[j];
      row.right += weight * g[i] * wanted;
    }
  }

  /// By elimination, which needs no pivoting here. `damping` holds back moves along the curve, which cost nothing to
  /// first order.
  void solve(double damping) {
    for (std::size_t i = 0; i < size_; ++i) {
      Row& row = rows_[i];
      row.upper[0] += damping;
      for (std::size_t j = 1; j < band && i + j < size_; ++j) {
        const double factor = row.upper[j] / row.upper[0];
        for (std::size_t k = j; k < band; ++k) rows_[i + j].upper[k - j] -= factor * row.upper[k];
        rows_[i + j].right -= factor * row.right;
      }
    }
    for (std::size_t i = size_; i-- > 0;) {
      for (std::size_t j = 1; j < band && i + j < size_; ++j) rows_[i].right -= rows_[i].upper[j] * rows_[i + j].right;
      rows_[i].right /= rows_[i].upper[0];
    }
  }

  [[nodiscard]] Vec2 step(std::size_t control) const {
    return {rows_[2 * control].right, rows_[2 * control + 1].right};
  }

 private:
  static constexpr std::size_t band = 6;
  struct Row {
    std::array<double, band> upper;
    double right;
  };

  std::size_t size_;
  std::array<Row, 2 * most_controls> rows_;
};

/// The place at which the share `fraction` of a run's control polygons lies behind.
double place_at_fraction(const Run& run, double fraction) {
  if (run.curves.size() == 1) return fraction;
  const auto size = [](const Cubic& c) {
    return distance(c.points[0], c.points[1]) + distance(c.points[1], c.points[2]) + distance(c.points[2], c.points[3]);
  };
  double left = 0;
  for (const Cubic& curve : run.curves) left += fraction * size(curve);
  double place = 0;
  for (const Cubic& curve : run.curves) {
    if (left < size(curve)) return place + left / size(curve);
    left -= size(curve);
    ++place;
  }
  return place;
}

}  // namespace

SplineSolver::SplineSolver(const Run& run, bool cubic, std::size_t count)
    : run_(&run),
      spline_{cubic, count},
      per_piece_(cubic        ? 14
                 : count == 1 ? 9
                              : 7) {
  spline_.points[0] = run.ends[0];
  spline_.points[count + 1] = run.ends[1];
  guess_controls();
  add_samples();
  project();
}

void SplineSolver::guess_controls() {
  const auto at = [&](double fraction) { return run_->at(place_at_fraction(*run_, fraction)); };
  const auto count = static_cast<double>(spline_.count);
  if (spline_.cubic) {
    const double size =
        distance(at(0), at(1.0 / 3)) + distance(at(1.0 / 3), at(2.0 / 3)) + distance(at(2.0 / 3), at(1));
    spline_.points[1] = run_->ends[0] + size / 3 * normalized(Segment(run_->curves.front()).start_direction());
    spline_.points[2] = run_->ends[1] - size / 3 * normalized(Segment(run_->curves.back()).end_direction());
    return;
  }
  for (std::size_t i = 0; i < spline_.count; ++i) {  // The quadratic through three points of each equal part.
    const auto from = static_cast<double>(i);
    const Point middle = at((from + 0.5) / count);
    spline_.points[i + 1] = middle + (middle - midpoint(at(from / count), at((from + 1) / count)));
  }
}

void SplineSolver::add_samples() {
  const std::size_t pieces = spline_.piece_count();
  samples_.reserve(pieces * per_piece_);
  for (std::size_t k = 1; k < pieces * per_piece_; ++k) {
    const std::size_t piece = k / per_piece_;
    const double t = static_cast<double>(k % per_piece_) / static_cast<double>(per_piece_);
    const double s = 1 - t;
    const double before = piece == 0 ? s * s : s * s / 2;
    const double after = piece + 1 == pieces ? t * t : t * t / 2;
    const std::array shares = spline_.count == 0 ? std::array{s, t, 0.0, 0.0}
                              : spline_.cubic    ? std::array{s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t}
                                                 : std::array{before, 1 - before - after, after, 0.0};
    samples_.push_back({piece,
                        shares,
                        place_at_fraction(*run_, static_cast<double>(k) / static_cast<double>(pieces * per_piece_)),
                        {},
                        0,
                        1});
  }
}

Point SplineSolver::position_of(const Sample& sample) const {
  Point point;
  for (std::size_t k = 0; k < (spline_.cubic ? 4 : 3); ++k)
    point = point + sample.shares[k] * (spline_.points[sample.first + k] - Point{});
  return point;
}

double SplineSolver::share_of(const Sample& sample, std::size_t point) {
  return point >= sample.first && point < sample.first + 4 ? sample.shares[point - sample.first] : 0;
}

void SplineSolver::project() {
  for (Sample& sample : samples_) {
    const Point point = position_of(sample);
    const Run::Foot foot = run_->foot(point, sample.place, 2);
    sample.place = foot.place;
    // Beyond an end of the run, the nearest point is that end and not on a normal.
    const bool beyond = foot.place == 0 || foot.place == run_->last_place() || foot.tangent == Vec2{};
    sample.normal = normalized(beyond ? point - foot.point : perpendicular(foot.tangent));
    sample.distance = dot(sample.normal, point - foot.point);
  }
}

double SplineSolver::sampled_error() const {
  double worst = 0;
  for (const Sample& sample : samples_) worst = std::max(worst, std::abs(sample.distance));
  return worst;
}

void SplineSolver::improve(const std::array<EndRule, 2>& rules) {
  constexpr double firm = 1e5;
  const std::size_t count = spline_.count;
  NormalEquations equations(count);
  double total = 0;
  for (const Sample& sample : samples_) {
    const std::size_t first = std::max<std::size_t>(sample.first, 1);
    const std::size_t last = std::min(sample.first + 2, count);
    std::array<Vec2, 3> gradients{};
    for (std::size_t point = first; point <= last; ++point)
      gradients[point - first] = share_of(sample, point) * sample.normal;
    equations.add(first - 1, std::span(gradients).first(last + 1 - first), -sample.distance, sample.weight);
    total += sample.weight;
  }
  for (const std::size_t end : {0U, 1U}) {
    const std::size_t control = end == 0 ? 0 : count - 1;
    const Vec2 handle = spline_.handle(end);
    const auto hold = [&](Vec2 axis, double wanted, double weight) {
      equations.add(control, std::array{axis}, wanted - dot(axis, handle), weight * total);
    };
    const EndRule& rule = rules[end];
    if (rule.pin) {
      hold({1, 0}, rule.pin->x, firm);
      hold({0, 1}, rule.pin->y, firm);
    } else if (rule.direction != Vec2{}) {
      // A handle with room to turn is left alone until it reaches the edge of that room.
      const double room = rule.slack > 0.05 ? 0.8 * rule.slack * dot(handle, rule.direction) : 0;
      const double aside = cross(rule.direction, handle);
      if (room <= 0 || std::abs(aside) > 0.98 * room)
        hold(perpendicular(rule.direction), std::copysign(std::max(room, 0.0), aside), firm);
    }
  }
  equations.solve(2e-5 * total / static_cast<double>(count));
  const double limit = 0.3 * std::max(norm(spline_.handle(0)), norm(spline_.handle(1))) + 1e-300;
  double largest = 0;
  for (std::size_t i = 0; i < count; ++i) largest = std::max(largest, norm(equations.step(i)));
  const bool pinned = rules[0].pin || rules[1].pin;
  for (std::size_t i = 0; i < count && std::isfinite(largest); ++i) {
    spline_.points[i + 1] = spline_.points[i + 1] + (pinned ? 1 : std::min(1.0, limit / largest)) * equations.step(i);
  }
  project();
  const double worst = sampled_error();
  for (Sample& sample : samples_)
    sample.weight = worst > 0 ? sample.weight * (0.15 + std::abs(sample.distance) / worst) : 1;
}

void SplineSolver::move(std::size_t point, Vec2 step) {
  for (Sample& sample : samples_) sample.distance += share_of(sample, point) * dot(sample.normal, step);
  spline_.points[point] = spline_.points[point] + step;
}

void SplineSolver::set_handle(std::size_t end, Vec2 handle) {
  const std::size_t point = end == 0 ? 1 : spline_.count;
  const Point target = run_->ends[end] + handle;
  move(point, target - spline_.points[point]);
  spline_.points[point] = target;
}

/// A high power stands in for the maximum, and still rewards a gain elsewhere.
double SplineSolver::cost_of_move(std::size_t point, Vec2 step) const {
  double cost = 0;
  const std::size_t begin = spline_.cubic || point < 3 ? 0 : (point - 2) * per_piece_ - 1;
  for (std::size_t i = begin; i < samples_.size() && samples_[i].first <= point; ++i) {
    const double gap = samples_[i].distance + share_of(samples_[i], point) * dot(samples_[i].normal, step);
    const double fourth = gap * gap * gap * gap;
    cost += fourth * fourth;
  }
  return cost;
}

bool SplineSolver::try_moves(std::size_t point, const std::array<EndRule, 2>& rules, int reach) {
  Vec2 best;
  double least = cost_of_move(point, {});
  for (int x = -reach; x <= reach; ++x) {
    for (int y = -reach; y <= reach; ++y) {
      const Vec2 step{1.0 * x, 1.0 * y};
      const Point target = spline_.points[point] + step;
      if ((point == 1 && !rules[0].allows(target - run_->ends[0])) ||
          (point == spline_.count && !rules[1].allows(target - run_->ends[1])) || target == spline_.points[point - 1] ||
          target == spline_.points[point + 1]) {
        continue;
      }
      if (const double cost = cost_of_move(point, step); cost < 0.999 * least)
        std::tie(least, best) = std::pair(cost, step);
    }
  }
  move(point, best);
  return best != Vec2{};
}

void SplineSolver::settle_on_grid(const std::array<EndRule, 2>& rules, int reach) {
  for (std::size_t point = 1; point <= spline_.count; ++point) {
    const Point target = on_grid(spline_.points[point]);
    move(point, target - spline_.points[point]);
    spline_.points[point] = target;
  }
  for (int round = 0; round < 2 * reach + 1; ++round) {
    bool moved = false;
    for (std::size_t point = 1; point <= spline_.count; ++point) moved = try_moves(point, rules, reach) || moved;
    if (!moved) break;
  }
  project();
}

SplineFit SplineSolver::bounded(double tolerance) const {
  std::array<double, most_controls + 1> places{};
  const std::size_t pieces = spline_.piece_count();
  for (std::size_t i = 1; i < pieces; ++i) places[i] = samples_[i * per_piece_ - 1].place;
  places[pieces] = run_->last_place();
  // The bound need be no tighter than the report of the worst error can use.
  const double sampled = sampled_error();
  const double goal = sampled > tolerance ? 1.05 * sampled : std::min(tolerance, 1.05 * sampled + 0.1 * tolerance);
  return bound_error(*run_, spline_, places, goal);
}

}  // namespace glyphcomb::detail
