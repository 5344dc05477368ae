#include "glyphcomb/page/detail/marks.hpp"

#include <fmt/format.h>

#include "glyphcomb/page/detail/palette.hpp"

namespace glyphcomb::detail {
namespace {

/// A tick is turned to the nearest of this many directions, 7.5° apart, which no eye tells from the true one.
constexpr std::size_t tick_directions = 24;
constexpr double tick_reach = 4.4;
/// No mark, with its white rim, reaches farther.
constexpr double stamp_reach = 8;

/// Draws one mark round the origin. Most have a white rim, which sets them off from the lines beneath.
class MarkPen {
 public:
  MarkPen(std::string name, double scale)
      : scale_(scale), panel_{std::move(name), Box{{}, {}}.inflated(stamp_reach * scale)} {}

  void disc(Colour colour, double diameter) {
    panel_.shapes.push_back({PagePath().add_circle({}, scale_ * diameter / 2), colour});
  }
  void ring(Colour colour, double radius, double width) {
    panel_.shapes.push_back({PagePath().add_circle({}, scale_ * (radius - width / 2)), {}, {{colour, scale_ * width}}});
  }
  void bar(Colour colour, Vec2 arm, double width) {
    panel_.shapes.push_back(
        {PagePath().add_line(Point{} - scale_ * arm, Point{} + scale_ * arm), {}, {{colour, scale_ * width}}});
  }
  void polygon(Colour colour, std::vector<Point> corners) {
    for (Point& corner : corners) corner = Affine::scaling(scale_, scale_)(corner);
    const PagePath path = PagePath().add_polyline(corners).close();
    panel_.shapes.push_back({path, {}, {{palette::white, scale_}}});
    panel_.shapes.push_back({path, colour});
  }

  [[nodiscard]] std::shared_ptr<const Stamp> stamp() const { return std::make_shared<const Stamp>(Stamp{panel_}); }

 private:
  double scale_;
  Panel panel_;
};

void draw_mark(MarkPen& pen, Mark mark) {
  switch (mark) {
    case Mark::tight:
      return pen.ring(palette::comb, reach_of(mark), 0.9);
    case Mark::fault:
      return pen.ring(palette::finding, reach_of(mark), 1);
    case Mark::remedy:
      pen.disc(palette::white, 4.6);
      pen.ring(palette::remedy, 2.3, 0.5);
      pen.bar(palette::remedy, {2, 0}, 0.5);
      return pen.bar(palette::remedy, {0, 2}, 0.5);
    case Mark::anchor:
      return pen.polygon(palette::black,
                         {{0, -4}, {0.9, -0.9}, {4, 0}, {0.9, 0.9}, {0, 4}, {-0.9, 0.9}, {-4, 0}, {-0.9, -0.9}});
    case Mark::off_curve:
      pen.disc(palette::white, 3.8);
      return pen.ring(palette::muted, 1.5, 0.5);
    case Mark::implied:
      pen.disc(palette::white, 3);
      pen.bar(palette::text, {1.3, 1.3}, 0.5);
      return pen.bar(palette::text, {1.3, -1.3}, 0.5);
    case Mark::inflection:
      return pen.polygon(palette::comb, {{0, -2.9}, {2.3, 0}, {0, 2.9}, {-2.3, 0}});
    case Mark::corner:
      return pen.polygon(palette::black, {{-1.6, -1.6}, {1.6, -1.6}, {1.6, 1.6}, {-1.6, 1.6}});
    case Mark::smooth:
      pen.disc(palette::white, 4.6);
      return pen.disc(palette::deep_blue, 3.6);
    case Mark::curvature:
      pen.disc(palette::white, 6.6);
      pen.ring(palette::deep_blue, 2.9, 0.6);
      return pen.disc(palette::deep_blue, 3);
    case Mark::kink:
      return pen.polygon(palette::finding, {{0, -3.4}, {3.1, 2.1}, {-3.1, 2.1}});
  }
}

/// The marks in their order, and then the ticks.
std::vector<std::shared_ptr<const Stamp>> mark_stamps(char letter, double scale) {
  std::vector<std::shared_ptr<const Stamp>> stamps;
  for (std::size_t i = 0; i < mark_count + tick_directions; ++i) {
    MarkPen pen(fmt::format("{}{}", letter, i), scale);
    if (i < mark_count) {
      draw_mark(pen, static_cast<Mark>(i));
    } else {
      const double angle = std::numbers::pi * static_cast<double>(i - mark_count) / tick_directions;
      pen.bar(palette::deep_blue, Affine::rotation(angle)(Vec2{tick_reach, 0}), 0.6);
    }
    stamps.push_back(pen.stamp());
  }
  return stamps;
}

}  // namespace

double reach_of(Mark mark) {
  switch (mark) {
    case Mark::fault:
      return 7;
    case Mark::tight:
      return 5;
    case Mark::anchor:
      return 4;
    case Mark::inflection:
    case Mark::curvature:
    case Mark::kink:
      return 3;
    default:
      return 2;
  }
}

std::vector<Imprints> imprints_of(MarkSet marks) {
  static const auto whole = mark_stamps('m', 1);
  static const auto halved = mark_stamps('h', 0.5);
  std::vector<std::vector<Point>> places(std::make_move_iterator(marks.centres.begin()),
                                         std::make_move_iterator(marks.centres.end()));
  places.resize(mark_count + tick_directions);
  for (const MarkSet::Tick& tick : marks.ticks) {
    const double half_turns = std::atan2(tick.across.y, tick.across.x) / std::numbers::pi + 1;
    const auto direction = static_cast<std::size_t>(std::lround(half_turns * tick_directions)) % tick_directions;
    places[mark_count + direction].push_back(tick.centre);
  }
  std::vector<Imprints> all;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!places[i].empty()) all.push_back({(marks.halved ? halved : whole)[i], std::move(places[i])});
  }
  return all;
}

}  // namespace glyphcomb::detail
