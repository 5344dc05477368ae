#include "glyphcomb/proof/detail/figure_page.hpp"

#include <fmt/format.h>

#include "glyphcomb/analysis/detail/weights.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/page/detail/diagram.hpp"

namespace glyphcomb::detail {
namespace {

constexpr int figure_samples = 400;
constexpr Stroke curve_stroke{palette::black, 1.5};
constexpr Stroke polygon_stroke{palette::muted, 0.6, 2.2};

std::string subscripted(std::string_view letter, std::size_t index) {
  std::string text(letter);
  for (const char digit : std::to_string(index))
    text.append("\xE2\x82").push_back(static_cast<char>(0x80 + digit - '0'));
  return text;
}

template <class Function>
std::vector<Point3> sampled(const Function& function) {
  std::vector<Point3> points;
  for (int i = 0; i <= figure_samples; ++i) points.push_back(function(static_cast<double>(i) / figure_samples));
  return points;
}

class CurveFigure {
 public:
  CurveFigure(const CurveChain& chain, const FigureOptions& options) : chain_(chain), options_(options) {
    for (const auto& piece : chain.pieces) box_.include(tight_box(piece.curve()));
  }

  [[nodiscard]] Diagram main_diagram() const {
    Diagram diagram{chain_.in_space, shows(FigurePart::axes)};
    for (const auto& piece : chain_.pieces) {
      if (shows(FigurePart::hull)) diagram.add_hull(piece.curve().points);
    }
    if (shows(FigurePart::comb)) add_combs(diagram);
    if (shows(FigurePart::polygon)) add_polygons(diagram);
    for (const auto& piece : chain_.pieces) {
      const RationalCurve3& curve = piece.curve();
      const double t = fraction(piece);
      if (shows(FigurePart::circle)) add_circle(diagram, curve, t);
      if (shows(FigurePart::construction)) add_construction(diagram, curve, t);
      diagram.lines.push_back({sampled([&](double u) { return evaluate(curve, u); }), curve_stroke});
      if (!marks_point()) continue;
      if (t < 0 || t > 1)
        diagram.lines.push_back(
            {sampled([&](double u) { return evaluate(curve, interpolate(t < 0 ? 0.0 : 1.0, t, u)); }),
             {palette::black, 0.6, 1.5}});
      const auto here = jet(curve, t);
      diagram.spots.push_back(
          {here.point, palette::finding, false, fmt::format("t = {:g}", piece.interval().at(t)), -here.inward, true});
    }
    for (std::size_t i = 1; i < chain_.pieces.size(); ++i) {
      const Continuity join = continuity(chain_.pieces[i - 1], chain_.pieces[i], options_.continuity);
      const auto start = jet(chain_.pieces[i].curve(), 0);
      diagram.spots.push_back({start.point,
                               palette::deep_blue,
                               false,
                               join.geometric == Geometric::none
                                   ? "gap"
                                   : fmt::format("{} {}", to_string(join.geometric), to_string(join.parametric)),
                               {start.tangent.y, -start.tangent.x, 0},
                               true});
    }
    return diagram;
  }

  [[nodiscard]] Diagram hodograph() const {
    Diagram diagram{chain_.in_space, true};
    diagram.spots.push_back({{}, palette::black});
    for (const auto& piece : chain_.pieces) {
      const auto velocity = [&](double u) {
        return Point3{} + derivatives(piece.curve(), u)[0] / piece.interval().length();
      };
      if (is_polynomial(piece.curve())) {
        const auto net = transformed(derivative(Piece(Curve3(piece.curve().points), piece.interval())), [](Vec3 v) {
                           return Point3{} + v;
                         }).points;
        diagram.lines.push_back({net, polygon_stroke});
        for (std::size_t i = 0; i < net.size(); ++i)
          diagram.spots.push_back(
              {net[i], palette::black, true, chain_.pieces.size() == 1 ? subscripted("D", i) : "", net[i] - Point3{}});
      }
      diagram.lines.push_back({sampled(velocity), {palette::black, 1.1}});
      if (marks_point()) diagram.lines.push_back({{{}, velocity(fraction(piece))}, {palette::finding, 0.9}, true});
    }
    return diagram;
  }

  /// Of the first curve. For a rational curve they are weighted, and so still sum to one.
  [[nodiscard]] Diagram basis() const {
    Diagram diagram{false, true, false};
    const auto& piece = chain_.pieces.front();
    const RationalCurve3& curve = piece.curve();
    for (std::size_t i = 0; i <= curve.degree(); ++i) {
      const auto graph = [&](double u) {
        return Point3{piece.interval().at(u),
                      curve.weights[i] * bernstein(i, curve.degree(), u) / evaluate(Polynomial(curve.weights), u), 0};
      };
      const auto points = sampled(graph);
      diagram.lines.push_back({points, {i % 2 == 0 ? palette::deep_blue : palette::comb, 1}});
      diagram.spots.push_back({*std::ranges::max_element(points, {}, &Point3::y),
                               std::nullopt,
                               false,
                               subscripted("B", i),
                               {i == 0                ? 1.0
                                : i == curve.degree() ? -1.0
                                                      : 0.0,
                                0.6, 0}});
      if (marks_point()) diagram.spots.push_back({graph(fraction(piece)), palette::finding});
    }
    return diagram;
  }

