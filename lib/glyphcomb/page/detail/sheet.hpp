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
  /// Explains the marks, at the foot of the page.
  void add_key(Page& page) const;
  /// Adds page numbers on the way to `sink`, which must outlive the result.
  [[nodiscard]] std::function<void(Page)> numbered(const PageSink& sink) const;

 private:
  static constexpr double margin = 28;

  const LabelFont& font_;
  Vec2 size_;
  std::string subject_;
};

struct KeyEntry {
  Mark mark;
  bool ticked;
  std::string_view name;
  std::string_view meaning;
};

[[nodiscard]] std::span<const KeyEntry> key_entries();
void draw_key_mark(Canvas& canvas, const KeyEntry& entry, Point centre);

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
