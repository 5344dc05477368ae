// The file structure of a PDF of outlines.
#pragma once

#include "glyphcomb/core/output.hpp"
#include "glyphcomb/formats/postscript/detail/outline_page.hpp"

namespace glyphcomb::detail {

/// Streams a PDF with one page for each artwork.
class OutlinePdfWriter {
 public:
  explicit OutlinePdfWriter(Sink& sink);

  void add(const OutlinePage& page);
  void finish();

 private:
  void put(std::string_view bytes);
  void put_object(std::size_t number, std::string_view body);

  Sink& sink_;
  std::size_t written_ = 0;
  std::vector<std::size_t> offsets_{0, 0};  ///< The catalogue and the page tree come last, but have the first numbers.
};

}  // namespace glyphcomb::detail
