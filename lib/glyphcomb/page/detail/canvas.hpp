// Drawing and writing into one panel, with the palette and the marks that all pages share.
#pragma once

#include "glyphcomb/page/detail/label_font.hpp"

namespace glyphcomb::detail {

/// Shape carries every meaning, and colour only repeats it. No red stands against green.
namespace palette {
inline constexpr Colour black{0x000000};
inline constexpr Colour white{0xFFFFFF};
inline constexpr Colour text{0x1C1C1C};
inline constexpr Colour muted{0x62676D};
inline constexpr Colour handle{0x80868D};
inline constexpr Colour rule{0xC4C9CF};
inline constexpr Colour fill{0xE9EBEE};
inline constexpr Colour component_fill{0xF1E8D3};
inline constexpr Colour comb{0x3D8FC4};
inline constexpr Colour deep_blue{0x174E78};
inline constexpr Colour finding{0x8A2B00};
}  // namespace palette

namespace type {
inline constexpr TextStyle title{15, palette::text, true};
inline constexpr TextStyle heading{7.5, palette::text, true};
inline constexpr TextStyle body{7, palette::text};
inline constexpr TextStyle aside{7, palette::muted};
inline constexpr TextStyle small{6, palette::text};
inline constexpr TextStyle small_aside{6, palette::muted};
inline constexpr TextStyle alert{7, palette::finding, true};
}  // namespace type

enum class Mark : std::uint8_t {
  off_curve,
  implied,
  corner,
  smooth,     ///< G1.
  curvature,  ///< G2 and above.
  kink,
  inflection,
  tight,  ///< A radius too small for teeth.
  fault,
};
inline constexpr std::size_t mark_count = 9;

/// How far a mark reaches from its centre.
[[nodiscard]] double reach_of(Mark mark);

/// Marks by kind, so that each kind is painted in one go.
struct MarkSet {
  std::array<std::vector<Point>, mark_count> centres;
  double scale = 1;  ///< Of the points' marks, for a crowded drawing.
  PagePath ticks;    ///< Across the curve at C1 joins.

  void add(Mark mark, Point centre) { centres[static_cast<std::size_t>(mark)].push_back(centre); }
  void add_tick(Point centre, Vec2 across) {
    ticks.add_line(centre - 3.6 * scale * across, centre + 3.6 * scale * across);
  }
};

enum class Align : std::uint8_t { left, centre, right };

class Canvas {
 public:
  Canvas(const LabelFont& font, std::string name, const Box& frame) : font_(font), panel_{std::move(name), frame} {}

  [[nodiscard]] const Box& frame() const { return panel_.frame; }
  [[nodiscard]] const LabelFont& font() const { return font_; }

  void clip() { panel_.clips = true; }
  void stroke(PagePath path, Stroke stroke);
  void fill(PagePath path, Colour colour, std::optional<Stroke> stroke = std::nullopt);
  void rule(Point from, Point to, Stroke style = {palette::rule, 0.4}) { stroke(PagePath().add_line(from, to), style); }
  void border() { stroke(PagePath().add_box(frame()), {palette::rule, 0.5}); }
  void draw(MarkSet marks);
  void arrow_head(Point tip, Vec2 direction, double size, Colour colour);

  void add(Label label) { panel_.labels.push_back(std::move(label)); }
  /// One line with its baseline at `anchor`, shortened with an ellipsis to `room` and to the frame. Returns its box.
  Box write(std::string_view text, const TextStyle& style, Point anchor, Align align = Align::left, double room = 1e9);
  /// Breaks `text` into lines no wider than `room`.
  [[nodiscard]] std::vector<std::string> wrap(std::string_view text, const TextStyle& style, double room) const;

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
