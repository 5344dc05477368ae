// A cubic gets the ends and end tangents of the true offset, which leaves the lengths of its two handles. Those are
// found by least squares on the distances along the normals at some samples (Gauss-Newton).
//
// At each sample both that distance and its slope are known, so a Hermite curve follows the error between samples.
// Before a cubic is taken, that curve is tested against new samples, ever closer where it fails to foretell them.

// Where the error is too large the range is cut, into as many parts as an error of sixth order asks for.
#include "glyphcomb/stroke/detail/offset_fit.hpp"

#include "glyphcomb/outline/detail/arc_cubics.hpp"

namespace glyphcomb::detail {
namespace {

/// The error of a good fit has up to four lobes. With the samples that test it, this gives three to each.
constexpr std::size_t sample_steps = 6;
/// For what is left between the closest samples. With it, the error held on 50,000 awkward curves.
constexpr double error_margin = 1.1;
/// A step is halved while the Hermite curve misses the error at its middle by more than this share of the tolerance.
constexpr double foretold_share = 0.02;
/// A test sample that lies nearer to an end of its step than this allows says little of the rest.
constexpr double farthest_off_middle = 0.3;
/// That follows a swing of the tangent down to a millionth of a step.
constexpr int most_halvings = 20;
/// Samples whose tangents differ by more than 30° do not tell what lies between them.
constexpr double least_step_cosine = 0.866;
/// Later rounds seldom rescue a fit, and cutting is then quicker.
constexpr int most_rounds = 4;
/// Keeps the step short where both handles change the shape alike, as on a nearly straight curve.
constexpr double step_damping = 1e-4;
/// Handles stay within these shares of the length. Beyond them a cubic gets a sharp end or a loop.
constexpr Interval handle_shares{0.01, 0.9};
/// The leg's own parameter suits the offset unless one step stretches this many times more than another.
constexpr double most_uneven_stretch = 2;
/// A guess from one bad fit can be far too high, so one cut makes at most this many parts.
constexpr double most_parts = 4;
/// By then a range is below rounding.
constexpr int most_cuts = 40;

/// One construction gives both, in half the time of two evaluations.
std::pair<Point, Vec2> point_and_velocity(const Cubic& curve, double t) {
  const CubicConstruction construction(curve.points, t);
  return {to_point(construction.on_curve),
          3 * (to_point(construction.last_of_two) - to_point(construction.first_of_two))};
}

/// A point of the true offset, and how a cubic passes it.
struct OffsetSample {
  double t = 0;  ///< On the leg.
  Point base;    ///< There.
  Point point;
  Vec2 tangent;
  double u = 0;      ///< Where the cubic crosses its normal.
  double miss = 0;   ///< How far to the left that is.
  double slope = 0;  ///< Of the miss, along the offset.
  double lag = 0;    ///< What is left of the way to the normal.

  /// Takes one step of Newton's method with `u`. False where the cubic runs the other way.
  bool match(const Cubic& curve) {
    const auto [guess, velocity] = point_and_velocity(curve, u);
    u = std::clamp(u + dot(point - guess, tangent) / dot(velocity, tangent), 0.0, 1.0);
    const auto [crossing, heading] = point_and_velocity(curve, u);
    const Vec2 away = crossing - point;
    slope = cross(tangent, heading) / dot(tangent, heading);
    miss = cross(tangent, away) - slope * dot(tangent, away);
    lag = std::abs(dot(tangent, away));
    return dot(heading, tangent) > 0;
  }
};

/// One range of a leg's offset.
class TrueOffset {
 public:
  TrueOffset(const Leg& leg, double distance, bool tight)
      : leg_(leg), curve_(to_cubic(leg.curve)), distance_(distance), sense_(tight ? -1 : 1) {}

  [[nodiscard]] OffsetSample at(double t) const {
    const Point base = evaluate(curve_, t);
    const Vec2 tangent = leg_.tangent(t);
    return {t, base, base + distance_ * right_of(tangent), sense_ * tangent};
  }
  [[nodiscard]] double speed_of_leg(double t) const { return norm(evaluate(leg_.velocity, t)); }

