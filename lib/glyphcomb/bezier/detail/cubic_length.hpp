// The length of a plane cubic by Gauss's rule, with the error known beforehand.
//
// Take the derivative as a complex quadratic in s, with s from -1 to 1 along the curve. The speed is its modulus,
// which is analytic everywhere but at the quadratic's two roots. The error of an n-point rule then falls as ρ^(-2n),
// where ρ is the sum of the half axes of the ellipse with foci ±1 through the nearer root. So no second rule is needed
// to judge the first, and a font's cubics take half the time of the general method.
#pragma once

#include <optional>

#include "glyphcomb/bezier/curve.hpp"
#include "glyphcomb/bezier/estimate.hpp"

namespace glyphcomb::detail {

class CubicLength {
 public:
  explicit CubicLength(const Cubic& curve) {
    const auto& p = curve.points;
    const Vec2 first = p[1] - p[0];
    const Vec2 middle = p[2] - p[1];
    const Vec2 last = p[3] - p[2];
    constant_ = 0.375 * (first + last) + 0.75 * middle;
    linear_ = 0.75 * (last - first);
    square_ = 0.375 * (first + last) - 0.75 * middle;
  }

  /// Nothing where the curve comes so near to stopping that the general method does better.
  [[nodiscard]] std::optional<Estimate> within(double tolerance) const {
    const double value = by_rule(0, 1);
    if (value * error_when_clear <= tolerance && roots_are_clear()) return Estimate{value, value * error_when_clear};
    const Roots roots = find_roots();
    const double error = value * relative_error(roots.real, roots.imaginary);
    if (error <= tolerance) return Estimate{value, error};
    Estimate sum;
    if (!add_halves(roots, 0, 1, tolerance, sum)) return std::nullopt;
    return sum;
  }

 private:
  struct Roots {
    DoublePair real;
    DoublePair imaginary;
  };

  /// The positive nodes of the 16-point rule on [-1, 1], and their weights.
  static constexpr std::array<DoublePair, 4> nodes{{{0.0950125098376374402, 0.281603550779258913},
                                                    {0.458016777657227386, 0.617876244402643748},
                                                    {0.755404408355003034, 0.865631202387831744},
                                                    {0.944575023073232576, 0.989400934991649933}}};
  static constexpr std::array<DoublePair, 4> weights{{{0.189450610455068496, 0.182603415044923589},
                                                      {0.169156519395002538, 0.149595988816576732},
                                                      {0.124628971255533872, 0.0951585116824927848},
                                                      {0.0622535239386478929, 0.0271524594117540949}}};
  /// The error is at most this many lengths, times ρ^-32. In three million random cubics it reached half of that.
  static constexpr double error_factor = 0.05;
  /// Rounding in the sum, in lengths.
  static constexpr double rounding = 1e-15;
  /// Two discs, round ± this centre, cover the ellipse of ρ = 1.7. Nine in ten cubics of a font have no root in them,
  /// and a larger ellipse would buy a smaller error than is asked for.
  static constexpr double clear_centre = 0.437;
  static constexpr double clear_radius = 0.708;
  static constexpr double error_when_clear = error_factor * 4.3e-8;  // 1.7^-32
  /// Parts shorter than this share of the curve mean that it all but stops.
  static constexpr double shortest_part = 1.0 / 256;
  /// A root farther out than this limits nothing, and its powers stay finite.
  static constexpr double far_away = 1e6;
  /// A root this near to the real axis is on it but for rounding. Beyond the ends it is no singularity, and that is
  /// where a handle of no length puts it.
  static constexpr double real_but_for_rounding = 1e-12;

  /// The length over `centre ± radius`.
  [[nodiscard]] double by_rule(double centre, double radius) const {
    const Vec2 c = constant_ + centre * (linear_ + centre * square_);
    const Vec2 b = radius * (linear_ + 2 * centre * square_);
    const Vec2 a = radius * radius * square_;
    DoublePair sum{};
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const DoublePair s = nodes[i];
      const DoublePair even_x = c.x + a.x * (s * s);
      const DoublePair even_y = c.y + a.y * (s * s);
      const DoublePair odd_x = b.x * s;
      const DoublePair odd_y = b.y * s;
      const auto speed = [](DoublePair x, DoublePair y) { return square_roots(x * x + y * y); };
      sum += weights[i] * (speed(even_x + odd_x, even_y + odd_y) + speed(even_x - odd_x, even_y - odd_y));
    }
    return radius * (sum[0] + sum[1]);
  }

