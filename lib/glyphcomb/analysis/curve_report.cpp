#include "glyphcomb/analysis/curve_report.hpp"

#include <fmt/format.h>

#include "glyphcomb/analysis/detail/weights.hpp"
#include "glyphcomb/bezier/hull.hpp"
#include "glyphcomb/bezier/length.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/json_parts.hpp"

namespace glyphcomb {
namespace {

template <class P>
struct CurveAnswers {
  Piece<Rational<P>> piece;
  bool polynomial;
  double length;
  BasicBox<P> bounds;
  std::vector<Difference<P>> power_terms;  ///< Of the numerator, in the fraction of the interval.
  std::vector<double> weight_terms;
  std::vector<double> inflections;
  std::vector<double> cusps;
  double t;
  Jet<P> at;
  std::vector<Rational<P>> split;
  std::optional<Rational<P>> elevated;
};

template <class P>
CurveAnswers<P> answer(const Piece<RationalCurve3>& given, const CurveQuestions& questions) {
  const Rational<P> curve = transformed(given.curve(), [](Point3 p) {
    P point{p.x, p.y};
    if constexpr (P::dimension == 3) point.z = p.z;
    return point;
  });
  const Interval range = given.interval();
  const Piece piece(curve, range);
  const double t = questions.at.value_or(range.at(0.5));
  try {
    CurveAnswers<P> result{piece,
                           detail::is_polynomial(given.curve()),
                           length(curve, 0).value,
                           tight_box(curve),
                           to_power_basis(detail::numerator(curve, P{})),
                           to_power_basis(Polynomial(curve.weights)),
                           inflections(curve),
                           cusps(curve),
                           t,
                           jet(piece, t)};
    for (auto* const list : {&result.inflections, &result.cusps}) {
      for (double& value : *list) value = range.at(value);
    }
    if (questions.split) {
      const auto parts = split(curve, range.fraction(*questions.split));
      result.split = {parts.first, parts.second};
    }
    if (questions.elevate > 0) result.elevated = elevate(curve, questions.elevate);
    if (!std::isfinite(norm(result.at.point - P{}) + norm(result.at.derivatives[2])))
      throw PoleError("the numbers overflow");
    return result;
  } catch (const PoleError& error) {
    throw UsageError(fmt::format("the answer meets a pole: {}", error.what()));
  }
}

template <class P>
struct ChainAnswers {
  ChainAnswers(const CurveChain& chain, const CurveQuestions& questions) {
    for (const auto& piece : chain.pieces) curves.push_back(answer<P>(piece, questions));
    for (std::size_t i = 1; i < curves.size(); ++i)
      joins.push_back(continuity(curves[i - 1].piece, curves[i].piece, questions.continuity));
  }

  std::vector<CurveAnswers<P>> curves;
  std::vector<Continuity> joins;
};

template <class P>
void write_net(detail::JsonWriter& json, const Rational<P>& curve) {
  json.key("points").array(curve.points).key("weights").array(curve.weights);
}

template <class P>
void write_curve_members(detail::JsonWriter& json, const CurveAnswers<P>& a) {
  json.member("degree", a.piece.curve().degree()).member("length", a.length);
  write_net(json, a.piece.curve());
  json.key("interval").array(std::array{a.piece.interval().from, a.piece.interval().to}).key("bounds").begin_array();
  for (const P& corner : {a.bounds.min, a.bounds.max}) {
    for (std::size_t axis = 0; axis < P::dimension; ++axis) json.value(coordinate(corner, axis));
  }
  json.end_array()
      .key("power")
      .begin_object()
      .key("numerator")
      .array(a.power_terms)
      .key("denominator")
      .array(a.weight_terms)
      .end_object();
  json.key("inflections").array(a.inflections).key("cusps").array(a.cusps);
  json.key("at").begin_object().member("t", a.t).member("point", a.at.point).key("derivatives").array(a.at.derivatives);
  detail::write_curvature(json, "curvature", a.at.curvature);
  detail::write_if_defined(json, "tangent",
                           a.at.tangent == Difference<P>{} ? std::nullopt : std::optional(a.at.tangent));
  json.end_object();
  if (!a.split.empty()) {
    json.key("split").begin_array();
    for (const auto& part : a.split) {
      write_net(json.begin_object(), part);
      json.end_object();
    }
    json.end_array();
  }
  if (a.elevated) {
    write_net(json.key("elevated").begin_object(), *a.elevated);
    json.end_object();
  }
}

template <class P>
std::string chain_json(const ChainAnswers<P>& chain) {
  std::string text;
  detail::JsonWriter json(text);
  write_curve_members(json.begin_object().member("schema", 1), chain.curves.front());
  if (!chain.joins.empty()) {
    json.key("curves").begin_array();
    for (const auto& curve : chain.curves) {
      write_curve_members(json.begin_object(), curve);
      json.end_object();
    }
    json.end_array().key("joins").begin_array();
    for (const Continuity& join : chain.joins) {
      detail::write_continuity(json.begin_object().member("gap", join.gap), join);
      json.end_object();
    }
    json.end_array();
  }
  json.end_object();
  return text + "\n";
}

std::string figure(double value) { return fmt::format("{:.12g}", value + 0.0); }

template <class T>
std::string figures(const T& value) {
  std::string text;
  for (std::size_t axis = 0; axis < T::dimension; ++axis)
    text += (axis == 0 ? "(" : ", ") + figure(coordinate(value, axis));
  return text + ")";
}

std::string figure(const Curvature& curvature) {
  return curvature.is_finite() ? figure(curvature.value) : std::string(to_string(curvature.kind));
}

template <class Range, class Format>
std::string spaced(const Range& items, const Format& format) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : " ") + format(item);
  return text;
}