 private:
  const Leg& leg_;
  Cubic curve_;
  double distance_;
  double sense_;
};

/// At even steps of a range.
struct OffsetSamples {
  OffsetSamples(const TrueOffset& offset, Interval range) {
    all[0] = offset.at(range.from);
    for (std::size_t i = 1; i <= sample_steps; ++i) {
      all[i] = offset.at(range.at(static_cast<double>(i) / sample_steps));
      const double step = distance(all[i - 1].point, all[i].point);
      const double base_step = distance(all[i - 1].base, all[i].base);
      travelled[i] = travelled[i - 1] + step;
      base_length += base_step;
      least_stretch = std::min(least_stretch, step / base_step);
      most_stretch = std::max(most_stretch, step / base_step);
      turns_gently = turns_gently && dot(all[i - 1].tangent, all[i].tangent) >= least_step_cosine;
    }
  }

  [[nodiscard]] double step_before(std::size_t i) const { return travelled[i] - travelled[i - 1]; }
  [[nodiscard]] double turn_before(std::size_t i) const { return norm(all[i].tangent - all[i - 1].tangent); }

  std::array<OffsetSample, sample_steps + 1> all;
  std::array<double, sample_steps + 1> travelled{};
  double base_length = 0;
  double least_stretch = std::numeric_limits<double>::infinity();
  double most_stretch = 0;
  bool turns_gently = true;
};

/// The Hermite curve of the misses between two samples: start + rise s + bend s² + twist s³, for s from 0 to 1.
class MissCurve {
 public:
  MissCurve(const OffsetSample& a, const OffsetSample& b, double step)
      : start_(a.miss),
        rise_(step * a.slope),
        bend_(3 * (b.miss - a.miss) - 2 * rise_ - step * b.slope),
        twist_(b.miss - a.miss - rise_ - bend_) {}

  [[nodiscard]] double at(double s) const { return start_ + s * (rise_ + s * (bend_ + s * twist_)); }
  [[nodiscard]] double slope_at(double s) const { return rise_ + s * (2 * bend_ + 3 * s * twist_); }

  /// The control values of its halves bound it closely.
  [[nodiscard]] double largest() const {
    const double inner = std::abs(at(0.5)) + std::abs(slope_at(0.5)) / 6;
    const double near_start = std::max(std::abs(start_), std::abs(start_ + rise_ / 6));
    return std::max(std::max(inner, near_start), std::abs(at(1) - slope_at(1) / 6));
  }

 private:
  double start_;
  double rise_;
  double bend_;
  double twist_;
};

class HandleSolver {
 public:
  HandleSolver(const TrueOffset& offset, OffsetSamples& samples, double tolerance)
      : offset_(offset), samples_(samples), tolerance_(tolerance) {
    const double length = samples.travelled.back();
    const bool even = samples.most_stretch <= most_uneven_stretch * samples.least_stretch;
    for (std::size_t i = 0; i <= sample_steps; ++i)
      samples.all[i].u = even ? static_cast<double>(i) / sample_steps : samples.travelled[i] / length;
    const double stretch = (samples.all.back().t - samples.all.front().t) * length / samples.base_length;
    const auto first_guess = [&](double t) { return (even ? stretch * offset.speed_of_leg(t) : length) / 3; };
    set_handles(first_guess(samples.all.front().t), first_guess(samples.all.back().t));
  }

  /// The error of `curve` if that is within the tolerance. Otherwise the least that was seen, or infinity.
  double solve() {
    double least = std::numeric_limits<double>::infinity();
    for (int round = 0; round < most_rounds && match_samples(); ++round) {
      least = std::min(least, foretold_error());
      if (least <= tolerance_) return tested_error();
      improve_handles();
    }
    return least;
  }

  [[nodiscard]] const Cubic& curve() const { return curve_; }

