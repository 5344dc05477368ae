#include "glyphcomb/page/detail/label_placer.hpp"

namespace glyphcomb::detail {

LabelPlacer::LabelPlacer(Canvas& canvas)
    : canvas_(canvas),
      columns_(static_cast<std::size_t>(canvas.frame().width()) + 1),
      rows_(static_cast<std::size_t>(canvas.frame().height()) + 1),
      words_per_row_((columns_ + 63) / 64),
      blocked_(rows_ * words_per_row_),
      avoided_(blocked_.size()) {}

/// Calls `visit(index, mask)` for the words that the box covers, until one call returns true.
template <class Visit>
bool LabelPlacer::any_word(const Box& box, const Visit& visit) const {
  if (!box.intersects(canvas_.frame())) return false;
  const auto cell = [](double offset, std::size_t count) {
    return static_cast<std::size_t>(std::clamp(offset, 0.0, static_cast<double>(count - 1)));
  };
  const Point corner = canvas_.frame().min;
  const std::size_t first = cell(box.min.x - corner.x, columns_);
  const std::size_t last = cell(box.max.x - corner.x, columns_);
  for (std::size_t word = first / 64; word <= last / 64; ++word) {
    std::uint64_t mask = ~std::uint64_t{0};
    if (word == first / 64) mask &= ~std::uint64_t{0} << (first % 64);
    if (word == last / 64) mask &= ~std::uint64_t{0} >> (63 - last % 64);
    for (std::size_t row = cell(box.min.y - corner.y, rows_); row <= cell(box.max.y - corner.y, rows_); ++row) {
      if (visit(row * words_per_row_ + word, mask)) return true;
    }
  }
  return false;
}

void LabelPlacer::block(const Box& box) {
  any_word(box, [&](std::size_t index, std::uint64_t mask) {
    blocked_[index] |= mask;
    return false;
  });
}

void LabelPlacer::block(const MarkSet& marks) {
  for (std::size_t kind = 0; kind < mark_count; ++kind) {
    for (const Point centre : marks.centres.at(kind))
      block(Box{centre, centre}.inflated(0.8 * reach_of(static_cast<Mark>(kind))));
  }
}

void LabelPlacer::trace(const Segment& curve, Cells& cells) const {
  const Box box = control_box(curve);
  if (!box.intersects(canvas_.frame())) return;
  // A label is at least 4 points each way, so it cannot slip between samples 2 apart.
  const double steps = std::min(std::ceil((box.width() + box.height()) * (curve.is_line() ? 0.5 : 0.8)) + 1, 4000.0);
  for (int i = 0; i <= static_cast<int>(steps); ++i) {
    const Point point = evaluate(curve, i / steps);
    if (!canvas_.frame().contains(point)) continue;
    const auto column = static_cast<std::size_t>(point.x - canvas_.frame().min.x);
    const auto row = static_cast<std::size_t>(point.y - canvas_.frame().min.y);
    cells[row * words_per_row_ + column / 64] |= std::uint64_t{1} << (column % 64);
  }
}

bool LabelPlacer::is_free(const Box& box, bool of_faint_lines_too) const {
  return canvas_.frame().contains(box) && !any_word(box, [&](std::size_t index, std::uint64_t mask) {
           return ((blocked_[index] | (of_faint_lines_too ? avoided_[index] : 0)) & mask) != 0;
         });
}

void LabelPlacer::put(Label label) {
  // The space at the sides keeps two numbers from reading as one.
  block(Box{label.box.min - Vec2{1.5, 0}, label.box.max + Vec2{1.5, 0}});
  canvas_.add(std::move(label));
}

bool LabelPlacer::place(std::string_view text, const TextStyle& style, Point anchor, Vec2 away, double gap) {
  static const auto turns = [] {
    std::vector<Affine> list;
    for (const double degrees : {0, 25, -25, 50, -50, 80, -80, 115, -115, 150, -150, 180})
      list.push_back(Affine::rotation(to_radians(degrees)));
    return list;
  }();
  Label label = canvas_.font().set(text, style);
  const Vec2 half = (label.box.max - label.box.min) / 2;
  away = away == Vec2{} ? normalized(Vec2{1, -1}) : normalized(away);
  for (const auto& [extra, strict] :
       {std::pair{0.0, true}, {2.5, true}, {0.0, false}, {8.0, true}, {14.0, true}, {8.0, false}, {21.0, false}}) {
    for (const Affine& turn : turns) {
      const Vec2 direction = turn(away);
      const Point edge = anchor + (gap + extra) * direction;
      // The box lies so that the ray from the anchor enters it at `edge`.
      const double largest = std::max(std::abs(direction.x), std::abs(direction.y));
      const Point centre = edge + Vec2{half.x * direction.x, half.y * direction.y} / largest;
      if (!is_free({centre - half, centre + half}, strict)) continue;
      if (extra >= 8) {
        const Segment leader{anchor + (gap - 0.5) * direction, edge};
        canvas_.rule(leader.start(), leader.end(), {style.colour, 0.25});
        block(leader);
      }
      const Vec2 step = centre - label.box.center();
      put(moved(std::move(label), step));
      return true;
    }
  }
  return false;
}

bool LabelPlacer::place_at(std::string_view text, const TextStyle& style, Point anchor, Align align) {
  Label label = canvas_.font().set(text, style, anchor);
  const double shift = label.box.width() * static_cast<int>(align) / 2;
  label = moved(std::move(label), {-shift, 0});
  if (!is_free(label.box, false)) return false;
  put(std::move(label));
  return true;
}

}  // namespace glyphcomb::detail
