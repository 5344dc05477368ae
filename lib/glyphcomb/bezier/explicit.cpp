#include "glyphcomb/bezier/explicit.hpp"

#include "glyphcomb/bezier/detail/fraction.hpp"

namespace glyphcomb {

ExplicitCurve::ExplicitCurve(const std::vector<double>& coefficients, Interval domain)
    : ExplicitCurve(coefficients, std::vector<double>(coefficients.size(), 1.0), domain) {}

ExplicitCurve::ExplicitCurve(std::vector<double> coefficients, std::vector<double> weights, Interval domain)
    : function_(std::move(coefficients), std::move(weights)), domain_(domain) {
  if (!(domain.length() > 0)) throw ArgumentError("the domain is empty: its end must lie above its start");
}

bool ExplicitCurve::is_polynomial() const {
  return std::ranges::all_of(function_.weights, [&](double weight) { return weight == function_.weights.front(); });
}

double ExplicitCurve::operator()(double x) const { return evaluate(function_, domain_.fraction(x)); }

double ExplicitCurve::slope(double x) const {
  return derivatives(function_, domain_.fraction(x))[0] / domain_.length();
}

Estimate ExplicitCurve::area_beneath(double tolerance) const {
  if (is_polynomial()) return {integral(Polynomial(function_.points)) * domain_.length(), 0};
  detail::require_no_pole(function_);
  double noise = 0;
  for (const double y : function_.points) noise = std::max(noise, 16 * detail::epsilon * std::abs(y));
  return detail::integrate(*this, domain_.from, domain_.to, std::max(tolerance, noise * domain_.length()), 20);
}

RationalCurve ExplicitCurve::graph() const {
  const std::size_t degree = function_.degree();
  if (is_polynomial() && degree > 0) {
    std::vector<Point> points;
    for (std::size_t i = 0; i <= degree; ++i) {
      points.push_back({domain_.at(static_cast<double>(i) / static_cast<double>(degree)), function_.points[i]});
    }
    return RationalCurve(Curve(points));
  }
  // (x w, y w, w), where x is linear and so raises the degree by one.
  const auto lift = [](detail::Homogeneous<double> h, double x) {
    return detail::Homogeneous<Point>{{x * h.weight, h.scaled}, h.weight};
  };
  return detail::projected(product(detail::homogeneous(function_), Polynomial{domain_.from, domain_.to}, lift));
}

}  // namespace glyphcomb
