// Finds room for labels among lines, marks and each other.
#pragma once

#include "glyphcomb/page/detail/canvas.hpp"

namespace glyphcomb::detail {

/// Keeps a map of what is taken, in cells of one point. The first to ask gets the best place.
class LabelPlacer {
 public:
  explicit LabelPlacer(Canvas& canvas);

  void block(const Box& box);
  void block(const MarkSet& marks);
  void block(const Segment& curve) { trace(curve, blocked_); }
  /// A faint line, which a label crosses only where it has no other place.
  void avoid(const Segment& curve) { trace(curve, avoided_); }

  /// Sets `text` as near to `anchor`, and to the direction `away`, as there is room; farther out it gets a leader
  /// line. Returns whether there was room.
  bool place(std::string_view text, const TextStyle& style, Point anchor, Vec2 away, double gap = 3);
  /// Sets `text` exactly there if that is free.
  bool place_at(std::string_view text, const TextStyle& style, Point anchor, Align align);

 private:
  using Cells = std::vector<std::uint64_t>;

  template <class Visit>
  bool any_word(const Box& box, const Visit& visit) const;
  [[nodiscard]] bool is_free(const Box& box, bool of_faint_lines_too) const;
  void trace(const Segment& curve, Cells& cells) const;
  void put(Label label);

  Canvas& canvas_;
  std::size_t columns_;
  std::size_t rows_;
  std::size_t words_per_row_;
  Cells blocked_;
  Cells avoided_;
};

}  // namespace glyphcomb::detail
