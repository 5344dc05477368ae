// Draws the place of a fault enlarged, with its reference line, its coordinates and its remedy.
#pragma once

#include "glyphcomb/proof/detail/review/fault_view.hpp"

namespace glyphcomb::detail {

/// A finding with its glyph at its location, and the glyph as the remedy would leave it.
class FaultSubject {
 public:
  /// `at_hand` saves loading the glyph again for a finding at that drawing's location. It must outlive this.
  FaultSubject(const Document& proof, const GlyphFinding& fault, const GlyphDrawing* at_hand = nullptr);
  FaultSubject(const FaultSubject&) = delete;
  FaultSubject& operator=(const FaultSubject&) = delete;

  /// Null where the glyph cannot be drawn there. There is then no view either.
  [[nodiscard]] const GlyphDrawing* drawing() const { return drawing_; }
  [[nodiscard]] const FaultView& view() const { return view_; }
  /// Null without a remedy that holds.
  [[nodiscard]] const Glyph* mended() const { return mended_ ? &*mended_ : nullptr; }
  /// The same place in another master.
  [[nodiscard]] FaultView view_in(const GlyphDrawing& master) const;
  /// The glyphs that show how it should be, at its location.
  [[nodiscard]] std::vector<Glyph> peers() const;

  const Document& document;
  GlyphFinding entry;

 private:
  std::optional<GlyphDrawing> loaded_;
  const GlyphDrawing* drawing_ = nullptr;
  std::optional<Locus> locus_;
  std::optional<Glyph> mended_;
  FaultView view_;
};

void add_close_up(Page& page, const FaultSubject& subject, const Box& frame);
/// On a drawing of the whole glyph at the finding's location, at true scale. The canvas must clip.
void draw_fault_in_place(Canvas& canvas, LabelPlacer& placer, const FaultSubject& subject, const Affine& to_page);
/// The same place in another master, enlarged as much as the fault itself is in such a frame.
void add_close_up_of_master(Page& page, const FaultSubject& subject, const GlyphDrawing& master, const Box& frame);

}  // namespace glyphcomb::detail
