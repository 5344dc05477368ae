// Cropping and thinning, against winding numbers and distances.

#include <gtest/gtest.h>

#include <random>

#include "glyphcomb/page/detail/display_list.hpp"
#include "glyphcomb/region/region.hpp"

namespace glyphcomb::testing {
namespace {

using detail::PagePath;

std::vector<Contour> contours_of(const PagePath& path) {
  ContourBuilder builder;
  const Point* p = path.points().data();
  for (const PagePath::Verb verb : path.verbs()) {
    if (verb == PagePath::Verb::move) builder.move_to(*p++);
    if (verb == PagePath::Verb::line) builder.line_to(*p++);
    if (verb == PagePath::Verb::close) builder.close();
    if (verb != PagePath::Verb::cubic) continue;
    builder.cubic_to(p[0], p[1], p[2]);
    p += 3;
  }
  return builder.finish();
}

TEST(PagePath, CroppingKeepsWhatIsFilledInTheFrame) {
  std::mt19937 random(16);  // NOLINT(cert-msc32-c,cert-msc51-cpp): seeded on purpose
  const auto within = [&](double reach) {
    std::uniform_real_distribution<double> coordinate(-reach, reach);
    return Point{coordinate(random), coordinate(random)};
  };
  const Box frame{{-50, -50}, {50, 50}};
  std::size_t filled = 0;
  for (int round = 0; round < 300; ++round) {
    const double reach = std::array{100.0, 1e3, 1e6}.at(round % 3);
    PagePath path;
    path.move_to(within(reach));
    for (int i = 0; i < 4; ++i) {
      path.line_to(within(reach));
      path.add_segment({path.points().back(), within(reach), within(reach), within(i == 0 ? 60 : reach)});
    }
    path.close();
    const PagePath cropped = path.cropped(frame);
    for (const Point point : cropped.points()) ASSERT_TRUE(frame.inflated(2 * frame.diagonal()).contains(point));
    const Region whole(contours_of(path));
    const Region part(contours_of(cropped));
    for (int i = 0; i < 20; ++i) {
      const Point point = within(50);
      ASSERT_EQ(part.winding_number(point), whole.winding_number(point)) << "round " << round;
      filled += whole.winding_number(point) != 0 ? 1 : 0;
    }
  }
  EXPECT_GT(filled, 1000);
}

TEST(PagePath, ThinningStaysWithinItsTolerance) {
  std::vector<Point> circle;
  for (int i = 0; i <= 1000; ++i) circle.push_back(Affine::rotation(to_radians(0.36 * i))(Point{100, 0}));
  const PagePath path = PagePath().add_thinned_polyline(circle, 0.1);
  // A chord of a circle of radius 100 that stays within 0.1 spans at most 5.13°.
  EXPECT_GE(path.points().size(), 71);
  EXPECT_LE(path.points().size(), 2 * 71);
  for (std::size_t i = 1; i < path.points().size(); ++i)
    EXPECT_GE(distance(midpoint(path.points()[i - 1], path.points()[i]), Point{}), 99.9 - 1e-3);
}

}  // namespace
}  // namespace glyphcomb::testing