  /// By the Schur-Cohn test, which needs no root or division, and so takes a tenth of the time of finding the roots.
  [[nodiscard]] bool roots_are_clear() const {
    // The quadratic c + b z + a z², with z in the unit disc, for both discs at once.
    const DoublePair centre{-clear_centre, clear_centre};
    const DoublePair c_x = constant_.x + centre * (linear_.x + centre * square_.x);
    const DoublePair c_y = constant_.y + centre * (linear_.y + centre * square_.y);
    const DoublePair b_x = clear_radius * linear_.x + (2 * clear_radius * centre) * square_.x;
    const DoublePair b_y = clear_radius * linear_.y + (2 * clear_radius * centre) * square_.y;
    const Vec2 a = clear_radius * clear_radius * square_;
    const DoublePair lead = c_x * c_x + c_y * c_y - squared_norm(a);
    const DoublePair real = (c_x - a.x) * b_x + (c_y - a.y) * b_y;
    const DoublePair imaginary = (c_x + a.x) * b_y - (c_y + a.y) * b_x;
    const DoublePair margin = lead * lead - (real * real + imaginary * imaginary);
    return std::min({lead[0], lead[1], margin[0], margin[1]}) > 0;
  }

  /// They are c / q and q / a, a form that does not cancel. A root at infinity comes out as no number.
  [[nodiscard]] Roots find_roots() const {
    const auto times = [](Vec2 u, Vec2 v) { return Vec2{u.x * v.x - u.y * v.y, u.x * v.y + u.y * v.x}; };
    const Vec2 discriminant = times(linear_, linear_) - 4 * times(square_, constant_);
    const double size = norm(discriminant);
    const double larger = std::sqrt((size + std::abs(discriminant.x)) / 2);
    const double smaller = size > 0 ? discriminant.y / (2 * larger) : 0;
    const Vec2 root = discriminant.x >= 0 ? Vec2{larger, smaller} : Vec2{smaller, larger};
    const Vec2 q = -0.5 * (linear_ + std::copysign(1.0, dot(root, linear_)) * root);
    const DoublePair scale = 1 / DoublePair{squared_norm(q), squared_norm(square_)};
    return {scale * DoublePair{dot(q, constant_), dot(square_, q)},
            scale * DoublePair{cross(q, constant_), cross(square_, q)}};
  }

  [[nodiscard]] static double relative_error(DoublePair x, DoublePair y) {
    // For each root, u = (ρ² + ρ⁻²) / 2.
    const DoublePair y2 = y * y;
    const DoublePair u = x * x + y2 + square_roots(((x - 1) * (x - 1) + y2) * ((x + 1) * (x + 1) + y2));
    double least = far_away;
    for (const int i : {0, 1}) {
      const bool harmless = std::abs(y[i]) <= real_but_for_rounding && std::abs(x[i]) >= 1 - real_but_for_rounding;
      if (!harmless && u[i] < least) least = u[i];
    }
    // Each step doubles the power, up to (ρ³² + ρ⁻³²) / 2.
    for (int step = 0; step < 4; ++step) least = 2 * least * least - 1;
    return error_factor / (2 * least - 1) + rounding;
  }

  bool add_halves(const Roots& roots, double centre, double radius, double tolerance, Estimate& sum) const {
    radius /= 2;
    if (radius < shortest_part) return false;
    for (const double middle : {centre - radius, centre + radius}) {
      const double value = by_rule(middle, radius);
      const double error = value * relative_error((roots.real - middle) / radius, roots.imaginary / radius);
      if (error <= tolerance * radius) {
        sum += {value, error};
      } else if (!add_halves(roots, middle, radius, tolerance, sum)) {
        return false;
      }
    }
    return true;
  }

  // The derivative by s is constant_ + linear_ s + square_ s².
  Vec2 constant_;
  Vec2 linear_;
  Vec2 square_;
};

}  // namespace glyphcomb::detail