 private:
  [[nodiscard]] bool shows(FigurePart part) const { return options_.parts.contains(part); }
  [[nodiscard]] bool marks_point() const {
    return options_.at || shows(FigurePart::construction) || shows(FigurePart::circle);
  }
  [[nodiscard]] double fraction(const Piece<RationalCurve3>& piece) const {
    return options_.at ? piece.interval().fraction(*options_.at) : 0.5;
  }

  void add_polygons(Diagram& diagram) const {
    std::size_t number = 0;
    std::optional<Point3> last;
    for (const auto& piece : chain_.pieces) {
      const auto& points = piece.curve().points;
      diagram.lines.push_back({points, polygon_stroke});
      for (std::size_t i = last == points.front() ? 1 : 0; i < points.size(); ++i) {
        const bool end = i == 0 || i + 1 == points.size();
        std::string name = subscripted("P", number++);
        if (!is_polynomial(piece.curve())) name += fmt::format(", w = {:.3g}", piece.curve().weights[i]);
        const Vec3 away = normalized(points[i] - points[i == 0 ? 0 : i - 1]) +
                          normalized(points[i] - points[std::min(i + 1, points.size() - 1)]);
        diagram.spots.push_back({points[i], palette::black, !end, name, away});
      }
      last = points.back();
    }
  }

  void add_combs(Diagram& diagram) const {
    std::vector<Comb<Point3>> combs;
    for (const auto& piece : chain_.pieces) combs.push_back(comb_teeth(piece.curve(), options_.comb_teeth - 1));
    scale_combs(std::span(combs), options_.comb_length.value_or(box_.diagonal() / 5 / std::sqrt(combs.size())));
    for (const Comb<Point3>& teeth : combs) {
      for (const Tooth<Point3>& tooth : teeth)
        diagram.lines.push_back({{tooth.base, tooth.tip()}, {palette::comb, 0.4}});
      diagram.lines.push_back({comb_outline(teeth), {palette::comb, 0.8}});
    }
  }

  static void add_construction(Diagram& diagram, const RationalCurve3& curve, double t) {
    const auto rows = de_casteljau_triangle(curve, t);
    for (std::size_t level = 1; level + 1 < rows.size(); ++level) {
      const Colour colour = level + 2 == rows.size() ? palette::finding
                            : level % 2 == 1         ? palette::deep_blue
                                                     : palette::comb;
      diagram.lines.push_back({rows[level], {colour, 0.8}});
      for (const Point3 point : rows[level]) diagram.spots.push_back({point, colour, true});
    }
  }

  /// Of a circle much larger than the curve, only the arc near the point.
  void add_circle(Diagram& diagram, const RationalCurve3& curve, double t) const {
    const auto circle = osculating_circle(curve, t);
    if (!circle) return;
    const auto here = jet(curve, t);
    const bool whole = circle->radius < 0.75 * box_.diagonal();
    const double reach = whole ? std::numbers::pi : 0.5 * box_.diagonal() / circle->radius;
    diagram.lines.push_back({sampled([&](double u) {
                               const double angle = reach * (2 * u - 1);
                               return circle->center +
                                      circle->radius * (std::sin(angle) * here.tangent - std::cos(angle) * here.inward);
                             }),
                             {palette::finding, 0.7}});
    const Point3 inner = whole ? circle->center : here.point + 0.25 * box_.diagonal() * here.inward;
    diagram.lines.push_back({{here.point, inner}, {palette::finding, 0.5, 1.5}, !whole});
    diagram.spots.push_back({inner, whole ? std::optional(palette::finding) : std::nullopt, true,
                             fmt::format("r = {:.4g}", circle->radius), here.inward, true});
  }

  const CurveChain& chain_;
  const FigureOptions& options_;
  Box3 box_;
};

}  // namespace
}  // namespace glyphcomb::detail

glyphcomb::detail::Page glyphcomb::detail::curve_figure(const CurveChain& chain, const FigureOptions& options,
                                                        const LabelFont& font) {
  try {
    const detail::CurveFigure figure(chain, options);
    std::vector<std::pair<std::string_view, detail::Diagram>> beside;
    if (options.parts.contains(FigurePart::hodograph)) beside.emplace_back("Hodograph", figure.hodograph());
    if (options.parts.contains(FigurePart::basis)) beside.emplace_back("Basis functions", figure.basis());
    const detail::Diagram main = figure.main_diagram();
    const double width = 460;
    const double height = std::clamp((width - 70) * main.aspect() + 70, beside.size() == 2 ? 360.0 : 220.0, 440.0);
    Page page{{width + (beside.empty() ? 0 : 230), height}};
    main.draw(page, font, "", detail::box_at(0, 0, width, height));
    double y = 0;
    for (const auto& [title, diagram] : beside) {
      const double share = height / static_cast<double>(beside.size());
      diagram.draw(page, font, title, detail::box_at(width, y, 230, share));
      y += share;
    }
    return page;
  } catch (const PoleError& error) {
    throw UsageError(fmt::format("the figure meets a pole: {}", error.what()));
  }
}