 private:
  void set_handles(double first, double second) {
    const double length = samples_.travelled.back();
    const auto limited = [&](double h) {
      return std::clamp(h, handle_shares.from * length, handle_shares.to * length);
    };
    handles_ = {limited(first), limited(second)};
    const OffsetSample& start = samples_.all.front();
    const OffsetSample& end = samples_.all.back();
    curve_ = {start.point, start.point + handles_[0] * start.tangent, end.point - handles_[1] * end.tangent, end.point};
  }

  /// False where the samples fall out of order along the cubic.
  bool match_samples() {
    bool in_order = true;
    for (std::size_t i = 1; i < sample_steps; ++i)
      in_order = samples_.all[i].match(curve_) && in_order && samples_.all[i].u >= samples_.all[i - 1].u;
    return in_order;
  }

  [[nodiscard]] double foretold_error() const {
    double largest = 0;
    for (std::size_t i = 1; i <= sample_steps; ++i) {
      const MissCurve misses(samples_.all[i - 1], samples_.all[i], samples_.step_before(i));
      largest = std::max({largest, misses.largest(), samples_.all[i].lag});
    }
    return error_margin * largest;
  }

  [[nodiscard]] double tested_error() const {
    double largest = 0;
    for (std::size_t i = 1; i <= sample_steps; ++i)
      largest = std::max(largest, tested_between(samples_.all[i - 1], samples_.all[i], 0));
    return error_margin * largest;
  }

  [[nodiscard]] double tested_between(const OffsetSample& a, const OffsetSample& b, int halvings) const {
    OffsetSample middle = offset_.at((a.t + b.t) / 2);
    const double first_step = distance(a.point, middle.point);
    const double step = first_step + distance(middle.point, b.point);
    if (step == 0) return std::abs(a.miss);
    middle.u = interpolate(a.u, b.u, first_step / step);
    if (!middle.match(curve_)) return std::numeric_limits<double>::infinity();
    const MissCurve misses(a, b, step);
    // An error of the slope counts as much as it could bend the Hermite curve of one half.
    const double surprise = std::abs(middle.miss - misses.at(first_step / step)) +
                            std::abs(middle.slope * step - misses.slope_at(first_step / step)) / 8;
    const double error = std::max({misses.largest() + 2 * surprise, a.lag, middle.lag});
    const bool tells = std::abs(first_step / step - 0.5) <= farthest_off_middle || step <= foretold_share * tolerance_;
    if ((tells && surprise <= foretold_share * tolerance_) || std::abs(middle.miss) > tolerance_ ||
        halvings == most_halvings)
      return error;
    return std::max(tested_between(a, middle, halvings + 1), tested_between(middle, b, halvings + 1));
  }

  void improve_handles() {
    Vec2 squares;  // The diagonal of the normal equations.
    double mixed = 0;
    Vec2 wanted;
    for (const OffsetSample& sample : std::span(samples_.all).subspan(1, sample_steps - 1)) {
      const double u = sample.u;
      const double first = 3 * u * (1 - u) * (1 - u) * cross(sample.tangent, samples_.all.front().tangent);
      const double second = -3 * u * u * (1 - u) * cross(sample.tangent, samples_.all.back().tangent);
      squares = squares + Vec2{first * first, second * second};
      mixed += first * second;
      wanted = wanted - sample.miss * Vec2{first, second};
    }
    const double damping = step_damping * (squares.x + squares.y);
    squares = squares + Vec2{damping, damping};
    const double determinant = squares.x * squares.y - mixed * mixed;
    if (!(determinant > 0)) return;
    set_handles(handles_[0] + (wanted.x * squares.y - wanted.y * mixed) / determinant,
                handles_[1] + (wanted.y * squares.x - wanted.x * mixed) / determinant);
  }

  const TrueOffset& offset_;
  OffsetSamples& samples_;
  double tolerance_;
  std::array<double, 2> handles_{};
  Cubic curve_;
};

class OffsetFitter {
 public:
  OffsetFitter(const TrueOffset& offset, double tolerance, std::vector<Segment>& out)
      : offset_(offset), tolerance_(tolerance), out_(out) {}

