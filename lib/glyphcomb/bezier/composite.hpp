// Curves over their own parameter intervals, and chains of them.
#pragma once

#include "glyphcomb/bezier/box.hpp"
#include "glyphcomb/bezier/continuity.hpp"
#include "glyphcomb/bezier/hull.hpp"
#include "glyphcomb/bezier/length.hpp"
#include "glyphcomb/bezier/nearest.hpp"

namespace glyphcomb {

/// A curve whose parameter runs over `interval` in place of [0, 1]: a linear reparametrisation. The shape is that of
/// `curve()`, and the k-th derivative is divided by the k-th power of the interval's length.
template <BezierCurve C>
class Piece {
 public:
  /// Throws `ArgumentError` unless the interval is finite and rises.
  explicit Piece(C curve, Interval interval = {}) : curve_(std::move(curve)), interval_(interval) {
    if (!(interval.length() > 0) || !std::isfinite(interval.length())) {
      throw ArgumentError("the interval is empty: its end must lie above its start");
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

// The shape is that of the curve. Parameters, both given and returned, are in the piece's interval.
template <class C>
[[nodiscard]] auto tangent(const Piece<C>& piece, double t, Side side = Side::inside) {
  return tangent(piece.curve(), piece.interval().fraction(t), side);
}

template <class C>
[[nodiscard]] auto normal(const Piece<C>& piece, double t, Side side = Side::inside) {
  return normal(piece.curve(), piece.interval().fraction(t), side);
}

template <class C>
[[nodiscard]] Curvature curvature(const Piece<C>& piece, double t, Side side = Side::inside) {
  return curvature(piece.curve(), piece.interval().fraction(t), side);
}

template <class C>
[[nodiscard]] Estimate length(const Piece<C>& piece, double tolerance = default_length_tolerance) {
  return length(piece.curve(), tolerance);
}

template <class C>
[[nodiscard]] double parameter_at_length(const Piece<C>& piece, double travelled,
                                         double tolerance = default_length_tolerance) {
  return piece.interval().at(parameter_at_length(piece.curve(), travelled, tolerance));
}

template <class C>
[[nodiscard]] BasicBox<PointOf<C>> tight_box(const Piece<C>& piece) {
  return tight_box(piece.curve());
}

template <class C>
[[nodiscard]] BasicBox<PointOf<C>> control_box(const Piece<C>& piece) {
  return control_box(piece.curve());
}

template <class C>
[[nodiscard]] Nearest<PointOf<C>> nearest_point(const Piece<C>& piece, PointOf<C> target) {
  auto nearest = nearest_point(piece.curve(), target);
  nearest.t = piece.interval().at(nearest.t);
  return nearest;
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
/// and the length of its interval. Throws `ArgumentError` for degree 0.
template <class C>
[[nodiscard]] PointOf<C> c1_handle(const Piece<C>& previous, std::size_t next_degree, double next_duration = 1) {
  if (next_degree == 0) throw ArgumentError("a piece of degree 0 has no handle");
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

  /// The piece that holds `t`: at a join the later one unless `side` is `before`, and the outermost beyond the ends.
  /// Throws `std::out_of_range` where there is no piece.
  [[nodiscard]] const Piece<Rational<P>>& piece_at(double t) const { return piece_at(t, Side::inside); }
  [[nodiscard]] const Piece<Rational<P>>& piece_at(double t, Side side) const {
    if (pieces_.empty()) throw StandardError<std::out_of_range>("the composite curve has no pieces");
    return *std::partition_point(pieces_.begin(), pieces_.end() - 1, [&](const auto& piece) {
      return side == Side::before ? piece.interval().to < t : piece.interval().to <= t;
    });
  }

 private:
  std::vector<Piece<Rational<P>>> pieces_;
  Interval interval_;
};

template <class P>
[[nodiscard]] P evaluate(const Composite<P>& composite, double t) {
  return evaluate(composite.piece_at(t), t);
}

template <class P>
[[nodiscard]] Jet<P> jet(const Composite<P>& composite, double t, Side side = Side::inside) {
  return jet(composite.piece_at(t, side), t, side);
}

template <class P>
[[nodiscard]] auto tangent(const Composite<P>& composite, double t, Side side = Side::inside) {
  return tangent(composite.piece_at(t, side), t, side);
}

template <class P>
[[nodiscard]] auto normal(const Composite<P>& composite, double t, Side side = Side::inside) {
  return normal(composite.piece_at(t, side), t, side);
}

template <class P>
[[nodiscard]] Curvature curvature(const Composite<P>& composite, double t, Side side = Side::inside) {
  return curvature(composite.piece_at(t, side), t, side);
}

/// Of the pieces; a gap between two counts for nothing.
template <class P>
[[nodiscard]] Estimate length(const Composite<P>& composite, double tolerance = default_length_tolerance) {
  Estimate total;
  for (const auto& piece : composite.pieces())
    total += length(piece, tolerance / static_cast<double>(composite.pieces().size()));
  return total;
}

template <class P>
[[nodiscard]] double parameter_at_length(const Composite<P>& composite, double travelled,
                                         double tolerance = default_length_tolerance) {
  for (const auto& piece : composite.pieces()) {
    const double share = tolerance / static_cast<double>(composite.pieces().size());
    const double own = length(piece, share).value;
    if (travelled <= own) return parameter_at_length(piece, travelled, share);
    travelled -= own;
  }
  return composite.interval().to;
}

template <class P>
[[nodiscard]] BasicBox<P> tight_box(const Composite<P>& composite) {
  BasicBox<P> box;
  for (const auto& piece : composite.pieces()) box.include(tight_box(piece));
  return box;
}

template <class P>
[[nodiscard]] BasicBox<P> control_box(const Composite<P>& composite) {
  BasicBox<P> box;
  for (const auto& piece : composite.pieces()) box.include(control_box(piece));
  return box;
}

/// Throws `std::out_of_range` where there is no piece.
template <class P>
[[nodiscard]] Nearest<P> nearest_point(const Composite<P>& composite, std::type_identity_t<P> target) {
  Nearest<P> best = nearest_point(composite.piece_at(composite.interval().from), target);
  for (const auto& piece : std::span(composite.pieces()).subspan(1)) {
    const Nearest<P> own = nearest_point(piece, target);
    if (own.distance < best.distance) best = own;
  }
  return best;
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
