// Errors are measured again here, on fine polygons, with none of the library's distance code.

#include "glyphcomb/fit/fit.hpp"

#include "glyphcomb/fit/detail/even_splines.hpp"
#include "glyphcomb/fit/detail/fit_memory.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/joins.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "support/fonts.hpp"
#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

std::vector<Point> polygon_of(const Contour& contour, std::size_t steps) {
  std::vector<Point> polygon;
  for (const Segment& curve : curves({&contour, 1})) {
    for (const Point point : samples(curve, curve.is_line() ? std::min<std::size_t>(steps, 8) : steps))
      polygon.push_back(point);
  }
  return polygon;
}

/// No more than the true distance, but for the sag of the polygons: about 1e-4 of a curve's size.
double sampled_distance(std::span<const Contour> a, std::span<const Contour> b) {
  double worst = 0;
  for (std::size_t c = 0; c < a.size(); ++c) {
    for (const auto& [from, to] : {std::pair{&a[c], &b[c]}, {&b[c], &a[c]}}) {
      const auto target = polygon_of(*to, 100);
      for (const Point point : polygon_of(*from, 11)) worst = std::max(worst, distance_to_polyline(point, target));
    }
  }
  return worst;
}

bool on_the_grid(std::span<const Contour> contours) {
  return std::ranges::all_of(contours, [](const Contour& contour) {
    return std::ranges::all_of(contour.points, [](const StoredPoint& p) {
      return p.position == Point{std::round(p.position.x), std::round(p.position.y)};
    });
  });
}

void expect_bound_holds(const char* file, const FitOptions& options, std::size_t step) {
  const Font font = Font::open(file);
  for (std::size_t id = 0; id < font.info().glyph_count; id += step) {
    const Glyph glyph = font.glyph(glyph_id(id));
    const Fit fit = fit_curves(glyph.contours, options);
    ASSERT_LE(fit.error, options.tolerance) << glyph.name;
    ASSERT_LE(sampled_distance(glyph.contours, fit.contours), fit.error + font.info().units_per_em * 2e-5)
        << glyph.name;
    ASSERT_TRUE(!options.round || on_the_grid(fit.contours)) << glyph.name;
    for (const Segment& curve : curves(fit.contours))
      ASSERT_NE(curve.degree(), options.curves == CurveType::cubic ? 2 : 3);
  }
}

TEST(Fit, QuadraticsOnTheGridHoldTheBound) {
  expect_bound_holds(cantarell, {CurveType::quadratic, 1, true}, 13);
  expect_bound_holds(garamond, {CurveType::quadratic, 1, true, Effort::best}, 47);
}

TEST(Fit, QuadraticsOffTheGridHoldTheBound) { expect_bound_holds(garamond, {CurveType::quadratic, 0.1}, 83); }

TEST(Fit, CubicsAndLinesHoldTheBound) {
  expect_bound_holds(dejavu, {CurveType::cubic, 2}, 71);
  expect_bound_holds(amiri, {CurveType::cubic, 1.5, true}, 151);
  expect_bound_holds(cantarell, {CurveType::lines, 1, true}, 41);
}

TEST(Fit, DegenerateCubicsHoldTheBound) {
  Random random(50);
  for (int round = 0; round < 300; ++round) {
    const Curve curve = random.awkward_curve();
    if (curve.degree() != 3 || size_of(curve) == 0) continue;
    const auto p = transformed(curve, Affine::scaling(200 / size_of(curve), 200 / size_of(curve))).points;
    const std::vector<Contour> source{{{{p[0]}, {p[1], PointKind::cubic}, {p[2], PointKind::cubic}, {p[3]}}, false}};
    const Fit fit = fit_curves(source, {CurveType::quadratic, 1, round % 2 == 0});
    EXPECT_LE(fit.error, 1) << to_path_data(source);
    EXPECT_LE(sampled_distance(source, fit.contours), fit.error + 0.03) << to_path_data(source);
  }
}

TEST(Fit, NearlyStraightWithAnInflectionKeepsItsControlsNear) {
  const auto source = path("M858 -113C739 -68 624 -31 533 0");
  for (const double tolerance : {1.0, 0.1, 0.001}) {
    const Fit fit = fit_curves(source, {CurveType::quadratic, tolerance});
    EXPECT_LE(fit.error, tolerance);
    EXPECT_TRUE(control_box(source).inflated(1).contains(control_box(fit.contours)));
  }
}

TEST(Fit, CornersExtremaAndSmoothJoinsStay) {
  const Font font = Font::open(cantarell);
  for (const char* name : {"a", "S", "ampersand", "eight", "section"}) {
    const Glyph glyph = font.glyph(name);
    const Fit fit = fit_curves(glyph.contours, {CurveType::quadratic, 1, true, Effort::best});
    EXPECT_EQ(tight_box(fit.contours), tight_box(glyph.contours)) << name;
    for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
      const auto after = joins(fit.contours[c]);
      for (const Join& before : joins(glyph.contours[c])) {
        const auto same = std::ranges::find(after, before.position, &Join::position);
        if (std::abs(*before.angle) > 3) {
          EXPECT_NE(same, after.end()) << name;
        } else if (std::abs(*before.angle) < 0.5 && same != after.end()) {
          EXPECT_LE(std::abs(*same->angle), 1) << name;
        }
      }
    }
  }
}

