// What every page has: paper, margins, header and footer.
#pragma once

#include "glyphcomb/page/detail/canvas.hpp"
#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/page/picture.hpp"

namespace glyphcomb::detail {

class Sheet {
 public:
  /// `subject` stands at the top right of each page.
  Sheet(const LabelFont& font, Paper paper, std::string subject);

  /// The area between header and footer.
  [[nodiscard]] Box body() const { return {{margin, 58}, {size_.x - margin, size_.y - 38}}; }
  [[nodiscard]] Canvas canvas(std::string name, const Box& frame) const { return {font_, std::move(name), frame}; }

  [[nodiscard]] Page page(std::string_view title, std::string_view subtitle) const;
  /// The strip at the foot of the page in which a key may stand.
  [[nodiscard]] Box foot() const { return {{margin, size_.y - 33}, {size_.x - margin - 30, size_.y - 15}}; }
  [[nodiscard]] const LabelFont& font() const { return font_; }

  static constexpr double margin = 28;

 private:
  const LabelFont& font_;
  Vec2 size_;
  std::string subject_;
};

/// Writes the page's number at its foot.
void add_folio(Page& page, const LabelFont& font, std::size_t number);
/// Adds a stamp that was drawn in its place on the page.
void add_stamp(Page& page, std::shared_ptr<const Stamp> stamp);

/// Equal cells in rows, with gaps between them.
struct Grid {
  Box area;
  std::size_t columns = 1;
  std::size_t rows = 1;
  Vec2 gap;

  [[nodiscard]] std::size_t size() const { return columns * rows; }
  [[nodiscard]] Box cell(std::size_t index) const;
};

/// How many groups of `size` hold `count` things.
[[nodiscard]] constexpr std::size_t groups_of(std::size_t size, std::size_t count) { return (count + size - 1) / size; }

/// Rows of cells in fixed columns.
struct Column {
  std::string_view heading;
  double width;
  Align align = Align::left;
};
inline constexpr double row_height = 10.5;

/// Writes one row with its baseline at `origin`.
void write_row(Canvas& canvas, std::span<const Column> columns, std::span<const std::string> cells,
               const TextStyle& style, Point origin);
/// The headings, with a rule beneath.
void write_headings(Canvas& canvas, std::span<const Column> columns, Point origin, double size = 7);

}  // namespace glyphcomb::detail