  double fit(Interval range, int cuts) {
    OffsetSamples samples(offset_, range);
    double error = std::numeric_limits<double>::infinity();
    if (samples.turns_gently && samples.travelled.back() > tolerance_) {
      HandleSolver solver(offset_, samples, tolerance_);
      error = solver.solve();
      if (error <= tolerance_) {
        out_.emplace_back(solver.curve());
        return error;
      }
    }
    if (const double of_chord = chord_error(samples); of_chord <= tolerance_ || cuts == most_cuts) {
      out_.emplace_back(samples.all.front().point, samples.all.back().point);
      return of_chord;
    }
    const double needed = std::isfinite(error) ? std::ceil(std::sqrt(std::cbrt(error / tolerance_))) : 2;
    return fit_parts(range, samples, static_cast<std::size_t>(std::clamp(needed, 2.0, most_parts)), cuts + 1);
  }

 private:
  /// Between samples the offset strays by no more than a step times the angle that it turns.
  static double chord_error(const OffsetSamples& samples) {
    const Point start = samples.all.front().point;
    const Vec2 chord = samples.all.back().point - start;
    double error = 0;
    for (std::size_t i = 1; i <= sample_steps; ++i) {
      const Vec2 way = samples.all[i].point - start;
      const double share = chord == Vec2{} ? 0 : std::clamp(dot(way, chord) / squared_norm(chord), 0.0, 1.0);
      error = std::max(error, norm(way - share * chord) + samples.step_before(i) * samples.turn_before(i));
    }
    return error_margin * error;
  }

  /// Each part gets an equal share of the length and the turning together.
  double fit_parts(Interval range, const OffsetSamples& samples, std::size_t count, int cuts) {
    std::array<double, sample_steps + 1> turned{};
    for (std::size_t i = 1; i <= sample_steps; ++i) turned[i] = turned[i - 1] + samples.turn_before(i);
    const auto share_at = [&](std::size_t i) {
      const double of_length = samples.travelled[i] / samples.travelled.back();
      return turned.back() > 0 ? (of_length + turned[i] / turned.back()) / 2 : of_length;
    };
    double error = 0;
    double from = range.from;
    std::size_t step = 0;
    for (std::size_t k = 1; k < count; ++k) {
      const double wanted = static_cast<double>(k) / static_cast<double>(count);
      while (share_at(step + 1) < wanted) ++step;
      const double within = Interval{share_at(step), share_at(step + 1)}.fraction(wanted);
      const double to = range.at((static_cast<double>(step) + within) / sample_steps);
      error = std::max(error, fit({from, to}, cuts));
      from = to;
    }
    return std::max(error, fit({from, range.to}, cuts));
  }

  const TrueOffset& offset_;
  double tolerance_;
  std::vector<Segment>& out_;
};

}  // namespace

double append_offset(const Leg& leg, LegRange part, double distance, double tolerance, std::vector<Segment>& out) {
  if (!leg.curve.is_line()) return OffsetFitter({leg, distance, part.tight}, tolerance, out).fit(part.range, 0);
  const Vec2 shift = distance * right_of(leg.start_tangent);
  out.emplace_back(leg.curve.start() + shift, leg.curve.end() + shift);
  return 0;
}

double append_arc(Point centre, Vec2 from, Vec2 to, double sweep, double tolerance, std::vector<Segment>& out) {
  const ArcDivision division = divide_arc(norm(from), std::abs(sweep), tolerance);
  const double step = sweep / static_cast<double>(division.count);
  const double handle = 4 * std::tan(step / 4) / 3;
  // A quarter turn is made exactly, so that the caps of horizontals and verticals have their nodes on the axes.
  const bool quarter = std::abs(step - std::numbers::pi / 2) <= 4 * epsilon;
  const Affine turn = quarter ? Affine{0, 1, -1, 0} : Affine::rotation(step);
  for (std::size_t i = 1; i <= division.count; ++i) {
    const Vec2 next = i == division.count ? to : turn(from);
    out.emplace_back(centre + from, centre + (from + handle * perpendicular(from)),
                     centre + (next - handle * perpendicular(next)), centre + next);
    from = next;
  }
  return division.error;
}

}  // namespace glyphcomb::detail
