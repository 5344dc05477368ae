// Paints pages as PDF, SVG or PNG.
#pragma once

#include <filesystem>

#include "glyphcomb/core/output.hpp"
#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/page/picture.hpp"

namespace glyphcomb::detail {

/// A PDF takes any number of pages, with links and bookmarks; SVG and PNG take one. Failures are `OutputError`.
class Painter {
 public:
  /// `sink` must outlive the painter, and `font` be the one that the pages were laid out with.
  Painter(Sink& sink, const LabelFont& font, PictureOptions options, std::string title);
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;
  ~Painter();

  void paint(const Page& page);
  void finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace glyphcomb::detail
