// Paints pages as PDF, SVG or PNG.
#pragma once

#include <filesystem>

#include "glyphcomb/core/output.hpp"
#include "glyphcomb/proof/label_font.hpp"

namespace glyphcomb {

enum class PictureFormat : std::uint8_t { pdf, svg, png };

/// The format of that name or suffix, in any letter case. Throws `UsageError`.
[[nodiscard]] PictureFormat picture_format(std::string_view name);

struct PaintOptions {
  PictureFormat format = PictureFormat::pdf;
  double dpi = 144;  ///< Of a PNG.
  bool monochrome = false;
  std::string title;
  /// Seconds since 1970. With one, the same pages always give the same bytes.
  std::optional<std::int64_t> creation_time;
};

/// A PDF takes any number of pages, with links and bookmarks; SVG and PNG take one. Failures are `OutputError`.
class Painter {
 public:
  /// `sink` must outlive the painter, and `font` be the one that the pages were laid out with.
  Painter(Sink& sink, const LabelFont& font, PaintOptions options);
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;
  ~Painter();

  void paint(const Page& page);
  void finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace glyphcomb
