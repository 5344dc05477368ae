#include "glyphcomb/core/error.hpp"
#include "glyphcomb/outline/measures.hpp"
#include "support/fonts.hpp"
#include "support/random_curves.hpp"

namespace glyphcomb::testing {
namespace {

TEST(PathData, ReadsTheWholeGrammar) {
  EXPECT_EQ(to_path_data(path("m1e1.1e2 5-5h+2v3z l-1,0")), "M10 10L15 5L17 5L17 8ZM10 10L9 10");
  EXPECT_EQ(to_path_data(path("M0 0c0 1 1 2 2 2s2 1 2 2t1 1q1 0 1 1t1 1")),
            "M0 0C0 1 1 2 2 2C3 2 4 3 4 4Q4 4 5 5Q6 5 6 6Q6 7 7 7");
  for (const char* bad : {"L1 1", "M1", "M0 0L1 1e999", "M0 0A1 1 0 2 0 1 1", "M0 0Z1 1", "M0 0L-inf 0", "M0 0X"}) {
    EXPECT_THROW((void)path(bad), InputError) << bad;
  }
}

TEST(PathData, WhatIsWrittenComesBackExactly) {
  for (const char* data :
       {"M784 1461Z", "M0 0L5 0L0 0L0 0Z", "M0.1 0.30000000000000004Q1e-07 2 3 4C5 6 7 8 0.1 0.30000000000000004Z"}) {
    EXPECT_EQ(to_path_data(path(data)), data);
  }
}

TEST(PathData, ArcsHoldTheirTolerance) {
  for (const double tolerance : {1.0, 1e-3, 1e-7}) {
    const PathData circle = parse_path_data("M40 0A40 40 0 1 1 0 -40", tolerance);
    double worst = 0;
    for (const Segment& curve : curves(circle.contours)) {
      for (const Point point : samples(curve, 50)) worst = std::max(worst, std::abs(distance(point, {}) - 40));
    }
    EXPECT_LE(worst, circle.arc_error);
    EXPECT_LE(circle.arc_error, tolerance);
  }
  EXPECT_NEAR(measure(path("M10 50a40 40 0 0180 0z")).area, 800 * std::numbers::pi, 0.1);
  EXPECT_NEAR(measure(path("M0 0A1 2 90 0 0 20 0Z")).area, -25 * std::numbers::pi, 0.02);  // The radii grow to fit.
}

}  // namespace
}  // namespace glyphcomb::testing
