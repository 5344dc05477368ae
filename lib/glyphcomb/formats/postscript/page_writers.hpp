// Outlines as EPS and PDF: filled paths in font units, to a millionth of a unit. Quadratics are elevated exactly.
// `size` is that of the em, in points.
#pragma once

#include "glyphcomb/core/output.hpp"
#include "glyphcomb/formats/artwork.hpp"

namespace glyphcomb {

[[nodiscard]] std::string to_eps(const Artwork& artwork, const SourceInfo& info, double size);

/// Streams a PDF with one page for each artwork.
class OutlinePdfWriter {
 public:
  struct PageContent {
    Vec2 size;
    std::string drawing;
  };

  explicit OutlinePdfWriter(Sink& sink);

  /// Any thread may make a page.
  [[nodiscard]] static PageContent page(const Artwork& artwork, const SourceInfo& info, double size);
  void add(const PageContent& page);
  void finish();

 private:
  void put(std::string_view bytes);
  void put_object(std::size_t number, std::string_view body);

  Sink& sink_;
  std::size_t written_ = 0;
  std::vector<std::size_t> offsets_{0, 0};  ///< The catalogue and the page tree come last, but have the first numbers.
};

}  // namespace glyphcomb
