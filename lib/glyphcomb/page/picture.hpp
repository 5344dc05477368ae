// How pages are written: what proofs, comparisons and figures share.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "glyphcomb/core/output.hpp"

namespace glyphcomb {

enum class PictureFormat : std::uint8_t { pdf, svg, png };

/// The format of that name or suffix, in any letter case. Throws `UsageError`.
[[nodiscard]] PictureFormat parse_picture_format(std::string_view name);

enum class Paper : std::uint8_t { a4, letter };

struct PictureOptions {
  PictureFormat format = PictureFormat::pdf;
  Paper paper = Paper::a4;  ///< A curve's figure has its own size.
  /// The only page to write, from 1. Without one a PDF holds all, and an SVG or PNG the first. A page that is not
  /// there is a `UsageError`.
  std::optional<std::size_t> page = {};
  double dpi = 144;  ///< Of a PNG.
  bool monochrome = false;
  /// An installed family or a font file. Without one it is DejaVu Sans, or failing that the system's sans.
  std::string label_font = {};
  /// Seconds since 1970. With one, the same input always gives the same bytes.
  std::optional<std::int64_t> creation_time = {};
};

struct PagesWritten {
  std::size_t count = 0;
  bool more = false;  ///< Whether the document goes on after them.
};

}  // namespace glyphcomb