TEST(Fit, ShortCurvesOffTheGridStaySmooth) {
  Random random(18);
  std::size_t kinks = 0;
  std::size_t nodes = 0;
  for (int trial = 0; trial < 60; ++trial) {  // A turned ellipse, cut into curves of 4 to 20 units.
    const Affine map = Affine::translation({random.real(), random.real()}) * Affine::rotation(3 * random.real());
    const Contour whole = transformed(
        path("M60 0C60 22 33 40 0 40C-33 40 -60 22 -60 0C-60 -22 -33 -40 0 -40C33 -40 60 -22 60 0Z")[0], map);
    ContourBuilder builder;
    for (const Segment& curve : curves({&whole, 1})) {
      for (const auto& [from, to] :
           {std::pair{0.0, 0.05}, {0.05, 0.3}, {0.3, 0.4}, {0.4, 0.65}, {0.65, 0.75}, {0.75, 1.0}})
        builder.append(subrange(curve, from, to));
    }
    builder.close(1e-9);
    const std::vector<Contour> source = builder.finish();
    const Fit fit = fit_curves(source, {CurveType::quadratic, 1, true});
    ASSERT_LE(sampled_distance(source, fit.contours), std::min(fit.error + 0.01, 1.01));
    nodes += curves(source).size();
    for (const Join& join : joins(fit.contours[0])) kinks += std::abs(join.angle.value_or(90)) > 1 ? 1 : 0;
  }
  EXPECT_LE(kinks, nodes / 200);
}

TEST(Fit, MemoryChangesNothing) {
  const Font font = Font::open(garamond);
  const FitOptions options{CurveType::quadratic, 1, true};
  detail::FitMemory memory;
  for (const char* name : {"a", "aacute", "agrave", "a"}) {
    const auto source = transformed(font.glyph(name).contours, Affine::translation({-700, 33}));
    EXPECT_EQ(memory.fit(source, options).contours, fit_curves(source, options).contours) << name;
  }
}

TEST(Fit, EqualShapesGetEqualFits) {
  const auto source = Font::open(garamond).glyph("g").contours;
  const FitOptions options{CurveType::quadratic, 1, true};
  for (const Affine& map : {Affine::translation({-1237, 411}), Affine{0, 1, -1, 0, 5, 5}, Affine::scaling(-1, 1)}) {
    for (const Contour& contour : source) {
      EXPECT_EQ(fit_curves(std::array{transformed(contour, map)}, options).contours.front(),
                transformed(fit_curves(std::array{contour}, options).contours.front(), map));
    }
  }
}

TEST(Fit, QuadraticsMadeFromACubicBecomeThatCubicAgain) {
  const auto source = path("M0 0C0 300 180 520 500 520");
  const Fit quadratics = fit_curves(source, {CurveType::quadratic, 0.01});
  ASSERT_GT(point_count(quadratics.contours), 6);
  const Fit cubics = fit_curves(quadratics.contours, {CurveType::cubic, 0.5});
  ASSERT_EQ(point_count(cubics.contours), 4);
  EXPECT_TRUE(near(cubics.contours[0].points[1].position, Point{0, 300}, 3));
  EXPECT_EQ(curves(fit_curves(quadratics.contours, {CurveType::cubic, 0}).contours).size(),
            curves(quadratics.contours).size());
}

TEST(Fit, WhatTheGridCannotMeetIsReported) {
  const Fit fit = fit_curves(path("M0.5 0.5L100.5 0.5C100 50 50 100 0.5 100.5Z"), {CurveType::quadratic, 0.1, true});
  EXPECT_NEAR(fit.error, std::sqrt(0.5), 0.01);
  EXPECT_THROW((void)fit_curves({}, {CurveType::quadratic, 0}), UsageError);
}

TEST(Fit, MastersStayCompatible) {
  const Font light = Font::open(cantarell);
  const Font bold = Font::open(cantarell_bold);
  std::size_t fitted = 0;
  for (std::size_t id = 0; id < light.info().glyph_count; id += 7) {
    const Glyph a = light.glyph(glyph_id(id));
    const Glyph b = bold.glyph(a.name);
    if (!point_compatible(a.contours, b.contours)) continue;
    const auto fits =
        fit_masters(std::array<std::span<const Contour>, 2>{a.contours, b.contours}, {CurveType::quadratic, 1, true});
    ASSERT_TRUE(point_compatible(fits[0].contours, fits[1].contours)) << a.name;
    ASSERT_LE(std::max(sampled_distance(a.contours, fits[0].contours), sampled_distance(b.contours, fits[1].contours)),
              1.02)
        << a.name;
    ++fitted;
  }
  EXPECT_GT(fitted, 100);
}

TEST(EvenSplines, TheBoundHoldsForAnyMixOfTheMasters) {
  Random random(13);
  for (int trial = 0; trial < 40; ++trial) {
    std::array<Contour, 2> masters;
    for (Contour& master : masters) {
      const auto p = random.cubic(300).points;
      master.points = {{p[0]}, {p[1], PointKind::cubic}, {p[2], PointKind::cubic}, {p[3]}};
    }
    const std::array<std::span<const Contour>, 2> views{std::span(masters).first(1), std::span(masters).last(1)};
    const auto fits = detail::even_splines(views, {CurveType::quadratic, 1, trial % 2 == 0});
    const double share = random.real();
    const auto mix = [&](Contour a, const Contour& b) {
      for (std::size_t i = 0; i < a.points.size(); ++i)
        a.points[i].position = a.points[i].position + share * (b.points.at(i).position - a.points[i].position);
      return std::vector{a};
    };
    const double bound = std::max(fits[0].error, fits[1].error);
    EXPECT_LE(bound, 1);
    const double sag = 0.05;
    EXPECT_LE(sampled_distance(mix(masters[0], masters[1]), mix(fits[0].contours[0], fits[1].contours[0])),
              bound + sag);
  }
}

}  // namespace
}  // namespace glyphcomb::testing
