// Paints display lists with Cairo. Failures are `OutputError`.
#pragma once

#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/page/picture.hpp"

namespace glyphcomb::detail {

/// A part of a PDF is painted this many times too large, with whole coordinates, and scaled down when it is joined.
/// Cairo spends most of its time in printing and compressing numbers, and these are two thirds as long as its own. A
/// hundredth of a point, the most that rounding moves a point, is under a pixel at the largest zoom of most viewers.
inline constexpr double pdf_units_per_point = 50;

/// Safe to use from several threads.
class Painter {
 public:
  /// `font` must be the one that the pages were laid out with.
  Painter(const LabelFont& font, PictureOptions options);

  /// As SVG or PNG.
  void write_image(Sink& sink, const Page& page) const;
  /// A PDF of the pages in `pdf_units_per_point`, without their stamps, links and bookmarks.
  [[nodiscard]] std::string pdf_of(std::span<const Page> pages) const;
  /// The same with one page for each stamp, which is its frame.
  [[nodiscard]] std::string pdf_of(std::span<const std::shared_ptr<const Stamp>> stamps) const;

  /// "cairo 1.16.0".
  [[nodiscard]] static std::string producer();

 private:
  struct Faces;
  class Surface;

  std::shared_ptr<const Faces> faces_;
  PictureOptions options_;
};

}  // namespace glyphcomb::detail
