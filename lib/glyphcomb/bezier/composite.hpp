// Curves over their own parameter intervals, and chains of them.
#pragma once

#include "glyphcomb/bezier/box.hpp"
#include "glyphcomb/bezier/continuity.hpp"

namespace glyphcomb {

/// A curve whose parameter runs over `interval` in place of [0, 1]: a linear reparametrisation. The shape is that of
/// `curve()`, and the k-th derivative is divided by the k-th power of the interval's length.
template <BezierCurve C>
class Piece {
 public:
  /// Throws `std::invalid_argument` unless the interval is finite and rises.
  explicit Piece(C curve, Interval interval = {}) : curve_(std::move(curve)), interval_(interval) {
    if (!(interval.length() > 0) || !std::isfinite(interval.length())) {
      throw std::invalid_argument("the interval is empty: its end must lie above its start");
    }
  }

  [[nodiscard]] const C& curve() const { return curve_; }
  [[nodiscard]] Interval interval() const { return interval_; }

 private:
  C curve_;
  Interval interval_;
};

template <class C>
[[nodiscard]] PointOf<C> evaluate(const Piece<C>& piece, double t) {
  return evaluate(piece.curve(), piece.interval().fraction(t));
}

template <class C>
[[nodiscard]] Jet<PointOf<C>> jet(const Piece<C>& piece, double t, Side side = Side::inside) {
  auto result = jet(piece.curve(), piece.interval().fraction(t), side);
  double scale = 1;
  for (auto& vector : result.derivatives) {
    scale *= piece.interval().length();
    vector = vector / scale;
  }
  return result;
}

/// The control vectors of the hodograph of the given order, over the piece's own interval.
template <class P, std::size_t N>
[[nodiscard]] Bezier<Difference<P>> derivative(const Piece<Bezier<P, N>>& piece, std::size_t order = 1) {
  const double scale = std::pow(piece.interval().length(), order);
  return transformed(derivative(piece.curve(), order), [&](Difference<P> v) { return v / scale; });
}

/// The parts before and after `t`, each over its own share of the interval, which must hold `t` strictly inside.
template <class C>
[[nodiscard]] std::pair<Piece<C>, Piece<C>> split(const Piece<C>& piece, double t) {
  const Interval whole = piece.interval();
  auto parts = split(piece.curve(), whole.fraction(t));
  return {Piece<C>(std::move(parts.first), {whole.from, t}), Piece<C>(std::move(parts.second), {t, whole.to})};
}

template <class A, class B>
[[nodiscard]] Continuity continuity(const Piece<A>& first, const Piece<B>& second,
                                    const ContinuityTolerance& tolerance = {}) {
  return continuity(jet(first, first.interval().to), jet(second, second.interval().from), tolerance);
}

/// Where the second control point of the next polynomial piece must stand for a C1 join, given that piece's degree
/// and the length of its interval. Throws `std::invalid_argument` for degree 0.
template <class C>
[[nodiscard]] PointOf<C> c1_handle(const Piece<C>& previous, std::size_t next_degree, double next_duration = 1) {
  if (next_degree == 0) throw std::invalid_argument("a piece of degree 0 has no handle");
  const auto end = jet(previous, previous.interval().to);
  return end.point + (next_duration / static_cast<double>(next_degree)) * end.derivatives[0];
}

/// Where a handle of the given length must stand for a G1 join. There is none after a curve that is one point.
template <BezierCurve C>
[[nodiscard]] std::optional<PointOf<C>> g1_handle(const C& previous, double handle_length) {
  const auto direction = tangent(previous, 1);
  return direction ? std::optional(previous.points.back() + handle_length * *direction) : std::nullopt;
}

/// Pieces of any degrees, polynomial or rational, over intervals that follow one another.
template <class P>
class Composite {
 public:
  explicit Composite(double start = 0) : interval_{start, start} {}

  /// Adds `curve` over the next `duration` of the parameter. It need not start where the last one ended.
  template <BezierCurve C>
  Composite& append(const C& curve, double duration = 1) {
    pieces_.emplace_back(Rational<P>(curve), Interval{interval_.to, interval_.to + duration});
    interval_.to += duration;
    return *this;
  }

  [[nodiscard]] const std::vector<Piece<Rational<P>>>& pieces() const { return pieces_; }
  [[nodiscard]] Interval interval() const { return interval_; }

  /// The piece that holds `t`: the later one at a join, and the outermost beyond the ends.
  /// Throws `std::out_of_range` where there is no piece.
  [[nodiscard]] const Piece<Rational<P>>& piece_at(double t) const {
    if (pieces_.empty()) throw std::out_of_range("the composite curve has no pieces");
    return *std::partition_point(pieces_.begin(), pieces_.end() - 1,
                                 [&](const auto& piece) { return piece.interval().to <= t; });
  }

 private:
  std::vector<Piece<Rational<P>>> pieces_;
  Interval interval_;
};

template <class P>
[[nodiscard]] P evaluate(const Composite<P>& composite, double t) {
  return evaluate(composite.piece_at(t), t);
}

/// The continuity between each piece and the next.
template <class P>
[[nodiscard]] std::vector<Continuity> joins(const Composite<P>& composite, const ContinuityTolerance& tolerance = {}) {
  std::vector<Continuity> result;
  const auto& pieces = composite.pieces();
  for (std::size_t i = 1; i < pieces.size(); ++i) result.push_back(continuity(pieces[i - 1], pieces[i], tolerance));
  return result;
}

}  // namespace glyphcomb
