// How smoothly one curve continues another.
//
// Parametric continuity Cn asks that the first n derivatives agree. Geometric continuity Gn asks the same of the
// derivatives by arc length: place (G0), unit tangent (G1), curvature with its side (G2), and the rate at which the
// curvature changes, in space with the torsion (G3).
#pragma once

#include <string_view>

#include "glyphcomb/bezier/differential.hpp"

namespace glyphcomb {

enum class Geometric : std::uint8_t { none, g0, g1, g2, g3 };
enum class Parametric : std::uint8_t { none, c0, c1, c2, c3 };

/// "none", "G0" ... "G3".
[[nodiscard]] constexpr std::string_view to_string(Geometric order) {
  switch (order) {
    case Geometric::g0:
      return "G0";
    case Geometric::g1:
      return "G1";
    case Geometric::g2:
      return "G2";
    case Geometric::g3:
      return "G3";
    default:
      return "none";
  }
}

/// "none", "C0" ... "C3".
[[nodiscard]] constexpr std::string_view to_string(Parametric order) {
  switch (order) {
    case Parametric::c0:
      return "C0";
    case Parametric::c1:
      return "C1";
    case Parametric::c2:
      return "C2";
    case Parametric::c3:
      return "C3";
    default:
      return "none";
  }
}

/// "finite", "unbounded" or "undefined".
[[nodiscard]] constexpr std::string_view to_string(Curvature::Kind kind) {
  switch (kind) {
    case Curvature::Kind::finite:
      return "finite";
    case Curvature::Kind::unbounded:
      return "unbounded";
    default:
      return "undefined";
  }
}

/// The defaults allow for numbers stored with a few decimals, but not for rounding to a font's integer grid.
struct ContinuityTolerance {
  double position = 1e-9;  ///< Largest gap, in the curves' units.
  double angle = 0.01;     ///< Largest turn that is still G1, in degrees.
  /// Largest difference between curvatures, their rates or derivatives, as a share of the larger one.
  double relative = 1e-4;
};

struct Continuity {
  Geometric geometric = Geometric::none;
  Parametric parametric = Parametric::none;
  double gap = 0;
  /// The turn in degrees: signed in the plane, and 180 at a cusp. There is none beside a curve that is one point.
  std::optional<double> angle;
  Curvature curvature_in;
  Curvature curvature_out;
};

namespace detail {

/// Whether two vectors agree within a share of the larger, or of `scale` where both are next to nothing.
template <Vector V>
bool agree(V a, V b, double relative, double scale) {
  const double squared_size = std::max({squared_norm(a), squared_norm(b), 1e-10 * scale * scale});
  return squared_norm(a - b) <= relative * relative * squared_size;
}

/// The part across the tangent of the third derivative by arc length: κ' N, and in space also κ τ B.
template <class P>
Difference<P> curvature_change(const Jet<P>& jet) {
  if (!jet.regular) return {};
  const auto& d = jet.derivatives;
  const auto across = [&](Difference<P> v) { return v - dot(v, jet.tangent) * jet.tangent; };
  const double speed = norm(d[0]);
  return (across(d[2]) - (3 * dot(d[1], jet.tangent) / speed) * across(d[1])) / (speed * speed * speed);
}

template <class P>
Geometric smooth_order(const Jet<P>& in, const Jet<P>& out, const ContinuityTolerance& tolerance) {
  if (!in.curvature.is_finite() || !out.curvature.is_finite()) return Geometric::g1;
  // A turn that passed as G1 must not count again here, so plane vectors are read against their own tangent.
  const auto local = [](const Jet<P>& jet, Difference<P> v) {
    if constexpr (P::dimension == 2) v = {0, cross(jet.tangent, v)};
    return v;
  };
  const auto bend = [&](const Jet<P>& jet) { return local(jet, std::abs(jet.curvature.value) * jet.inward); };
  const double speed = std::max(norm(in.derivatives[0]), norm(out.derivatives[0]));
  const double unit = in.regular || out.regular ? 1 / speed : 0;
  if (!agree(bend(in), bend(out), tolerance.relative, unit)) return Geometric::g1;

  // Where a curve stops, the rate is known only if it is straight to third order.
  const auto rate_known = [](const Jet<P>& jet) { return jet.regular || jet.curvature.value == 0; };
  if (!rate_known(in) || !rate_known(out)) return Geometric::g2;
  const double scale = std::max(unit, std::abs(in.curvature.value));
  const bool same_rate =
      agree(local(in, curvature_change(in)), local(out, curvature_change(out)), tolerance.relative, scale * scale);
  return same_rate ? Geometric::g3 : Geometric::g2;
}

}  // namespace detail

/// The continuity where a curve that ends in `in` is followed by one that starts in `out`.
template <class P>
[[nodiscard]] Continuity continuity(const Jet<P>& in, const Jet<P>& out, const ContinuityTolerance& tolerance = {}) {
  Continuity result;
  result.gap = distance(in.point, out.point);
  result.curvature_in = in.curvature;
  result.curvature_out = out.curvature;
  if (in.tangent != Difference<P>{} && out.tangent != Difference<P>{}) {
    const double turn = to_degrees(angle_between(in.tangent, out.tangent));
    result.angle = turn == -180 ? 180 : turn + 0.0;  // Adding zero turns -0 into 0.
  }
  if (result.gap > tolerance.position + 8 * detail::epsilon * norm(in.point - P{})) return result;

  const bool smooth = result.angle && std::abs(*result.angle) <= tolerance.angle;
  result.geometric = smooth ? detail::smooth_order(in, out, tolerance) : Geometric::g0;
  std::size_t order = 0;
  for (double scale = 0; order < 3; ++order) {
    if (!detail::agree(in.derivatives[order], out.derivatives[order], tolerance.relative, scale)) break;
    scale = std::max(scale, norm(in.derivatives[order]));
  }
  result.parametric = static_cast<Parametric>(order + 1);
  return result;
}

/// The continuity from the end of `first` to the start of `second`, each over [0, 1].
template <BezierCurve A, BezierCurve B>
[[nodiscard]] Continuity continuity(const A& first, const B& second, const ContinuityTolerance& tolerance = {}) {
  return continuity(jet(first, 1), jet(second, 0), tolerance);
}

}  // namespace glyphcomb