std::string polynomial_text(const std::vector<double>& terms, char variable) {
  std::string text;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (terms[k] == 0) continue;
    text += text.empty() ? (terms[k] < 0 ? "-" : "") : (terms[k] < 0 ? " - " : " + ");
    if (k == 0 || std::abs(terms[k]) != 1) text += figure(std::abs(terms[k]));
    if (k > 0) text += k == 1 ? std::string(1, variable) : fmt::format("{}^{}", variable, k);
  }
  return text.empty() ? "0" : text;
}

template <class P>
std::string curve_text(const CurveAnswers<P>& a) {
  std::string text;
  const auto line = [&](std::string_view label, const std::string& value) {
    if (!value.empty()) text += fmt::format("  {:<14} {}\n", label, value);
  };
  const auto number = [](double value) { return figure(value); };
  const auto net = [&](const Rational<P>& curve) {
    return spaced(curve.points, figures<P>) + (a.polynomial ? "" : ", weights " + spaced(curve.weights, number));
  };
  const Interval range = a.piece.interval();
  const char variable = range == Interval{} ? 't' : 'u';
  line("points", net(a.piece.curve()));
  for (std::size_t axis = 0; axis < P::dimension; ++axis) {
    std::vector<double> terms;
    for (const auto& term : a.power_terms) terms.push_back(coordinate(term, axis));
    const std::string top = polynomial_text(terms, variable);
    line(axis == 0 ? "power form" : "",
         fmt::format("{} = {}", "xyz"[axis],
                     a.polynomial ? top : fmt::format("({}) / ({})", top, polynomial_text(a.weight_terms, variable))));
  }
  if (variable == 'u')
    line("", fmt::format("u = ({}) / {}", polynomial_text({-range.from, 1}, 't'), figure(range.length())));
  line("length", figure(a.length));
  line("bounds", figures(a.bounds.min) + " to " + figures(a.bounds.max));
  line("inflections", spaced(a.inflections, number));
  line("cusps", spaced(a.cusps, number));
  line("at t = " + figure(a.t), figures(a.at.point));
  line("  derivatives", spaced(a.at.derivatives, figures<Difference<P>>));
  line("  curvature", figure(a.at.curvature));
  for (const auto& part : a.split) line(&part == a.split.data() ? "split" : "", net(part));
  if (a.elevated) line("elevated", net(*a.elevated));
  return fmt::format("{} curve of degree {} over [{}, {}]\n{}", a.polynomial ? "Bézier" : "Rational Bézier",
                     a.piece.curve().degree(), figure(range.from), figure(range.to), text);
}

template <class P>
std::string chain_text(const ChainAnswers<P>& chain) {
  std::string text = curve_text(chain.curves.front());
  for (std::size_t i = 0; i < chain.joins.size(); ++i) {
    const Continuity& join = chain.joins[i];
    text += join.geometric == Geometric::none
                ? fmt::format("\nNo join: a gap of {}\n\n", figure(join.gap))
                : fmt::format("\nJoin: {} and {}, turning {}; curvature {} to {}\n\n", to_string(join.geometric),
                              to_string(join.parametric),
                              join.angle ? detail::rounded_text(*join.angle, 6) + "°" : "by no defined angle",
                              figure(join.curvature_in), figure(join.curvature_out));
    text += curve_text(chain.curves[i + 1]);
  }
  return text;
}

}  // namespace

std::string curves_text(const CurveChain& chain, const CurveQuestions& questions) {
  return chain.in_space ? chain_text(ChainAnswers<Point3>(chain, questions))
                        : chain_text(ChainAnswers<Point>(chain, questions));
}

std::string curves_json(const CurveChain& chain, const CurveQuestions& questions) {
  return chain.in_space ? chain_json(ChainAnswers<Point3>(chain, questions))
                        : chain_json(ChainAnswers<Point>(chain, questions));
}

}  // namespace glyphcomb
