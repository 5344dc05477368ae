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

}  // namespace

void Canvas::stroke(PagePath path, Stroke stroke) {
  if (panel_.clips) path = path.cropped(frame());
  if (!path.empty()) panel_.shapes.push_back({std::move(path), std::nullopt, stroke});
}

void Canvas::fill(PagePath path, Colour colour, std::optional<Stroke> stroke) {
  if (panel_.clips) path = path.cropped(frame());
  if (!path.empty()) panel_.shapes.push_back({std::move(path), colour, stroke});
}

void Canvas::draw(MarkSet marks) {
  std::ranges::move(imprints_of(std::move(marks)), std::back_inserter(panel_.imprints));
}

std::shared_ptr<const Stamp> Canvas::as_stamp() {
  for (const Imprints& imprints : std::exchange(panel_.imprints, {})) {
    for (const Point place : imprints.places) {
      for (const Shape& shape : imprints.stamp->drawing.shapes)
        panel_.shapes.push_back({shape.path.moved(place - Point{}), shape.fill, shape.stroke});
    }
  }
  return std::make_shared<const Stamp>(Stamp{std::move(panel_)});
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

double Canvas::write_lines(std::string_view text, const TextStyle& style, Point anchor, double room,
                           std::size_t most_lines) {
  constexpr double leading = 1.25;
  std::vector<std::string> lines = wrap(text, style, room);
  // What is too much runs on in the last line, which is then shortened.
  if (lines.size() > most_lines && most_lines > 0) lines[most_lines - 1] += " " + lines[most_lines];
  lines.resize(std::min(lines.size(), most_lines));
  for (const std::string& line : lines) {
    write(line, style, anchor, Align::left, room);
    anchor.y += leading * style.size;
  }
  return anchor.y;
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
