#include "glyphcomb/page/detail/diagram.hpp"

#include <fmt/format.h>

#include "glyphcomb/page/detail/label_placer.hpp"

namespace glyphcomb::detail {
namespace {

/// In space z is up, and the eye stands 35° round from the x axis and 22° above the floor.
Point seen(const Diagram& diagram, Point3 p) {
  if (!diagram.in_space) return {p.x, p.y};
  const Point floor = Affine::rotation(to_radians(-125))(Point{p.x, p.y});
  return {floor.x, floor.y * std::sin(to_radians(22)) + p.z * std::cos(to_radians(22))};
}

template <class Visit>
void for_each_position(const Diagram& diagram, const Visit& visit) {
  for (const auto& line : diagram.lines) std::ranges::for_each(line.points, visit);
  for (const auto& spot : diagram.spots) visit(spot.position);
}

/// Three arrows along the edges of the box that holds everything.
Diagram with_space_axes(Diagram diagram) {
  Box3 box;
  for_each_position(diagram, [&](Point3 p) { box.include(p); });
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Point3 end = box.min;
    coordinate(end, axis) = coordinate(box.max, axis) + 0.12 * box.diagonal();
    diagram.lines.insert(diagram.lines.begin(), {{box.min, end}, {palette::handle, 0.5}, true});
    diagram.spots.push_back({end, std::nullopt, false, std::string(1, "xyz"[axis]), end - box.min});
  }
  diagram.axes = false;
  return diagram;
}

Box view_of(const Diagram& diagram) {
  Box box;
  for_each_position(diagram, [&](Point3 p) { box.include(seen(diagram, p)); });
  for (const auto& area : diagram.areas) {
    for (const Point corner : area) box.include(corner);
  }
  const double least = std::max(box.diagonal(), 1e-9 * norm(box.center() - Point{}));
  return box.inflated(least > 0 ? (diagram.same_scale ? 0.03 : 0) * least + 1e-9 * least : 1);
}

void draw_grid(Canvas& canvas, LabelPlacer& placer, const Affine& to_page, const Box& area) {
  PagePath grid;
  PagePath zero;
  for (const std::size_t axis : {0U, 1U}) {
    const double scale = axis == 0 ? to_page.xx : to_page.yy;
    const double shift = axis == 0 ? to_page.dx : to_page.dy;
    const double step = round_step(30 / std::abs(scale));
    const double one_end = (coordinate(area.min, axis) - shift) / scale;
    const double other_end = (coordinate(area.max, axis) - shift) / scale;
    const double first = std::ceil(std::min(one_end, other_end) / step);
    for (int i = 0; i < 40 && (first + i) * step <= std::max(one_end, other_end); ++i) {
      const double value = (first + i) * step + 0.0;
      const double at = value * scale + shift;
      PagePath& path = value == 0 ? zero : grid;
      path.add_line(axis == 0 ? Point{at, area.min.y} : Point{area.min.x, at},
                    axis == 0 ? Point{at, area.max.y} : Point{area.max.x, at});
      placer.place_at(fmt::format("{:g}", value), type::aside,
                      axis == 0 ? Point{at, area.max.y + 10} : Point{area.min.x - 3, at + 2.4},
                      axis == 0 ? Align::centre : Align::right);
    }
  }
  canvas.stroke(std::move(grid), {palette::fill, 0.5});
  canvas.stroke(std::move(zero), {palette::rule, 0.7});
}

}  // namespace

void Diagram::add_hull(std::span<const Point3> points) {
  std::vector<Point> flat;
  for (const Point3 point : points) flat.push_back(seen(*this, point));
  areas.push_back(convex_hull(flat));
}

double Diagram::aspect() const { return view_of(*this).height() / view_of(*this).width(); }

void Diagram::draw(Page& page, const LabelFont& font, std::string_view title, const Box& frame) const {
  if (in_space && axes) return with_space_axes(*this).draw(page, font, title, frame);
  Canvas canvas(font, "figure", frame);
  LabelPlacer placer(canvas);
  const Box area{frame.min + Vec2{32, title.empty() ? 12.0 : 24.0}, frame.max - Vec2{12, 22}};
  placer.block(canvas.write(title, {8, palette::text, true}, {area.min.x, frame.min.y + 17}));
  const Box view = view_of(*this);
  const Box inner = area.inflated(same_scale ? -12 : -5);
  Affine to_page = fitted(view, inner);
  if (!same_scale) {
    to_page = Affine::translation(inner.center() - Point{}) *
              Affine::scaling(inner.width() / view.width(), -inner.height() / view.height()) *
              Affine::translation(Point{} - view.center());
  }
  const auto on_page = [&](Point3 p) { return to_page(seen(*this, p)); };
  for (const auto& corners : areas) {
    if (corners.size() > 2)
      canvas.fill(PagePath().add_polyline(transformed(Curve(corners), to_page).points).close(), Colour{0xF7F1E3},
                  Stroke{Colour{0xD9C9A0}, 0.5});
  }
  if (axes) draw_grid(canvas, placer, to_page, area);
  for (const Polyline& line : lines) {
    const std::vector<Point> points = transformed(Curve3(line.points), on_page).points;
    canvas.stroke(PagePath().add_polyline(points), line.stroke);
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (line.stroke.width < 0.5) {
        placer.avoid({points[i - 1], points[i]});
      } else {
        placer.block(Segment{points[i - 1], points[i]});
      }
    }
    if (const Vec2 way = normalized(points.back() - points.front()); line.arrow)
      canvas.arrow_head(points.back() + way, way, 6, line.stroke.colour);
  }
  for (const Spot& spot : spots) {
    if (!spot.colour) continue;
    const Point centre = on_page(spot.position);
    canvas.fill(PagePath().add_circle(centre, 2.3), spot.hollow ? palette::white : *spot.colour,
                Stroke{*spot.colour, 0.8});
    placer.block(Box{centre, centre}.inflated(2.5));
  }
  for (const Spot& spot : spots) {
    const TextStyle style{9, spot.coloured_label ? spot.colour.value_or(palette::finding) : palette::text};
    if (!spot.label.empty())
      placer.place(spot.label, style, on_page(spot.position),
                   on_page(spot.position + spot.away) - on_page(spot.position), 5);
  }
  canvas.add_to(page);
}

}  // namespace glyphcomb::detail
