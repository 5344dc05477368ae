// Drawing and writing into one panel.
#pragma once

#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/page/detail/marks.hpp"
#include "glyphcomb/page/detail/palette.hpp"

namespace glyphcomb::detail {

enum class Align : std::uint8_t { left, centre, right };

class Canvas {
 public:
  Canvas(const LabelFont& font, std::string name, const Box& frame) : font_(font), panel_{std::move(name), frame} {}

  [[nodiscard]] const Box& frame() const { return panel_.frame; }
  [[nodiscard]] const LabelFont& font() const { return font_; }

  /// Comes before all drawing.
  void clip() { panel_.clips = true; }
  [[nodiscard]] bool clips() const { return panel_.clips; }
  void stroke(PagePath path, Stroke stroke);
  void fill(PagePath path, Colour colour, std::optional<Stroke> stroke = std::nullopt);
  void rule(Point from, Point to, Stroke style = {palette::rule, 0.4}) { stroke(PagePath().add_line(from, to), style); }
  void border() { stroke(PagePath().add_box(frame().inflated(-0.25)), {palette::rule, 0.5}); }
  void draw(MarkSet marks);
  void arrow_head(Point tip, Vec2 direction, double size, Colour colour);

  void add(Label label) { panel_.labels.push_back(std::move(label)); }
  /// One line with its baseline at `anchor`, shortened with an ellipsis to `room` and to the frame. Returns its box.
  Box write(std::string_view text, const TextStyle& style, Point anchor, Align align = Align::left, double room = 1e9);
  /// Breaks `text` into lines no wider than `room`.
  [[nodiscard]] std::vector<std::string> wrap(std::string_view text, const TextStyle& style, double room) const;

  /// Writes at most `most_lines` of it, the first at `anchor`, and returns the baseline after the last.
  double write_lines(std::string_view text, const TextStyle& style, Point anchor, double room, std::size_t most_lines);

  /// The marks become shapes.
  [[nodiscard]] std::shared_ptr<const Stamp> as_stamp();
  void add_to(Page& page) { page.panels.push_back(std::move(panel_)); }

 private:
  const LabelFont& font_;
  Panel panel_;
};

[[nodiscard]] Label moved(Label label, Vec2 step);
[[nodiscard]] inline Box box_at(double x, double y, double width, double height) {
  return {{x, y}, {x + width, y + height}};
}

/// The map, with y turned over, that centres `content` in `frame` as large as it fits, and at most at `largest_scale`.
[[nodiscard]] Affine fitted(const Box& content, const Box& frame, double largest_scale = 1e12);

/// A step of 1, 2 or 5 times a power of ten, no less than `least`.
[[nodiscard]] double round_step(double least);

}  // namespace glyphcomb::detail
