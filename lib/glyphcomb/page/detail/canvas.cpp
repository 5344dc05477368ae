#include "glyphcomb/page/detail/canvas.hpp"

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

/// The longest start of `text`, in whole characters, that `fits`.
template <class Fits>
std::string_view longest_start(std::string_view text, const Fits& fits) {
  std::vector<std::size_t> ends;
  for (std::string_view rest = text; !rest.empty(); ends.push_back(text.size() - rest.size())) take_code_point(rest);
  const auto beyond =
      std::partition_point(ends.begin(), ends.end(), [&](std::size_t end) { return fits(text.substr(0, end)); });
  return text.substr(0, beyond == ends.begin() ? 0 : *std::prev(beyond));
}

PagePath polygons_at(std::span<const Point> centres, std::span<const Vec2> corners) {
  PagePath path;
  for (const Point centre : centres) {
    path.move_to(centre + corners.front());
    for (const Vec2 corner : corners.subspan(1)) path.line_to(centre + corner);
    if (corners.size() > 2) path.close();
  }
  return path;
}

}  // namespace

double reach_of(Mark mark) {
  return std::array{1.6, 1.8, 2.0, 2.0, 3.0, 3.2, 2.8, 5.0, 7.0}[static_cast<std::size_t>(mark)];
}

void Canvas::stroke(PagePath path, Stroke stroke) {
  if (!path.empty()) panel_.shapes.push_back({std::move(path), std::nullopt, stroke});
}

void Canvas::fill(PagePath path, Colour colour, std::optional<Stroke> stroke) {
  if (!path.empty()) panel_.shapes.push_back({std::move(path), colour, stroke});
}

void Canvas::draw(MarkSet marks) {
  const auto centres = [&](Mark mark) -> const std::vector<Point>& {
    return marks.centres[static_cast<std::size_t>(mark)];
  };
  const auto discs = [&](Mark mark, std::initializer_list<Stroke> layers) {
    PagePath dots;
    for (const Point centre : centres(mark)) dots.add_dot(centre);
    for (const Stroke& layer : layers) stroke(dots, {layer.colour, layer.width * marks.scale});
  };
  const auto polygons = [&](Mark mark, std::vector<Vec2> corners, Colour colour) {
    for (Vec2& corner : corners) corner = marks.scale * corner;
    stroke(polygons_at(centres(mark), corners), {palette::white, marks.scale});
    fill(polygons_at(centres(mark), corners), colour);
  };
  const auto rings = [&](Mark mark, Stroke style) {
    PagePath path;
    for (const Point centre : centres(mark)) path.add_circle(centre, marks.scale * (reach_of(mark) - style.width / 2));
    stroke(std::move(path), {style.colour, style.width * marks.scale});
  };
  rings(Mark::tight, {palette::comb, 0.9});
  rings(Mark::fault, {palette::finding, 1});
  discs(Mark::off_curve, {{palette::white, 3.8}, {palette::muted, 3}, {palette::white, 2}});
  discs(Mark::implied, {{palette::white, 3}});
  for (const Vec2 arm : {marks.scale * Vec2{1.3, 1.3}, marks.scale * Vec2{1.3, -1.3}}) {
    stroke(polygons_at(centres(Mark::implied), std::array{-arm, arm}), {palette::text, 0.5 * marks.scale});
  }
  polygons(Mark::inflection, {{0, -2.9}, {2.3, 0}, {0, 2.9}, {-2.3, 0}}, palette::comb);
  polygons(Mark::corner, {{-1.6, -1.6}, {1.6, -1.6}, {1.6, 1.6}, {-1.6, 1.6}}, palette::black);
  discs(Mark::smooth, {{palette::white, 4.6}, {palette::deep_blue, 3.6}});
  discs(Mark::curvature,
        {{palette::white, 6.6}, {palette::deep_blue, 5.8}, {palette::white, 4.6}, {palette::deep_blue, 3}});
  stroke(std::move(marks.ticks), {palette::deep_blue, 0.6});
  polygons(Mark::kink, {{0, -3.4}, {3.1, 2.1}, {-3.1, 2.1}}, palette::finding);
}

void Canvas::arrow_head(Point tip, Vec2 direction, double size, Colour colour) {
  const Point base = tip - size * direction;
  const Vec2 wing = 0.42 * size * perpendicular(direction);
  fill(PagePath().add_polyline(std::array{tip, base + wing, base + 0.25 * size * direction, base - wing}).close(),
       colour);
}

Box Canvas::write(std::string_view text, const TextStyle& style, Point anchor, Align align, double room) {
  const double to_left = anchor.x - frame().min.x;
  const double to_right = frame().max.x - anchor.x;
  room = std::min(room, align == Align::left    ? to_right
                        : align == Align::right ? to_left
                                                : 2 * std::min(to_left, to_right));
  Label label = font_.set(text, style, anchor);
  if (label.box.width() > room) {
    const auto shortened = [](std::string_view start) { return std::string(start) + "…"; };
    label = font_.set(shortened(longest_start(
                          text, [&](std::string_view start) { return font_.width(shortened(start), style) <= room; })),
                      style, anchor);
  }
  if (text.empty() || label.box.width() > room) return {anchor, anchor};
  const double shift = label.box.width() * static_cast<int>(align) / 2;
  add(moved(std::move(label), {-shift, 0}));
  return panel_.labels.back().box;
}

std::vector<std::string> Canvas::wrap(std::string_view text, const TextStyle& style, double room) const {
  std::vector<std::string> lines;
  double used = room;
  const double space = font_.width(" ", style);
  for (const std::string_view word : split_list(text, " ")) {
    const double width = font_.width(word, style);
    if (used + space + width > room) {
      lines.emplace_back(word);
      used = width;
    } else {
      lines.back().append(" ").append(word);
      used += space + width;
    }
  }
  return lines;
}

Label moved(Label label, Vec2 step) {
  for (Label::SetGlyph& glyph : label.glyphs) glyph.origin = glyph.origin + step;
  label.box = {label.box.min + step, label.box.max + step};
  return label;
}

Affine fitted(const Box& content, const Box& frame, double largest_scale) {
  const auto ratio = [&](double room, double size) { return size > 0 ? room / size : largest_scale; };
  const double scale =
      std::min({ratio(frame.width(), content.width()), ratio(frame.height(), content.height()), largest_scale});
  return Affine::translation(frame.center() - Point{}) * Affine::scaling(scale, -scale) *
         Affine::translation(Point{} - content.center());
}

double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

}  // namespace glyphcomb::detail
