#include "glyphcomb/region/boolean.hpp"

#include "glyphcomb/outline/measures.hpp"
#include "glyphcomb/outline/path.hpp"
#include "support/fonts.hpp"
#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

constexpr std::array all_operations{BooleanOperation::unite, BooleanOperation::intersect, BooleanOperation::subtract,
                                    BooleanOperation::exclusive_or};

std::array<double, 4> combined_areas(std::string_view first, std::string_view second) {
  std::array<double, 4> areas{};
  for (std::size_t i = 0; i < areas.size(); ++i)
    areas[i] = measure(combine(path(first), path(second), all_operations[i]).value()).area;
  return areas;
}

TEST(Boolean, SquaresInEitherDirection) {
  EXPECT_EQ(combined_areas("M0 0H20V20H0Z", "M10 10V30H30V10Z"), (std::array{700.0, 100.0, 300.0, 600.0}));
  EXPECT_EQ(combined_areas("M0 0H20V20H0Z", "M0 0V20H20V0Z"), (std::array{400.0, 400.0, 0.0, 0.0}));
  EXPECT_EQ(combined_areas("M0 0H20V20H0Z", "M20 0H30V20H20Z"), (std::array{600.0, 0.0, 400.0, 600.0}));
  EXPECT_EQ(combined_areas("M5 5H9V9H5Z", "M0 0H20V20H0Z"), (std::array{400.0, 16.0, 0.0, 384.0}));
  EXPECT_EQ(combined_areas("", "M0 0H20V20H0Z"), (std::array{400.0, 0.0, 0.0, 400.0}));
}

TEST(Boolean, CurvesAreCutAndNotFittedAgain) {
  const auto left =
      curves(combine(path("M0 0Q8 16 16 0Z"), path("M8 -9H30V30H8Z"), BooleanOperation::subtract).value());
  ASSERT_EQ(left.size(), 3);
  EXPECT_EQ(left.front().degree(), 2);
  EXPECT_LT(difference_bound(left.front(), Segment({8, 8}, {4, 8}, {0, 0})), 1e-12);
}

TEST(Boolean, EachPointIsWhereItsOperandsSay) {
  Random random(5);
  const auto shape = [&] {
    ContourBuilder builder;
    builder.move_to(random.point());
    for (int i = 0; i < 3; ++i) builder.append(Segment(random.cubic()));
    builder.close();
    return builder.finish();
  };
  for (int trial = 0; trial < 40; ++trial) {
    const auto first = shape();
    const auto second = shape();
    const FillRule rule = trial % 2 == 0 ? FillRule::nonzero : FillRule::evenodd;
    const std::array operands{Region(first), Region(second)};
    for (std::size_t k = 0; k < all_operations.size(); ++k) {
      const Region result(combine(first, second, all_operations[k], rule).value());
      for (int i = 0; i < 50; ++i) {
        const Point point = random.point();
        const bool a = is_filled(operands[0].winding_number(point), rule);
        const bool b = is_filled(operands[1].winding_number(point), rule);
        EXPECT_EQ(result.winding_number(point), (std::array{a || b, a && b, a && !b, a != b}[k] ? 1 : 0));
      }
    }
  }
}

TEST(Containment, ABuriedEdgeIsInside) {
  const auto shape = path("M0 0H20V20H0ZM10 10H30V30H10Z");
  EXPECT_EQ(containment(shape, {5, 5}), Containment::inside);
  EXPECT_EQ(containment(shape, {25, 5}), Containment::outside);
  EXPECT_EQ(containment(shape, {20, 5}), Containment::on_boundary);
  EXPECT_EQ(containment(shape, {20.1, 5}, FillRule::nonzero, 0.2), Containment::on_boundary);
  EXPECT_EQ(containment(shape, {20, 15}), Containment::inside);
  EXPECT_EQ(containment(shape, {20, 15}, FillRule::evenodd), Containment::on_boundary);
  EXPECT_EQ(containment(shape, {15, 15}, FillRule::evenodd), Containment::outside);
  EXPECT_EQ(containment(path("M0 0H8V8"), {4, 4}), Containment::on_boundary);
}

TEST(MeasuredPath, PlacesAndParts) {
  const MeasuredPath square(path("M0 0H8V8H0Z").front());
  EXPECT_EQ(square.length().value, 32);
  EXPECT_EQ(square.at(10).point, (Point{8, 2}));
  EXPECT_EQ(square.at(8).tangent, (Vec2{0, 1}));
  EXPECT_EQ(square.at(99).tangent, (Vec2{0, -1}));
  EXPECT_EQ(square.nearest({4, 20}).length, 20);
  EXPECT_EQ(to_path_data(std::array{square.part(4, 12), square.part(28, 4), square.part(4, 4)}),
            "M4 0L8 0L8 4M0 4L0 0L4 0M4 0L4 0");
  EXPECT_EQ(to_path_data(std::array{MeasuredPath(path("M0 0H8H8V8").front()).part(12, 4)}), "M8 4L8 0L8 0L4 0");
  EXPECT_EQ(MeasuredPath(path("M3 4Z").front()).at(1).point, (Point{3, 4}));

  // The parabola y = x² has the length (2x √(1 + 4x²) + asinh 2x) / 4.
  const MeasuredPath parabola(path("M-1 0H0Q1 0 2 4").front());
  const auto up_to = [](double x) { return 1 + (2 * x * std::sqrt(1 + 4 * x * x) + std::asinh(2 * x)) / 4; };
  EXPECT_NEAR(parabola.length().value, up_to(2), 1e-9);
  EXPECT_NEAR(distance(parabola.at(up_to(1)).point, {1, 1}), 0, 1e-9);
  EXPECT_NEAR(angle_between(parabola.at(up_to(1)).tangent, {1, 2}), 0, 1e-9);
  EXPECT_NEAR(MeasuredPath(parabola.part(0.5, 3)).length().value, 2.5, 1e-8);
}

TEST(MeasuredPath, MeetingsAtNodesAndSharedStretchesCountOnce) {
  const MeasuredPath square(path("M0 0H8V8H0Z").front());
  const auto diagonal = intersections(square, MeasuredPath(path("M-4 -4L8 8L12 12").front()));
  ASSERT_EQ(diagonal.size(), 2);
  EXPECT_EQ(diagonal[1].first.point, (Point{8, 8}));
  EXPECT_NEAR(diagonal[1].second.length, 12 * std::sqrt(2), 1e-9);
  const auto along = intersections(square, MeasuredPath(path("M12 4H8V0H2V-4").front()));
  ASSERT_EQ(along.size(), 1);
  EXPECT_EQ(along[0].kind, Intersection::Kind::shared);
  EXPECT_NEAR(along[0].first.length, 2, 1e-9);
  EXPECT_NEAR(along[0].first_end.length, 12, 1e-9);
}

}  // namespace
}  // namespace glyphcomb::testing
