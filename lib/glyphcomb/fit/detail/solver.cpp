#include "glyphcomb/fit/detail/solver.hpp"

#include "glyphcomb/fit/detail/normal_equations.hpp"

namespace glyphcomb::detail {
namespace {

using Batch = SplineSolver::Batch;
using Shares = SplineSolver::Shares;

/// The parameters of a batch: `steps` even steps over the piece, after the first `skipped`.
constexpr Lanes sample_parameters(double steps, double skipped = 0) {
  return each_lane([&](std::size_t i) { return (skipped + static_cast<double>(i) + 1) / steps; });
}

template <class AtParameter>
constexpr Shares shares_at(const Lanes& parameters, const AtParameter& at) {
  Shares shares{};
  for (std::size_t k = 0; k < shares.size(); ++k)
    shares[k] = each_lane([&](std::size_t i) { return at(1 - parameters[i], parameters[i])[k]; });
  return shares;
}

constexpr Shares quadratic_piece(bool first, bool last) {
  return shares_at(sample_parameters(last ? 9 : 8), [&](double s, double t) {
    const double before = first ? s * s : s * s / 2;
    const double after = last ? t * t : t * t / 2;
    return std::array{before, 1 - before - after, after, 0.0};
  });
}

constexpr Shares cubic_half(double skipped) {
  return shares_at(sample_parameters(17, skipped), [](double s, double t) {
    return std::array{s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
  });
}

constexpr Shares line_shares = shares_at(sample_parameters(9), [](double s, double t) {
  return std::array{s, t, 0.0, 0.0};
});
constexpr std::array cubic_shares{cubic_half(0), cubic_half(8)};
constexpr std::array quadratic_shares{quadratic_piece(false, false), quadratic_piece(false, true),
                                      quadratic_piece(true, false), quadratic_piece(true, true)};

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

/// Some of Newton's steps toward the foot of each sample, and then its distance from there. `curve_at(place)` gives
/// the run's curve.
template <class CurveAt>
void find_feet(Batch& batch, const Point* points, bool cubic, int steps, double last_place, const CurveAt& curve_at) {
  const Shares& shares = *batch.shares;
  const std::array own{points[0], points[1], points[2], cubic ? points[3] : Point{}};
  const Lanes x = each_lane([&](std::size_t i) {
    return shares[0][i] * own[0].x + shares[1][i] * own[1].x + shares[2][i] * own[2].x + shares[3][i] * own[3].x;
  });
  const Lanes y = each_lane([&](std::size_t i) {
    return shares[0][i] * own[0].y + shares[1][i] * own[1].y + shares[2][i] * own[2].y + shares[3][i] * own[3].y;
  });
  for (int step = 0; step < steps; ++step) {
    batch.place = each_lane([&](std::size_t i) {
      return curve_at(batch.place[i]).closer({x[i], y[i]}, batch.place[i], last_place);
    });
  }
#pragma GCC unroll 1
  for (std::size_t i = 0; i < lane_count; ++i) {
    const double place = batch.place[i];
    const PowerCubic& curve = curve_at(place);
    const Vec2 gap = Point{x[i], y[i]} - curve.at(place);
    const Vec2 tangent = curve.velocity(place);
    // Beyond an end of the run, the nearest point is that end and not on a normal.
    const bool beyond = place * (last_place - place) * squared_norm(tangent) == 0;
    const Vec2 normal{beyond ? gap.x : -tangent.y, beyond ? gap.y : tangent.x};
    const double scale = 1 / std::sqrt(squared_norm(normal) + 1e-300);
    batch.normal_x[i] = scale * normal.x;
    batch.normal_y[i] = scale * normal.y;
    batch.distance[i] = scale * dot(normal, gap);
  }
}

/// Returns the largest distance.
GLYPHCOMB_WIDE double project_batches(std::span<Batch> batches, const Spline& spline, const Run& run, int steps) {
  double worst = 0;
  for (Batch& batch : batches) {
    const Point* const points = &spline.points[batch.first];
    if (run.curves.size() == 1) {
      const PowerCubic only = run.powers.front();
      find_feet(batch, points, spline.cubic, steps, 1, [&](double /*place*/) -> const PowerCubic& { return only; });
    } else {
      find_feet(batch, points, spline.cubic, steps, run.last_place(),
                [&](double place) -> const PowerCubic& { return run.powers[run.index_at(place)]; });
    }
    worst = std::max(worst, largest_of(each_lane([&](std::size_t i) { return std::abs(batch.distance[i]); })));
  }
  return worst;
}

/// Asks each sample to reach the run. Returns the sum of the weights.
GLYPHCOMB_WIDE double add_equations(std::span<const Batch> batches, std::size_t count, NormalEquations& equations) {
  double total = 0;
  for (const Batch& batch : batches) {
    const std::size_t last = std::min(batch.first + 2, count);
    for (std::size_t a = std::max<std::size_t>(batch.first, 1); a <= last; ++a) {
      const Lanes& share = (*batch.shares)[a - batch.first];
      const Lanes x = each_lane([&](std::size_t i) { return batch.weight[i] * share[i] * batch.normal_x[i]; });
      const Lanes y = each_lane([&](std::size_t i) { return batch.weight[i] * share[i] * batch.normal_y[i]; });
      const auto sum = [](const Lanes& u, const Lanes& v) {
        return sum_of(each_lane([&](std::size_t i) { return u[i] * v[i]; }));
      };
      equations.add_right_side(a - 1, {-sum(x, batch.distance), -sum(y, batch.distance)});
      for (std::size_t b = a; b <= last; ++b) {
        const Lanes& other = (*batch.shares)[b - batch.first];
        const Lanes other_x = each_lane([&](std::size_t i) { return other[i] * batch.normal_x[i]; });
        const Lanes other_y = each_lane([&](std::size_t i) { return other[i] * batch.normal_y[i]; });
        equations.add_block(a - 1, b - 1, sum(x, other_x), sum(x, other_y), sum(y, other_y));
      }
    }
    total += sum_of(batch.weight);
  }
  return total;
}

/// The distances of a batch after a step of one control.
Lanes distances_after(const Batch& batch, std::size_t point, Vec2 step) {
  const Lanes& share = (*batch.shares)[point - batch.first];
  return each_lane([&](std::size_t i) {
    return batch.distance[i] + share[i] * (batch.normal_x[i] * step.x + batch.normal_y[i] * step.y);
  });
}

/// A high power stands in for the maximum, and still rewards a gain elsewhere.
double cost_of(double gap) {
  const double fourth = (gap * gap) * (gap * gap);
  return fourth * fourth;
}

double cost_in_place(std::span<const Batch> batches) {
  double cost = 0;
  for (const Batch& batch : batches)
    cost += sum_of(each_lane([&](std::size_t i) { return cost_of(batch.distance[i]); }));
  return cost;
}

/// For eight steps of one control.
GLYPHCOMB_WIDE Lanes costs_of_steps(std::span<const Batch> batches, std::size_t point, const Lanes& x, const Lanes& y) {
  Lanes costs{};
  for (const Batch& batch : batches) {
    const Lanes& share = (*batch.shares)[point - batch.first];
#pragma GCC unroll 8
    for (std::size_t k = 0; k < lane_count; ++k) {
      const Vec2 slope{share[k] * batch.normal_x[k], share[k] * batch.normal_y[k]};
      costs = each_lane(
          [&](std::size_t i) { return costs[i] + cost_of(batch.distance[k] + (slope.x * x[i] + slope.y * y[i])); });
    }
  }
  return costs;
}

}  // namespace

SplineSolver::SplineSolver(const Run& run, bool cubic, std::size_t count)
    : run_(&run), spline_{cubic, count}, batch_count_(std::max<std::size_t>(count, 1)) {
  spline_.points[0] = run.ends[0];
  spline_.points[count + 1] = run.ends[1];
  guess_controls();
  add_samples();
  sampled_error_ = project_batches(batches(), spline_, run, 2);
}

SplineSolver::SplineSolver(const SplineSolver& other)
    : run_(other.run_), spline_(other.spline_), sampled_error_(other.sampled_error_), batch_count_(other.batch_count_) {
  std::copy_n(other.batches_.begin(), batch_count_, batches_.begin());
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
  const double share = 1 / static_cast<double>(spline_.piece_count());
  for (std::size_t index = 0; index < batch_count_; ++index) {
    static constexpr std::array parameters{sample_parameters(8), sample_parameters(9), sample_parameters(17),
                                           sample_parameters(17, 8)};
    const std::size_t last = index + 1 == batch_count_ ? 1 : 0;
    Batch& batch = batches_[index];
    batch.first = spline_.cubic ? 0 : index;
    batch.shares = spline_.count == 0 ? &line_shares
                   : spline_.cubic    ? &cubic_shares[index]
                                      : &quadratic_shares[(index == 0 ? 2 : 0) + last];
    const Lanes& own = parameters[(spline_.cubic ? 2 : 0) + last];
    batch.place = each_lane([&](std::size_t i) { return (static_cast<double>(batch.first) + own[i]) * share; });
    for (std::size_t i = 0; i < lane_count && run_->curves.size() > 1; ++i)
      batch.place[i] = place_at_fraction(*run_, batch.place[i]);
    batch.weight.fill(1);
  }
}

std::span<Batch> SplineSolver::batches_of(std::size_t point) {
  if (spline_.cubic) return batches();
  const std::size_t begin = std::max<std::size_t>(point, 2) - 2;
  return batches().subspan(begin, std::min(point + 1, batch_count_) - begin);
}

/// From the last feet one step is enough, for a distance is wrong only by the square of what its foot is.
void SplineSolver::project() { sampled_error_ = project_batches(batches(), spline_, *run_, 1); }

void SplineSolver::improve(const std::array<EndRule, 2>& rules) {
  const std::size_t count = spline_.count;
  NormalEquations equations(count);
  const double total = add_equations(batches(), count, equations);
  for (const std::size_t end : {0U, 1U}) {
    const Vec2 handle = spline_.handle(end);
    const auto hold = [&](Vec2 axis, double wanted) {
      equations.hold(end == 0 ? 0 : count - 1, axis, wanted - dot(axis, handle), 1e5 * total);
    };
    const EndRule& rule = rules[end];
    if (rule.pin) {
      hold({1, 0}, rule.pin->x);
      hold({0, 1}, rule.pin->y);
    } else if (rule.direction != Vec2{}) {
      // A handle with room to turn is left alone until it reaches the edge of that room.
      const double room = rule.slack > 0.05 ? 0.8 * rule.slack * dot(handle, rule.direction) : 0;
      const double aside = cross(rule.direction, handle);
      if (room <= 0 || std::abs(aside) > 0.98 * room)
        hold(perpendicular(rule.direction), std::copysign(std::max(room, 0.0), aside));
    }
  }
  equations.solve(2e-5 * total / static_cast<double>(count));

  // Squared, the longest step and the most that the linear model can be trusted with.
  const double limit = 0.09 * std::max(squared_norm(spline_.handle(0)), squared_norm(spline_.handle(1)));
  double largest = 0;
  double all = 0;
  for (std::size_t i = 0; i < count; ++i) {
    largest = std::max(largest, squared_norm(equations.step(i)));
    all += squared_norm(equations.step(i));
  }
  const double share = rules[0].pin || rules[1].pin || largest <= limit ? 1 : std::sqrt(limit / largest);
  for (std::size_t i = 0; i < count && all < 1e60; ++i)
    spline_.points[i + 1] = spline_.points[i + 1] + share * equations.step(i);
  project();
  const double scale = 1 / (sampled_error_ + 1e-300);
  for (Batch& batch : batches())
    batch.weight =
        each_lane([&](std::size_t i) { return batch.weight[i] * (0.15 + std::abs(batch.distance[i]) * scale); });
}

void SplineSolver::move_to(std::size_t point, Point target) {
  const Vec2 step = target - std::exchange(spline_.points[point], target);
  if (step == Vec2{}) return;
  for (Batch& batch : batches_of(point)) batch.distance = distances_after(batch, point, step);
}

void SplineSolver::set_handle(std::size_t end, Vec2 handle) {
  move_to(end == 0 ? 1 : spline_.count, run_->ends[end] + handle);
}

bool SplineSolver::try_moves(std::size_t point, const std::array<EndRule, 2>& rules, int reach) {
  static constexpr Lanes around_x{-1, -1, -1, 0, 0, 1, 1, 1};
  static constexpr Lanes around_y{-1, 0, 1, -1, 1, -1, 0, 1};
  Vec2 best;
  double least = 0.999 * cost_in_place(batches_of(point));
  const auto consider = [&](const Lanes& x, const Lanes& y) {
    const Lanes costs = costs_of_steps(batches_of(point), point, x, y);
    for (std::size_t i = 0; i < lane_count; ++i) {
      if (costs[i] >= least) continue;
      const Point target = spline_.points[point] + Vec2{x[i], y[i]};
      if ((point == 1 && !rules[0].allows(target - run_->ends[0])) ||
          (point == spline_.count && !rules[1].allows(target - run_->ends[1])) || target == spline_.points[point - 1] ||
          target == spline_.points[point + 1]) {
        continue;
      }
      std::tie(least, best) = std::pair(costs[i], Vec2{x[i], y[i]});
    }
  };
  if (reach == 1) consider(around_x, around_y);
  for (int x = -reach; x <= reach && reach > 1; ++x) {  // A column at a time.
    consider(each_lane([&](std::size_t /*lane*/) { return x; }),
             each_lane([&](std::size_t i) { return std::min(static_cast<int>(i) - reach, reach); }));
  }
  move_to(point, spline_.points[point] + best);
  return best != Vec2{};
}

void SplineSolver::settle_on_grid(const std::array<EndRule, 2>& rules, int reach) {
  for (std::size_t point = 1; point <= spline_.count; ++point) move_to(point, on_grid(spline_.points[point]));
  // Round and round, until every control has stayed where it is since the last move.
  for (std::size_t tries = 0, still = 0; still < spline_.count && tries < (2 * reach + 1) * spline_.count; ++tries)
    still = try_moves(1 + tries % spline_.count, rules, reach) ? 0 : still + 1;
  project();
}

SplineFit SplineSolver::bounded(double tolerance) const {
  std::array<double, most_controls + 1> places{};
  const std::size_t pieces = spline_.piece_count();
  for (std::size_t i = 1; i < pieces; ++i) places[i] = batches_[i - 1].place.back();
  places[pieces] = run_->last_place();
  // The bound need be no tighter than the report of the worst error can use.
  const double sampled = sampled_error();
  const double goal = sampled > tolerance ? 1.05 * sampled : std::min(tolerance, 1.05 * sampled + 0.1 * tolerance);
  return bound_error(*run_, spline_, places, goal);
}

}  // namespace glyphcomb::detail
